package org.sojourn.jobs.stage.project;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.config.Assumption;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.RunSpace;
import org.sojourn.jobs.stage.project.Result.Digest;
import org.sojourn.jobs.store.Sink;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.projection.ProjectionPlan;
import scala.Tuple2;

/**
 * The {@code project} stage. One shuffle brings each family of strata its rates and persons; one job then projects every
 * family under every scenario, and puts the results in key order.
 */
public final class ProjectStage implements Stage {
    private static final double ROWS_PER_PARTITION = 2_000_000;
    private static final double MAX_COEFFICIENTS = 2_000_000;

    /** What a writing task hands back. */
    private record Written(Sink.Receipt receipt, List<Digest> digests) implements Serializable {}

    /** Shares the numbers from 0 among the partitions in runs, so that no sampling pass has to project twice. */
    private static final class InRuns extends Partitioner {
        private static final long serialVersionUID = 1;

        private final int keys;
        private final int partitions;

        InRuns(int keys, int partitions) {
            this.keys = keys;
            this.partitions = Math.min(keys, partitions);
        }

        @Override
        public int numPartitions() {
            return partitions;
        }

        @Override
        public int getPartition(Object key) {
            return (int) ((long) (Integer) key * partitions / keys);
        }
    }

    @Override
    public List<String> check(Config config, Storage storage) throws IOException {
        ProjectionSettings settings = Objects.requireNonNull(config.projection());
        Scenarios.check(config, settings);
        List<String> lines = new ArrayList<>();
        if (settings.base() != null) {
            InputTable base = GivenPersons.openBase(storage, config, settings.base());
            GivenPersons.checkBaseYear(base, config, settings.baseYear());
            lines.addAll(base.describe());
        }
        if (settings.entrants() != null) {
            lines.addAll(GivenPersons.openEntrants(storage, config, settings.entrants())
                    .describe());
        }
        return lines;
    }

    @Override
    public void run(StageRun run) throws IOException {
        ProjectionSettings settings = Objects.requireNonNull(run.config().projection());
        Setting setting = new Setting(run.config(), RunSpace.of(run), RatePeriod.of(run, settings));
        JavaRDD<Iterable<Part>> families = Part.byFamily(run, setting);
        Survey survey = new Survey(
                families.flatMap(family -> Member.of(family, setting).values().iterator())
                        .map(Survey.Line::of)
                        .collect(),
                setting);

        ProjectionPlan plan = setting.plan();
        int states = setting.space().states().liveCount();
        int results = survey.strata.size() * settings.scenarios().size();
        double cells = (double) results * plan.years().size() * plan.groups() * states;
        boolean coefficients = switch (settings.coefficients()) {
            case AUTO -> cells * states <= MAX_COEFFICIENTS;
            case ALWAYS -> true;
            case NEVER -> false;
        };
        JavaRDD<Result> projected = run.spark().emptyRDD();
        for (String scenario : settings.scenarios().keySet()) {
            Projector projector = new Projector(setting, scenario, survey.sons, coefficients);
            projected = projected.union(
                    families.flatMap(family -> projector.project(family).iterator()));
        }
        int partitions = run.partitions(coefficients ? cells * (states + 1) : cells, ROWS_PER_PARTITION);
        List<Digest> digests = write(run, setting, survey, projected, new InRuns(results, partitions));

        settings.scenarios().forEach((name, items) -> refuseIfIdle(run.config(), name, items, digests));
        Overall overall = new Overall(digests, setting);
        overall.write(run);
        run.count("strata", survey.strata.size());
        Summary.say(run, setting, survey, overall, coefficients);
    }

    private static List<Digest> write(
            StageRun run, Setting setting, Survey survey, JavaRDD<Result> results, Partitioner order)
            throws IOException {
        List<Stratum> strata = List.copyOf(survey.strata);
        List<String> scenarios = List.copyOf(setting.projection().scenarios().keySet());
        Set<Integer> observedYears = survey.observedYears;
        Sink.Destination destination = run.destination(ResultRows.TABLES);
        List<Written> written = results.mapToPair(result -> new Tuple2<>(
                        Collections.binarySearch(strata, result.stratum()) * scenarios.size()
                                + scenarios.indexOf(result.scenario()),
                        result))
                .repartitionAndSortWithinPartitions(order)
                .values()
                .mapPartitions(partition -> {
                    try (Sink sink = destination.open()) {
                        ResultRows rows = new ResultRows(sink, setting, observedYears);
                        List<Digest> digests = new ArrayList<>();
                        while (partition.hasNext()) {
                            Result result = partition.next();
                            rows.write(result);
                            digests.add(result.digest());
                        }
                        return List.of(new Written(sink.finish(), digests)).iterator();
                    }
                })
                .collect();
        run.accept(ResultRows.TABLES, written.stream().map(Written::receipt).toList());
        return written.stream().flatMap(task -> task.digests().stream()).toList();
    }

    /** An assumption that scales nothing would publish the base scenario under another name. */
    private static void refuseIfIdle(Config config, String scenario, List<Assumption> items, List<Digest> digests) {
        for (int k = 0; k < items.size(); k++) {
            int item = k;
            if (digests.stream()
                    .noneMatch(digest -> digest.scenario().equals(scenario)
                            && digest.applied().get(item))) {
                throw config.refusal(
                        "projection.scenarios." + scenario + "[" + (k + 1) + "].scale",
                        "is '" + items.get(k).name()
                                + "', but the projection has no such transition or entrants in those"
                                + " states, ages and strata. Correct the item, or remove it.");
            }
        }
    }
}
