package org.sojourn.jobs.stage.lifetable;

import static org.sojourn.jobs.table.LifeTableTables.EXPECTANCIES;
import static org.sojourn.jobs.table.LifeTableTables.LIFE_TABLE;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.EstimateSettings;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.SmoothingHint;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageNotes;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.store.Sink;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.internal.quality.Plausibility;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.tables.Headline;
import org.sojourn.model.internal.tables.TablePlan;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;

/** The {@code life-table} stage: a multistate life table, with its expectancies, for every period and cohort. */
public final class LifeTableStage implements Stage {
    private static final String TABLES = "tables.";
    private static final String BORROW_MUCH = "schedules.borrow-much";
    private static final String TOO_SHORT = "schedules.too-short";

    @Override
    public void check(Config config, Inputs inputs, Warnings warnings) {
        RegionalSpace.Kind kind = config.estimate().space();
        if (kind == RegionalSpace.Kind.STATE) {
            radix(config, RegionalSpace.of(kind, config.states().space(), List.of()));
        }
    }

    @Override
    public void run(StageRun run) {
        Config config = run.config();
        RegionalSpace space = Schedules.space(run);
        EstimateSettings estimate = config.estimate();
        CellDesign centred = estimate.cell().isCutByAge() || Schedules.areGiven(run) ? null : estimate.cells();
        List<Integer> startAges = Objects.requireNonNull(config.lifeTable()).startAges();
        TablePlan plan = new TablePlan(space, estimate.matrix(), startAges, radix(config, space), centred);
        run.write(
                Schedules.all(run).read(),
                List.of(LIFE_TABLE, EXPECTANCIES),
                (schedule, sink) -> write(schedule._1, schedule._2, plan, sink));
        summarize(run.notes(), space.states().liveCount());
        SmoothingHint.offer(run, TABLES);
    }

    private static void write(ScheduleKey key, Schedule schedule, TablePlan plan, Sink sink) {
        LifeTable table = plan.table(key.line(), schedule).orElse(null);
        if (table == null || table.startAges().isEmpty()) {
            sink.count(TOO_SHORT, 1);
        }
        if (table != null) {
            LifeTableRows rows = new LifeTableRows(key, schedule.states(), table, sink);
            for (int startAge : table.startAges()) {
                rows.writeSurvivors(startAge, plan.survivors(startAge, table, key.line(), schedule));
            }
            Expectancies expected = table.expectancies();
            rows.writeExpectancies(expected);
            Headline headline = Headline.of(table, expected);
            sink.count(TABLES + Names.of(headline.status()), 1);
            if (headline.borrowsMuch()) {
                sink.count(BORROW_MUCH, 1);
            }
            Plausibility.checkLifeExpectancy(
                    schedule.states(), headline.age(), headline.expected(), key.toString(), sink.warnings());
        }
    }

    private static List<TablePlan.Weight> radix(Config config, RegionalSpace space) {
        return Objects.requireNonNull(config.lifeTable()).radix().entrySet().stream()
                .map(named -> new TablePlan.Weight(states(config, space, named.getKey()), named.getValue()))
                .toList();
    }

    /** A name is a state of the model, a person's own state in any region, or a region's state at birth. */
    private static List<Integer> states(Config config, RegionalSpace space, String name) {
        List<String> live = space.states().names().subList(0, space.states().liveCount());
        if (live.contains(name)) {
            return List.of(live.indexOf(name));
        }
        int own =
                space.kind() == RegionalSpace.Kind.REGION ? -1 : config.states().find(name);
        List<Integer> states = IntStream.range(0, live.size())
                .filter(state -> space.baseState(state) == own
                        || Names.folded(live.get(state)).equals(Names.folded(name))
                        || state == (space.regionsAreStates() ? space.stateOf(0, name) : -1))
                .boxed()
                .toList();
        if (states.isEmpty()) {
            List<String> known =
                    Stream.concat(live.stream(), space.regions().stream()).toList();
            throw config.refusal(
                    "life_table.radix",
                    "names '" + name + "', which is no live state. " + Names.suggestion(name, known));
        }
        return states;
    }

    private static void summarize(StageNotes notes, int states) {
        String tables = notes.describeCounts(TABLES);
        String advice = notes.counted(BORROW_MUCH) > 0
                ? "; in " + notes.written(BORROW_MUCH) + " of them over " + Headline.MUCH_PERCENT
                        + "% of the life expectancy rests on borrowed rates (see expectancies.pooled_share)"
                : "";
        notes.say(tables.isEmpty() ? "no life table: no schedule covers a whole age" : "tables: " + tables + advice);
        long tooShort = notes.counted(TOO_SHORT);
        if (tooShort > 0) {
            notes.say(tooShort
                    + " of the periods and cohorts end before every start age, and have no rows in life_table");
        }
        if (states > LifeTable.MAX_STATES_WITH_ERRORS) {
            notes.say("with " + states + " live states, only total expectancies at the start ages have errors"
                    + (states > LifeTable.MAX_STATES_IN_FULL
                            ? ", and life_table follows the radix alone (choose an origin with life_table.radix)"
                            : ""));
        }
    }
}
