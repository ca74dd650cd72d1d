package org.sojourn.jobs.stage.counts;

import static org.sojourn.jobs.table.AggregateTables.BIRTHS;
import static org.sojourn.jobs.table.AggregateTables.EXPOSURES;
import static org.sojourn.jobs.table.AggregateTables.FLOWS;
import static org.sojourn.jobs.table.AggregateTables.STOCKS;

import java.util.Arrays;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.AggregateTables.Births;
import org.sojourn.jobs.table.AggregateTables.Events;
import org.sojourn.jobs.table.AggregateTables.Exposure;
import org.sojourn.jobs.table.AggregateTables.Stock;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.history.CohortTables;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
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

    /** Returns the rows of those of some tables that the run has, in no order. Rows with the same keys add up. */
    public static JavaRDD<Count> read(StageRun run, StageRun.Selection wanted, CountTable... tables) {
        return Arrays.stream(tables)
                .filter(table -> has(run, table))
                .map(table -> run.has(table.published())
                        ? run.read(table.published(), wanted).values()
                        : aggregated(run, table, wanted))
                .reduce(JavaRDD::union)
                .orElseGet(() -> run.spark().emptyRDD());
    }

    private static JavaRDD<Count> aggregated(StageRun run, CountTable table, StageRun.Selection wanted) {
        StateSpace states = run.config().states().space();
        return switch (table) {
            case STOCKS -> run.read(AggregateTables.STOCKS, wanted).map(row -> of(row._1, row._2, states));
            case EXPOSURES -> run.read(AggregateTables.EXPOSURES, wanted).map(row -> of(row._1, row._2, states));
            case BIRTHS -> run.read(AggregateTables.BIRTHS, wanted).map(row -> of(row._1, row._2, states));
            case FLOWS -> run.read(AggregateTables.FLOWS, wanted).map(row -> of(row._1, row._2, states));
        };
    }

    private static Count of(Stratum stratum, Stock row, StateSpace states) {
        Span cohort = Span.of(row.cohort());
        return new Count(
                stratum,
                Measure.STOCK,
                null,
                Span.of(row.year()),
                cohort,
                cohort.mirrored(row.year()),
                states.indexOf(row.state()),
                null,
                (double) row.count());
    }

    private static Count of(Stratum stratum, Exposure row, StateSpace states) {
        return inTriangle(
                stratum,
                row,
                null,
                states.indexOf(row.state()),
                null,
                CohortTables.personYears(row.year(), row.days()));
    }

    private static Count of(Stratum stratum, Births row, StateSpace states) {
        return inTriangle(
                stratum, row, Occurrence.confinement(row.multiplicity()), states.indexOf(row.state()), null, (double)
                        row.confinements());
    }

    private static Count of(Stratum stratum, Events row, StateSpace states) {
        int state =
                states.indexOf(Objects.requireNonNull(Count.isArrival(row.kind()) ? row.toState() : row.fromState()));
        int target = row.kind() == FlowKind.TRANSITION ? states.indexOf(Objects.requireNonNull(row.toState())) : 0;
        return inTriangle(
                stratum, row, new Occurrence(row.kind(), target), state, row.toRegion(), (double) row.count());
    }

    private static Count inTriangle(
            Stratum stratum,
            AggregateTables.InTriangle row,
            @Nullable Occurrence occurrence,
            int state,
            @Nullable Region to,
            double amount) {
        Measure measure = occurrence == null ? Measure.EXPOSURE : Measure.EVENTS;
        return new Count(
                stratum,
                measure,
                occurrence,
                Span.of(row.year()),
                Span.of(row.cohort()),
                Span.of(row.age()),
                state,
                to,
                amount);
    }
}
