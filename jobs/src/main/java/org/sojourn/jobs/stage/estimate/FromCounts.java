package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.EstimateTables.CONFINEMENTS;
import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.PROBABILITIES;
import static org.sojourn.jobs.table.EstimateTables.REGIONAL_STATES;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.EstimateSettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.counts.StoredCounts;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.jobs.table.EstimateTables.RegionalState;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.internal.estimation.CellEstimate;
import org.sojourn.model.internal.estimation.CellPlan;
import org.sojourn.model.internal.estimation.CellSorter;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.estimation.Line;
import org.sojourn.model.internal.estimation.LineEstimator;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/** Estimates from counts: sums them by cell as they are read, sorts the sums by line, and fits each line's cells. */
final class FromCounts {
    private static final double SUMS_PER_PARTITION = 400_000;
    private static final int MAX_REGIONAL_STATES = 1000;

    /** What the sums hold, over all cells. */
    private static final class Contents implements Serializable {
        private static final long serialVersionUID = 1;

        final Set<Destinations.Way> ways = new HashSet<>();
        final SortedSet<Line> lines = new TreeSet<>();
        long sums;

        Contents add(Tuple2<Line, KeyedSums.Sorted> block) {
            sums += block._2.size();
            lines.add(block._1);
            LineEstimator.waysIn(block._2).forEach(ways::add);
            return this;
        }

        Contents addAll(Contents other) {
            sums += other.sums;
            lines.addAll(other.lines);
            ways.addAll(other.ways);
            return this;
        }
    }

    private FromCounts() {}

    /** Writes the tables of the cells, and returns what was done in words. */
    static String run(StageRun run, Coverage coverage) throws IOException {
        Config config = run.config();
        EstimateSettings settings = config.estimate();
        CountTable atRisk = settings.method() == Estimator.OBSERVED ? CountTable.EXPOSURES : CountTable.STOCKS;
        JavaRDD<Count> counts =
                StoredCounts.read(run, StageRun.Selection.ALL, atRisk, CountTable.FLOWS, CountTable.BIRTHS);
        RegionalSpace space = space(config, counts);
        EstimateStage.refuseIfTooLargeForMatrix(config, space.states());
        CellPlan plan = new CellPlan(settings.cells().grid(coverage.years()), coverage, space, settings.method());
        JavaPairRDD<Line, KeyedSums.Sorted> blocks = counts.mapPartitionsToPair(rows ->
                        Runs.mapped(new CellSorter(plan, rows), sums -> new Tuple2<>(sums.getKey(), sums.getValue())))
                .persist(StorageLevel.MEMORY_AND_DISK());
        try {
            Contents contents = blocks.aggregate(new Contents(), Contents::add, Contents::addAll);
            Destinations destinations = EstimateStage.destinations(config, space, contents.ways);
            // The probabilities of a cell grow with the square of its states, and its sums only with their number.
            double work = (double) contents.sums * Math.max(1, space.states().size() / 10.0);
            Ranges<Line> order =
                    Ranges.evenly(List.copyOf(contents.lines), run.sizing().partitions(work, SUMS_PER_PARTITION));
            MatrixMethod matrix = settings.matrix();
            run.writeTasks(
                    blocks.repartitionAndSortWithinPartitions(order),
                    StoredCounts.has(run, CountTable.BIRTHS)
                            ? List.of(INTENSITIES, PROBABILITIES, CONFINEMENTS)
                            : List.of(INTENSITIES, PROBABILITIES),
                    (sorted, sink) -> estimate(plan, destinations, matrix, sorted, sink));
            if (space.regionsAreStates()) {
                writeStates(run, space);
            }
            return EstimateStage.describe(run, plan, destinations);
        } finally {
            blocks.unpersist(false);
        }
    }

    private static List<Void> estimate(
            CellPlan plan,
            Destinations destinations,
            MatrixMethod matrix,
            Iterator<Tuple2<Line, KeyedSums.Sorted>> sorted,
            Sink sink)
            throws IOException {
        for (Runs<Tuple2<Line, KeyedSums.Sorted>> lines = new Runs<>(sorted, (a, b) -> a._1.equals(b._1));
                lines.hasNext(); ) {
            List<Tuple2<Line, KeyedSums.Sorted>> blocks = lines.next();
            Line line = blocks.get(0)._1;
            KeyedSums sums = new KeyedSums(blocks.get(0)._2.size());
            blocks.forEach(block -> sums.addAll(block._2));
            LineEstimator cells = new LineEstimator(plan, destinations, line, sums.sorted());
            CellWriter writer = new CellWriter(sink, line.stratum(), plan.space(), Names.of(plan.method()), matrix);
            for (CellEstimate cell = cells.next(); cell != null; cell = cells.next()) {
                writer.write(cell);
            }
            writer.finishLine();
            if (cells.clipped() > 0) {
                sink.count(CellWriter.CLIPPED_CELLS, cells.clipped());
            }
        }
        return List.of();
    }

    private static RegionalSpace space(Config config, JavaRDD<Count> counts) {
        RegionalSpace.Kind kind = config.estimate().space();
        StateSpace own = config.states().space();
        if (kind == RegionalSpace.Kind.STATE) {
            return RegionalSpace.of(kind, own, List.of());
        }

        Set<String> regions =
                counts.<Set<String>>aggregate(new TreeSet<>(), (found, count) -> addRegions(found, count), (a, b) -> {
                    a.addAll(b);
                    return a;
                });
        int live = regions.size() * (kind == RegionalSpace.Kind.REGION ? 1 : own.liveCount());
        if (live == 0 || live > MAX_REGIONAL_STATES) {
            throw config.refusal(
                    "estimate.space",
                    "is " + Names.of(kind) + ", which makes " + live + " live states of the " + regions.size()
                            + " regions in the data. There must be from 1 to " + MAX_REGIONAL_STATES
                            + ": use larger regions, or space: state.");
        }
        for (String region : kind == RegionalSpace.Kind.REGION ? regions : Set.<String>of()) {
            if (own.indexOf(region) >= own.liveCount()
                    || List.of("exit", "move", "childbirth", States.ALL).contains(region)) {
                throw Refusal.data("The region '" + region + "' cannot be a state under space: region, since the tables"
                        + " use that name already. Give the region another code, or use space: state-region.");
            }
        }
        return RegionalSpace.of(kind, own, regions);
    }

    private static Set<String> addRegions(Set<String> regions, Count count) {
        Region region = count.stratum().region();
        if (region == null) {
            throw Refusal.data("Some persons have no region, so regions cannot be states. Give everyone a region, if"
                    + " only one called unknown, or use space: state.");
        }
        regions.add(region.code());
        if (count.toRegion() != null) {
            regions.add(count.toRegion().code());
        }
        return regions;
    }

    private static void writeStates(StageRun run, RegionalSpace space) throws IOException {
        Stratum everyone = Stratum.everyone(run.config().by());
        run.writeHere(REGIONAL_STATES, sink -> {
            for (int state = 0; state < space.states().liveCount(); state++) {
                String own = space.kind() == RegionalSpace.Kind.REGION
                        ? null
                        : space.base().name(space.baseState(state));
                String region = Objects.requireNonNull(space.region(state));
                sink.add(
                        REGIONAL_STATES,
                        everyone,
                        new RegionalState(space.states().name(state), own, region));
            }
        });
    }
}
