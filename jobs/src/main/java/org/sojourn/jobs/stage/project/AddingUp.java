package org.sojourn.jobs.stage.project;

import static org.sojourn.jobs.table.ProjectionTables.COMPONENTS;
import static org.sojourn.jobs.table.ProjectionTables.PROJECTION;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.config.Total;
import org.sojourn.jobs.config.TotalConfig;
import org.sojourn.jobs.config.TotalSettings;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.stage.stored.StoredLevels;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.table.StageName;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.ProRata;
import org.sojourn.model.internal.projection.ProRata.Sums;
import org.sojourn.model.internal.projection.ScaledOutlook;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.RegionalSpace;

/**
 * Scales the results to the projection of the total that {@code projection.add_up_to} names. Two passes sum them to the total's
 * cells, which are all that the driver holds.
 *
 * @param scenarios those that the total has; any other takes the factors of the base scenario
 */
record AddingUp(RegionalSpace space, Grouping grouping, int baseYear, Set<String> scenarios) implements Serializable {
    private static final String KEY = "projection.add_up_to";

    /** Refuses a total that is not listed, or has no projection. */
    static void check(Config config, Inputs inputs) {
        String name = Objects.requireNonNull(config.projection()).addUpTo();
        if (name == null) {
            return;
        }
        TotalSettings all = config.totals();
        List<String> names = all.listed().stream().map(Total::name).toList();
        String remedy = names.isEmpty()
                ? "List it there, as in totals: {" + name + ": [" + (config.hasSexes() ? Stratum.SEX : "") + "]}."
                : Names.suggestion(name, names);
        Total named = all.find(name)
                .orElseThrow(() -> config.refusal(KEY, "is '" + name + "', which is not under 'totals'. " + remedy));
        TotalConfig total = new TotalSettings(List.of(named), all.file(), all.given())
                .derive(config, named.level() == null ? Levels.NONE : inputs.levels())
                .get(0);
        if (total.config().projection() == null) {
            throw config.refusal(
                    KEY,
                    "is '" + name + "', but " + total.remark(StageName.PROJECT).orElseThrow()
                            + ". Name a total that keeps those columns, or remove this key.");
        }
    }

    /** Returns the results as they are to be written, in their order. They are read three times, so they should come from a shuffle. */
    static JavaRDD<Result> scale(StageRun run, Setting setting, JavaRDD<Result> results) {
        ProjectionSettings settings = setting.projection();
        if (settings.addUpTo() == null) {
            return results;
        }
        StageRun total = run.of(settings.addUpTo());
        Total named = total.total().orElseThrow();
        AddingUp rule = new AddingUp(
                setting.space(),
                Grouping.of(named.by(), StoredLevels.read(run), named.level()),
                settings.baseYear(),
                new TreeSet<>(Objects.requireNonNull(total.config().projection())
                        .scenarios()
                        .keySet()));
        JavaRDD<Result> common = results.filter(result -> rule.scenarios.contains(result.scenario()));

        Sums wanted = rule.read(total, PROJECTION, "mean", settings.ageWidth());
        Sums found = common.aggregate(new Sums(), rule::addAges, Sums::addAll);
        Broadcast<ProRata> byAge = run.spark().broadcast(new ProRata(wanted, found, rule.space, rule.grouping));
        Sums closings = common.aggregate(
                new Sums(), (sums, result) -> rule.addClosings(sums, result, byAge.value()), Sums::addAll);
        Broadcast<ProRata> byState = run.spark()
                .broadcast(
                        new ProRata(rule.read(total, COMPONENTS, "closing", 0), closings, rule.space, rule.grouping));

        rule.say(run, named.name(), settings, byAge.value());
        return results.map(result -> {
            ScaledOutlook scaled = new ScaledOutlook(rule.base(result), result.outlook(), byAge.value());
            return result.with(scaled.complete(byState.value()), scaled.share(result.together()));
        });
    }

    private ProRata.Key base(Result result) {
        return new ProRata.Key(
                result.stratum(),
                scenarios.contains(result.scenario()) ? result.scenario() : ProjectionSettings.BASE,
                baseYear);
    }

    private Sums addAges(Sums sums, Result result) {
        result.outlook()
                .snapshots()
                .forEach(year -> sums.add(base(result).in(year.year()), year.means(), space, grouping));
        return sums;
    }

    private Sums addClosings(Sums sums, Result result, ProRata byAge) {
        int year = baseYear;
        for (Matrix persons : new ScaledOutlook(base(result), result.outlook(), byAge).closings()) {
            sums.add(base(result).in(++year), persons, space, grouping);
        }
        return sums;
    }

    /** Returns the total's persons on each 1 January: by age groups of a width or, with 0, at the close of each year. */
    private Sums read(StageRun total, Table<?> table, String column, int ageWidth) {
        RegionalSpace its = Schedules.space(total);
        Sums sums = new Sums();
        total.stored(table)
                .read(Selection.ALL.withValues(List.of(column)))
                .filter(row -> !row.text("state").equals(States.ALL))
                .forEach(row -> {
                    int state = its.states().indexOf(row.text("state"));
                    ProRata.Key key = new ProRata.Key(
                            row.stratum().ofState(its, state),
                            row.text("scenario"),
                            row.integer("year") + (ageWidth == 0 ? 1 : 0));
                    int own = space.kind() == RegionalSpace.Kind.REGION ? 0 : its.baseState(state);
                    sums.add(key, ageWidth == 0 ? 0 : row.integer("age") / ageWidth, own, row.number(column));
                });
        return sums;
    }

    private void say(StageRun run, String name, ProjectionSettings settings, ProRata byAge) {
        int year = settings.lastYear();
        List<String> adjustments = new ArrayList<>();
        for (String scenario : scenarios) {
            ProRata.Adjustment made = byAge.adjustment(scenario, year);
            double percent = 100 / Math.max(1, made.persons());
            adjustments.add(String.format(
                    Locale.ROOT,
                    "%s %+,d persons (net %+.2f%%, gross %.2f%%)",
                    scenario,
                    Math.round(made.net()),
                    made.net() * percent,
                    made.gross() * percent));
        }
        List<String> remarks = new ArrayList<>(List.of(
                "scaled to the total " + name + ", which adjusts " + year + " by: " + String.join(", ", adjustments)));
        settings.scenarios().keySet().stream()
                .filter(scenario -> !scenarios.contains(scenario))
                .forEach(scenario -> remarks.add("the scenario " + scenario + " takes the factors of base"));
        run.totals().stream()
                .filter(other -> other.config().projection() != null)
                .map(other -> other.total().orElseThrow().name())
                .filter(other -> !other.equals(name))
                .forEach(other -> remarks.add(
                        "the total " + other + " is not scaled, and differs from the sums of these strata"));
        run.notes().sayTogether(remarks);
    }
}
