package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.EstimateTables.CONFINEMENTS;
import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.PROBABILITIES;
import static org.sojourn.jobs.table.EstimateTables.REGIONAL_STATES;
import static org.sojourn.jobs.table.EstimateTables.UNSEEN;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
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
import org.sojourn.jobs.stage.stored.StoredCounts;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.jobs.table.EstimateTables.RegionalState;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.estimation.GillEstimator;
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
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/** Estimates from counts: sums them by cell as they are read, sorts the sums by line, and fits each line's cells. */
record FromCounts(CellPlan plan, Destinations destinations, MatrixMethod matrix) implements Serializable {
    private static final double SUMS_PER_PARTITION = 400_000;
    private static final int MAX_REGIONAL_STATES = 1000;
    private static final double MANY_EVENTS = 20;
    private static final Warning UNEXPOSED = new Warning(
            Warning.Kind.IMPLAUSIBLE_RESULT,
            "Many events lie in cells without any exposure",
            "They give no rate, so the tables borrow one or lack it. Add the rows of input.exposures for those ages and"
                    + " states, or remove the events.");

    /** Writes the tables of the cells, and returns what was done in words. */
    static String run(StageRun run, Coverage coverage) {
        Config config = run.config();
        EstimateSettings settings = config.estimate();
        CountTable atRisk = settings.method() == Estimator.OBSERVED ? CountTable.EXPOSURES : CountTable.STOCKS;
        JavaRDD<Count> counts = StoredCounts.read(run, Selection.ALL, atRisk, CountTable.FLOWS, CountTable.BIRTHS);
        RegionalSpace space = space(config, counts);
        EstimateStage.refuseIfTooLargeForMatrix(config, space.states());
        CellPlan plan = new CellPlan(settings.cells().grid(coverage.years()), coverage, space, settings.method());
        JavaPairRDD<Line, KeyedSums.Sorted> blocks = counts.mapPartitions(rows -> batches(new CellSorter(plan), rows))
                .flatMapToPair(Runs::pairs)
                .persist(StorageLevel.MEMORY_AND_DISK());
        try {
            Inventory<Integer> found = blocks.aggregate(new Inventory<>(), FromCounts::note, Inventory::addAll);
            Destinations destinations = found.destinations(space, config.events());
            // The probabilities of a cell grow with the square of its states, and its sums only with their number.
            double work = (double) found.size * Math.max(1, space.states().size() / 10.0);
            int partitions = run.sizing().partitions(work, SUMS_PER_PARTITION);
            Ranges<Line> order = Ranges.across(found.strata, found.lines, Line::new, partitions);
            List<Table<?>> tables = new ArrayList<>(List.of(INTENSITIES, PROBABILITIES));
            if (StoredCounts.has(run, CountTable.BIRTHS)) {
                tables.add(CONFINEMENTS);
            }
            if (!coverage.missing().isEmpty()) {
                tables.add(UNSEEN);
            }
            JavaRDD<List<Tuple2<Line, KeyedSums.Sorted>>> lines = blocks.repartitionAndSortWithinPartitions(order)
                    .mapPartitions(sorted -> new Runs<>(sorted, (a, b) -> a._1.equals(b._1)));
            run.write(lines, tables, new FromCounts(plan, destinations, settings.matrix())::estimate);
            if (space.regionsAreStates()) {
                writeStates(run, space);
            }
            return describe(run, plan, destinations);
        } finally {
            blocks.unpersist(false);
        }
    }

    private static Iterator<Map<Line, KeyedSums.Sorted>> batches(CellSorter sorter, Iterator<Count> counts) {
        return Stream.generate(() -> sorter.sumSome(counts))
                .takeWhile(sums -> !sums.isEmpty())
                .iterator();
    }

    private static Inventory<Integer> note(Inventory<Integer> found, Tuple2<Line, KeyedSums.Sorted> block) {
        return found.add(block._1.stratum(), block._1.start(), block._2.size(), LineEstimator.waysIn(block._2));
    }

