package org.sojourn.jobs.stage.project;

import static org.sojourn.jobs.table.ProjectionTables.OVERALL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.sojourn.jobs.config.Assumption;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.project.Result.Digest;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.table.ProjectionTables.GrandTotal;
import org.sojourn.jobs.table.ProjectionTables.Projected;
import org.sojourn.jobs.table.ProjectionTables.When;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.GrandTotals;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.projection.ProjectionPlan;

/**
 * The {@code project} stage. One shuffle brings each family of strata its rates and persons; one job then projects every
 * family under every scenario, and puts the results in key order.
 */
public final class ProjectStage implements Stage {
    private static final double ROWS_PER_PARTITION = 2_000_000;
    private static final double MAX_COEFFICIENTS = 2_000_000;

    @Override
    public void check(Config config, Inputs inputs, Warnings warnings) {
        ProjectionSettings settings = Objects.requireNonNull(config.projection());
        Scenarios.check(config, settings);
        AddingUp.check(config, inputs);
        GivenTables.check(inputs, config, settings, warnings);
        inputs.ratesIfOpen()
                .filter(rates -> settings.ratesFrom() == null && rates.entry().isSmall())
                .ifPresent(rates -> Doubts.ofGivenYears(
                        rates.entry().rows(), config.states().space(), settings, warnings));
    }

    @Override
    public void run(StageRun run) {
        DataYears data = Schedules.years(run);
        Setting setting = Setting.of(run, data);
        ProjectionSettings settings = setting.projection();
        JavaRDD<Iterable<Member>> families = Families.read(run, setting, data);
        List<Outline> outlines = families.flatMap(
                        family -> Outline.ofFamily(family, setting).iterator())
                .collect();
        ProjectedStrata strata = new ProjectedStrata(outlines, setting);
        strata.warn(run.notes().warnings());

        ProjectionPlan plan = setting.plan();
        int states = setting.space().states().liveCount();
        int results = strata.all.size() * settings.scenarios().size();
        double cells = (double) results * plan.years().size() * plan.groups() * states;
        boolean coefficients = switch (settings.coefficients()) {
            case AUTO -> cells * states <= MAX_COEFFICIENTS;
            case ALWAYS -> true;
            case NEVER -> false;
        };
        List<Projector> projectors = settings.scenarios().keySet().stream()
                .map(scenario -> new Projector(setting, scenario, strata.mothers, strata.sons, coefficients))
                .toList();
        Map<String, Pools> pools = Pools.of(families, setting, projectors);
        JavaRDD<Result> projected = run.spark().emptyRDD();
        for (Projector projector : projectors) {
            Broadcast<Pools> shared = run.spark().broadcast(Objects.requireNonNull(pools.get(projector.scenario())));
            projected = projected.union(families.flatMap(
                    family -> projector.project(family, shared.value()).iterator()));
        }
        int partitions = run.sizing().partitions(coefficients ? cells * (states + 1) : cells, ROWS_PER_PARTITION);
        Ranges<Integer> order =
                Ranges.evenly(IntStream.range(0, results).boxed().toList(), partitions);
        List<Digest> digests = write(run, setting, strata, projected, order);

        // In a total an item may rightly change nothing, as moves within it do.
        if (run.total().isEmpty()) {
            settings.scenarios().forEach((name, items) -> refuseIfIdle(setting, name, items, digests));
        }
        GrandTotals overall = writeTotals(run, digests, pools);
        run.notes().count("strata", strata.all.size());
        Summary.say(run, setting, strata, overall, digests, coefficients);
    }

    private static List<Digest> write(
            StageRun run, Setting setting, ProjectedStrata projected, JavaRDD<Result> results, Partitioner order) {
        List<Stratum> strata = List.copyOf(projected.all);
        List<String> scenarios = List.copyOf(setting.projection().scenarios().keySet());
        Set<Integer> observedYears = projected.observedYears;
        JavaRDD<Result> sorted = results.keyBy(
                        result -> Collections.binarySearch(strata, result.stratum()) * scenarios.size()
                                + scenarios.indexOf(result.scenario()))
                .repartitionAndSortWithinPartitions(order)
                .values();
        return run.writeTasks(AddingUp.scale(run, setting, sorted), ResultRows.TABLES, (task, sink) -> {
            ResultRows rows = new ResultRows(sink, setting, observedYears);
            List<Digest> digests = new ArrayList<>();
            while (task.hasNext()) {
                Result result = task.next();
                rows.write(result);
                digests.add(result.digest());
            }
            return digests;
        });
    }

    /** The digests come in the order of their strata. */
    private static GrandTotals writeTotals(StageRun run, List<Digest> digests, Map<String, Pools> pools) {
        GrandTotals totals = new GrandTotals(run.config().by());
        digests.forEach(digest -> totals.add(digest.stratum(), digest.scenario(), digest.shares()));
        pools.forEach((scenario, of) -> of.everyone().forEach((year, all) -> totals.setVariances(scenario, year, all)));
        run.writeHere(
                OVERALL,
                sink -> totals.all().forEach((key, sum) -> {
                    When when = new When(key.scenario(), key.year());
                    sink.add(OVERALL, key.stratum(), new GrandTotal(when, new Projected(sum.moments(), sum.status())));
                }));
        return totals;
    }

    /** An assumption that scales nothing would publish the base scenario under another name. */
    private static void refuseIfIdle(Setting setting, String scenario, List<Assumption> items, List<Digest> digests) {
        for (int k = 0; k < items.size(); k++) {
            int item = k;
            if (digests.stream()
                    .noneMatch(one ->
                            one.scenario().equals(scenario) && one.applied().get(item))) {
                throw setting.refusal(
                        "scenarios." + scenario + "[" + (k + 1) + "].scale",
                        "is '" + items.get(k).name() + "', but the projection has no such transition or entrants in"
                                + " those states, ages and strata. Correct the item, or remove it.");
            }
        }
    }
}
