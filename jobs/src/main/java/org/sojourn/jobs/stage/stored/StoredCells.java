package org.sojourn.jobs.stage.stored;

import static org.sojourn.jobs.table.EstimateTables.CONFINEMENTS;
import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.UNSEEN;

import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaPairRDD;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.table.EstimateTables.CellRate;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.ExperienceSorter;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;
import scala.Tuple2;

/** Reads the events and the exposure of the cells of {@code estimate}, as the experience of their schedules. */
public final class StoredCells {
    /** What is read of the intensities: their rates and errors are made anew. */
    private static final List<String> COUNTS =
            List.of("year_width", "cohort_width", "age_width", "events", "exposure", "status");

    private StoredCells() {}

    /**
     * Returns parts that add up to the experience of each schedule.
     *
     * @param poolsYears whether each stratum has one schedule, of all the periods that are read
     */
    public static JavaPairRDD<ScheduleKey, Experience> read(
            StageRun run, StateSpace states, Selection wanted, boolean poolsYears) {
        JavaPairRDD<ScheduleKey, Experience> parts = run.read(INTENSITIES, wanted.withValues(COUNTS))
                .mapPartitionsToPair(rows -> {
                    ExperienceSorter sorter = new ExperienceSorter(poolsYears);
                    new Runs<>(rows, StoredCells::isSameOrigin).forEachRemaining(origin -> add(origin, states, sorter));
                    return Runs.pairs(sorter.built());
                });
        if (run.has(UNSEEN)) {
            parts = parts.union(run.read(UNSEEN, wanted).mapPartitionsToPair(rows -> {
                ExperienceSorter sorter = new ExperienceSorter(poolsYears);
                rows.forEachRemaining(row -> sorter.at(row._1, row._2.cell(), states.indexOf(row._2.state()))
                        .forEach(sum -> sum.unseen(row._2.kind(), row._2.exposure())));
                return Runs.pairs(sorter.built());
            }));
        }
        if (!run.has(CONFINEMENTS)) {
            return parts;
        }
        return parts.union(run.read(CONFINEMENTS, wanted).mapPartitionsToPair(rows -> {
            ExperienceSorter sorter = new ExperienceSorter(poolsYears);
            rows.forEachRemaining(row -> sorter.at(row._1, row._2.cell(), states.indexOf(row._2.state()))
                    .forEach(sum -> sum.confinements(row._2.multiplicity(), known(row._2.confinements()))));
            return Runs.pairs(sorter.built());
        }));
    }

    public static Experience sum(Experience first, Experience second) {
        return Experience.sum(List.of(first, second));
    }

    /** The rows of one state in one cell carry its exposure, which counts once, or a part of it. */
    private static void add(List<Tuple2<Stratum, CellRate>> origin, StateSpace states, ExperienceSorter sorter) {
        CellRate first = origin.get(0)._2;
        for (Tuple2<Stratum, CellRate> row : origin) {
            first = known(row._2.exposure()) > known(first.exposure()) ? row._2 : first;
        }
        for (Experience.Builder sum : sorter.at(origin.get(0)._1, first.cell(), states.indexOf(first.fromState()))) {
            sum.exposure(known(first.exposure())).status(first.exposure() > 0 ? first.status() : Status.OK);
            for (Tuple2<Stratum, CellRate> row : origin) {
                sum.add(Objects.requireNonNull(Destinations.named(states, row._2.toState())), known(row._2.events()));
            }
        }
    }

    /** A missing count adds nothing. */
    private static double known(double count) {
        return Double.isNaN(count) ? 0 : count;
    }

    private static boolean isSameOrigin(Tuple2<Stratum, CellRate> a, Tuple2<Stratum, CellRate> b) {
        return a._2.fromState().equals(b._2.fromState()) && a._2.cell().equals(b._2.cell()) && a._1.equals(b._1);
    }
}