    private void estimate(List<Tuple2<Line, KeyedSums.Sorted>> blocks, Sink sink) {
        Line line = blocks.get(0)._1;
        KeyedSums sums = new KeyedSums(blocks.get(0)._2.size());
        blocks.forEach(block -> sums.addAll(block._2));
        CellWriter writer = new CellWriter(sink, line.stratum(), plan.space(), Names.of(plan.method()), matrix);
        int clipped = new LineEstimator(plan, destinations, line, sums.sorted()).estimateCells(estimate -> {
            writer.write(estimate);
            if (hasPublishedExposures() && estimate.unexposed() >= MANY_EVENTS) {
                Cell cell = estimate.cell();
                String start = (cell.year() == null ? ", cohort " : ", year ") + line.start();
                String place = cell.age() == null ? ", cohort " + cell.cohort() : ", age " + cell.age();
                sink.warnings().add(UNEXPOSED, line.stratum() + start + place);
            }
        });
        writer.finishLine();
        if (clipped > 0) {
            sink.count(CellWriter.CLIPPED_CELLS, clipped);
        }
    }

    /** Stocks may end below the oldest ages, and a register's persons may pass through a state within a day. */
    private boolean hasPublishedExposures() {
        return plan.method() == Estimator.OBSERVED && !plan.coverage().isRegister();
    }

    /** Returns the start of the summary's first line, with every limit that took effect. */
    private static String describe(StageRun run, CellPlan plan, Destinations destinations) {
        int live = plan.space().states().liveCount();
        List<String> parts = new ArrayList<>();
        parts.add(Names.of(plan.grid().shape()) + " cells by method " + Names.of(plan.method()));
        if (!plan.coverage().isRegister() && plan.grid().shape().isCutByYear()) {
            parts.add("for " + plan.coverage().years());
        }
        if (!StoredCounts.has(run, CountTable.FLOWS)) {
            parts.add("without flows, so that nobody dies");
        }
        if (plan.space().regionsAreStates()) {
            int regions = plan.space().regions().size();
            parts.add("with " + live + " live states in " + regions + " regions");
        }
        if (plan.method() == Estimator.GILL && live > GillEstimator.MAX_STATES_WITH_FULL_ERRORS) {
            parts.add("no se_full above " + GillEstimator.MAX_STATES_WITH_FULL_ERRORS + " live states");
        }
        if (plan.takesOpenStocksAsClosed()) {
            int age = plan.grid().ages().openAge();
            parts.add("with the stocks aged " + age + " as a closed group (write " + age + "+ if they hold all older"
                    + " ages, or the exposure just below is too high)");
        }
        if (destinations.isSparse()) {
            parts.add("no rows for moves that nobody made");
        }
        return String.join(", ", parts);
    }

    private static RegionalSpace space(Config config, JavaRDD<Count> counts) {
        RegionalSpace.Kind kind = config.estimate().space();
        StateSpace own = config.states().space();
        if (kind == RegionalSpace.Kind.STATE) {
            return RegionalSpace.of(kind, own, List.of());
        }

        Set<String> regions =
                new TreeSet<>(counts.mapPartitions(FromCounts::regionsIn).collect());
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

    private static Iterator<String> regionsIn(Iterator<Count> counts) {
        Set<String> regions = new HashSet<>();
        counts.forEachRemaining(count -> {
            Region region = count.stratum().region();
            if (region == null) {
                throw Refusal.data("Some persons have no region, so regions cannot be states. Give everyone a region,"
                        + " if only one called unknown, or use space: state.");
            }
            regions.add(region.code());
            regions.add(Objects.requireNonNullElse(count.toRegion(), region).code());
        });
        return regions.iterator();
    }

    private static void writeStates(StageRun run, RegionalSpace space) {
        Stratum everyone = Stratum.everyone(run.config().by());
        run.writeHere(REGIONAL_STATES, sink -> {
            for (int state = 0; state < space.states().liveCount(); state++) {
                String own = space.kind() == RegionalSpace.Kind.REGION
                        ? null
                        : space.base().name(space.baseState(state));
                String region = Objects.requireNonNull(space.region(state));
                String name = space.states().name(state);
                sink.add(REGIONAL_STATES, everyone, new RegionalState(name, own, region));
            }
        });
    }
}
