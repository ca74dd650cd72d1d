package org.sojourn.jobs.stage.stored;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.sojourn.jobs.table.EstimateTables.MISSING;

import java.util.Arrays;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.AggregateTables.Births;
import org.sojourn.jobs.table.AggregateTables.Events;
import org.sojourn.jobs.table.AggregateTables.Exposure;
import org.sojourn.jobs.table.AggregateTables.Stock;
import org.sojourn.jobs.table.AggregateTables.Triangle;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.jobs.table.Row;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.StateSpace;

/** The stored counts of a run, in one form: those of {@code aggregate}, or the published ones that {@code estimate} keeps. */
public final class StoredCounts {
    private StoredCounts() {}

    public static boolean has(StageRun run, CountTable table) {
        return run.has(AggregateTables.STOCKS) || run.has(table.published());
    }

    /** Returns what the counts say nothing of. It needs no Spark. */
    public static Missing missing(StageRun run) {
        return !run.has(MISSING)
                ? Missing.NONE
                : new Missing(run.stored(MISSING)
                        .read(Selection.ALL)
                        .collect(groupingBy(Row::stratum, mapping(MISSING::read, toList()))));
    }

    /** Returns the rows of those of some tables that the run has, in no order. Rows with the same keys add up. */
    public static JavaRDD<Count> read(StageRun run, Selection wanted, CountTable... tables) {
        return Arrays.stream(tables)
                .filter(table -> has(run, table))
                .map(table -> read(run, wanted, table, run.config().states().space()))
                .reduce(JavaRDD::union)
                .orElseGet(() -> run.spark().emptyRDD());
    }

    private static JavaRDD<Count> read(StageRun run, Selection wanted, CountTable table, StateSpace states) {
        if (run.has(table.published())) {
            return run.read(table.published(), wanted).map(row -> row._2.in(row._1));
        }
        return switch (table) {
            case STOCKS -> run.read(AggregateTables.STOCKS, wanted).map(row -> of(row._1, row._2, states));
            case EXPOSURES -> run.read(AggregateTables.EXPOSURES, wanted).map(row -> of(row._1, row._2, states));
            case BIRTHS -> run.read(AggregateTables.BIRTHS, wanted).map(row -> of(row._1, row._2, states));
            case FLOWS -> run.read(AggregateTables.FLOWS, wanted).map(row -> of(row._1, row._2, states));
        };
    }

    private static Count of(Stratum stratum, Stock row, StateSpace states) {
        Span cohort = Span.of(row.cohort());
        Span age = cohort.mirrored(row.year());
        int state = states.indexOf(row.state());
        return new Count(
                stratum, Measure.STOCK, null, Span.of(row.year()), cohort, age, state, null, (double) row.count());
    }

    private static Count of(Stratum stratum, Exposure row, StateSpace states) {
        return of(stratum, row.at(), null, states.indexOf(row.state()), null, row.personYears());
    }

    private static Count of(Stratum stratum, Births row, StateSpace states) {
        Occurrence what = Occurrence.confinement(row.multiplicity());
        return of(stratum, row.at(), what, states.indexOf(row.state()), null, (double) row.confinements());
    }

    private static Count of(Stratum stratum, Events row, StateSpace states) {
        int state =
                states.indexOf(Objects.requireNonNull(Count.isArrival(row.kind()) ? row.toState() : row.fromState()));
        int target = row.kind() == FlowKind.TRANSITION ? states.indexOf(Objects.requireNonNull(row.toState())) : 0;
        return of(stratum, row.at(), new Occurrence(row.kind(), target), state, row.toRegion(), (double) row.count());
    }

    private static Count of(
            Stratum stratum, Triangle at, @Nullable Occurrence what, int state, @Nullable String to, double amount) {
        Measure measure = what == null ? Measure.EXPOSURE : Measure.EVENTS;
        Span age = Span.of(at.age());
        return new Count(
                stratum, measure, what, Span.of(at.year()), Span.of(at.cohort()), age, state, Region.of(to), amount);
    }
}
