package org.sojourn.jobs.stage.lifetable;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.EstimateSettings;
import org.sojourn.jobs.config.LifeTableSettings;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.RunSpace;
import org.sojourn.jobs.stage.schedule.GivenRates;
import org.sojourn.jobs.stage.schedule.ScheduleKey;
import org.sojourn.jobs.stage.schedule.Schedules;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.LifeTableTables;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.Status;

/** The {@code life-table} stage: a multistate life table, with its expectancies, for every period and cohort. */
public final class LifeTableStage implements Stage {
    private static final String TABLES = "tables.";
    private static final String TOO_SHORT = "schedules.too-short";

    @Override
    public List<String> check(Config config, Storage storage) throws IOException {
        if (config.input().isRates()) {
            GivenRates.open(storage, config);
        }
        if (config.estimate().space() == RegionalSpace.Kind.STATE) {
            RegionalSpace space =
                    RegionalSpace.of(RegionalSpace.Kind.STATE, config.states().space(), List.of());
            Radixes.of(config, space);
        }
        return List.of();
    }

    @Override
    public void run(StageRun run) throws IOException {
        Config config = run.config();
        RegionalSpace space = RunSpace.of(run);
        Radixes radixes = Radixes.of(config, space);
        run.write(
                Schedules.all(run).map(schedule -> schedule),
                List.of(LifeTableTables.LIFE_TABLE, LifeTableTables.EXPECTANCIES),
                (schedule, sink) -> write(schedule._1, schedule._2, config, radixes, sink));
        summarize(run, space.states().liveCount());
    }

    private static void write(ScheduleKey key, Schedule schedule, Config config, Radixes radixes, Sink sink)
            throws IOException {
        LifeTableSettings settings = Objects.requireNonNull(config.lifeTable());
        List<Integer> ages = ages(key, schedule, config);
        IntFunction<Optional<LifeTable>> withRadixAt = age -> LifeTable.of(
                schedule, config.estimate().matrix(), ages, settings.startAges(), radixes.of(key, schedule, age));
        Optional<LifeTable> made = withRadixAt.apply(settings.startAges().get(0));
        if (made.isEmpty() || made.get().startAges().isEmpty()) {
            sink.count(TOO_SHORT, 1);
        }
        if (made.isEmpty()) {
            return;
        }
        LifeTable table = made.get();
        for (Integer startAge : table.startAges()) {
            boolean startsAnew =
                    radixes.isConfigured() && startAge > table.startAges().get(0);
            LifeTable followed = startsAnew ? withRadixAt.apply(startAge).orElseThrow() : table;
            new LifeTableRows(key, schedule.states(), followed, sink).writeSurvivors(startAge);
        }
        Expectancies expected = table.expectancies();
        new LifeTableRows(key, schedule.states(), table, sink).writeExpectancies(expected);
        sink.count(TABLES + Names.of(status(table, expected)), 1);
    }

    /** Returns the status of the population's life expectancy at the age of the radix. */
    private static Status status(LifeTable table, Expectancies expected) {
        return IntStream.range(0, table.ages().size())
                .filter(place -> expected.has(place, ALL, ALL))
                .mapToObj(place -> expected.get(place, ALL, ALL).status())
                .findFirst()
                .orElse(Status.INCOMPLETE);
    }

    /** Returns where the age groups begin; for period-cohort cells, whole ages as far apart as the cells are. */
    private static List<Integer> ages(ScheduleKey key, Schedule schedule, Config config) {
        EstimateSettings estimate = config.estimate();
        List<AgeInterval> intervals = schedule.intervals();
        if (estimate.cell().isCutByAge() || config.input().isRates()) {
            return intervals.stream().map(interval -> (int) interval.from()).toList();
        }
        int step = key.year() != null ? estimate.cohorts() : estimate.years();
        double last = intervals.get(intervals.size() - 1).from();
        return IntStream.iterate(0, age -> age < last + step, age -> age + step)
                .boxed()
                .toList();
    }

    private static void summarize(StageRun run, int states) {
        String tables = run.describeCounts(TABLES);
        String advice = run.counts().containsKey(TABLES + Names.of(Status.POOLED))
                ? " (expectancies.pooled_share says how much rests on borrowed rates)"
                : "";
        run.say(tables.isEmpty() ? "no life table: no schedule covers a whole age" : "tables: " + tables + advice);
        long tooShort = run.counts().getOrDefault(TOO_SHORT, 0L);
        if (tooShort > 0) {
            run.say(tooShort
                    + " of the periods and cohorts end before every start age, and have no rows in life_table");
        }
        if (states > LifeTable.MAX_STATES_WITH_ERRORS) {
            run.say("with " + states + " live states, only total expectancies at the start ages have errors"
                    + (states > LifeTable.MAX_STATES_IN_FULL
                            ? ", and life_table follows the radix alone (choose an origin with life_table.radix)"
                            : ""));
        }
    }
}
