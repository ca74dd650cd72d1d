package org.sojourn.jobs.stage.estimate;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.Count;
import org.sojourn.jobs.stage.cells.Counts;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.jobs.table.EstimateTables.RegionalState;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/** Estimates from counts: sums them by cell as they are read, sorts the sums by line, and fits each line's cells. */
final class FromCounts {
    private static final double SUMS_PER_PARTITION = 400_000;
    private static final int MAX_REGIONAL_STATES = 1000;

    /** What the sums hold, over all cells. */
    private static final class Survey implements Serializable {
        private static final long serialVersionUID = 1;

        final BitSet pairs = new BitSet();
        long sums;

        Survey add(Sums.Block block) {
            sums += block.keys.length;
            for (long key : block.keys) {
                if (Item.of(key) == Item.EVENT) {
                    pairs.set(Destinations.pair(Item.state(key), Item.target(key)));
                }
            }
            return this;
        }

        Survey addAll(Survey other) {
            sums += other.sums;
            pairs.or(other.pairs);
            return this;
        }
    }

    private FromCounts() {}

    /** Writes the tables, and returns what was done in words. */
    static String run(StageRun run) throws IOException {
        Config config = run.config();
        Counts source = Counts.of(run);
        JavaRDD<Count> counts = read(run, source);
        RegionalSpace space = space(config, counts);
        EstimateStage.refuseIfTooLargeForMatrix(config, space.states());
        Plan plan = Plan.of(config, source.coverage(), space);
        JavaPairRDD<Line, Sums.Block> blocks =
                counts.mapPartitionsToPair(rows -> new CellSorter(plan, rows)).persist(StorageLevel.MEMORY_AND_DISK());
        try {
            Survey survey = blocks.values().aggregate(new Survey(), Survey::add, Survey::addAll);
            Destinations destinations = new Destinations(space, config.events(), survey.pairs);
            // The probabilities of a cell grow with the square of its states, and its sums only with their number.
            double work = (double) survey.sums * Math.max(1, space.states().size() / 10.0);
            List<Table<?>> tables = new ArrayList<>(List.of(EstimateTables.INTENSITIES, EstimateTables.PROBABILITIES));
            if (Counts.has(run, AggregateTables.BIRTHS)) {
                tables.add(EstimateTables.CONFINEMENTS);
            }
            Sink.Destination destination = run.destination(tables);
            run.accept(
                    tables,
                    blocks.sortByKey(true, run.partitions(work, SUMS_PER_PARTITION))
                            .mapPartitions(sorted -> List.of(estimate(plan, destinations, sorted, destination))
                                    .iterator())
                            .collect());
            if (space.regionsAreStates()) {
                writeStates(run, space);
            }
            return EstimateStage.describe(config, plan, destinations);
        } finally {
            blocks.unpersist(false);
        }
    }

    private static JavaRDD<Count> read(StageRun run, Counts source) throws IOException {
        boolean observed = run.config().estimate().method() == Estimator.OBSERVED;
        JavaRDD<Count> counts = source.read(observed ? AggregateTables.EXPOSURES : AggregateTables.STOCKS);
        for (Table<?> events : List.of(AggregateTables.FLOWS, AggregateTables.BIRTHS)) {
            counts = Counts.has(run, events) ? counts.union(source.read(events)) : counts;
        }
        return counts;
    }

    private static Sink.Receipt estimate(
            Plan plan, Destinations destinations, Iterator<Tuple2<Line, Sums.Block>> sorted, Sink.Destination to)
            throws IOException {
        try (Sink sink = to.open()) {
            Tuple2<Line, Sums.Block> block = sorted.hasNext() ? sorted.next() : null;
            while (block != null) {
                Line line = block._1;
                Sums sums = new Sums();
                for (; block != null && block._1.equals(line); block = sorted.hasNext() ? sorted.next() : null) {
                    sums.addAll(block._2);
                }
                new LineEstimator(plan, destinations, line, sums, sink).run();
            }
            return sink.finish();
        }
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
                    || List.of("exit", "move", States.ALL).contains(region)) {
                throw Refusal.data("The region '" + region + "' cannot be a state under space: region, since the tables"
                        + " use that name already. Give the region another code, or use space: state-region.");
            }
        }
        return RegionalSpace.of(kind, own, regions);
    }

    private static Set<String> addRegions(Set<String> regions, Count count) {
        String region = count.stratum().get(Region.COLUMN);
        if (region == null) {
            throw Refusal.data("Some persons have no region, so regions cannot be states. Give everyone a region, if"
                    + " only one called unknown, or use space: state.");
        }
        regions.add(region);
        if (count.toRegion() != null) {
            regions.add(count.toRegion());
        }
        return regions;
    }

    private static void writeStates(StageRun run, RegionalSpace space) throws IOException {
        List<Table<?>> written = List.of(EstimateTables.REGIONAL_STATES);
        Stratum everyone = Stratum.everyone(run.config().by());
        try (Sink sink = run.destination(written).open()) {
            for (int state = 0; state < space.states().liveCount(); state++) {
                sink.add(
                        EstimateTables.REGIONAL_STATES,
                        everyone,
                        new RegionalState(
                                space.states().name(state),
                                space.kind() == RegionalSpace.Kind.REGION
                                        ? null
                                        : space.base().name(space.baseState(state)),
                                new Region(Objects.requireNonNull(space.region(state)))));
            }
            run.accept(written, List.of(sink.finish()));
        }
    }
}
