package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.ScheduleTables.PARENTS;
import static org.sojourn.jobs.table.ScheduleTables.SCHEDULES;
import static org.sojourn.jobs.table.ScheduleTables.STRATA;
import static org.sojourn.jobs.table.ScheduleTables.YEARS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.ErrorRows;
import org.sojourn.jobs.stage.stored.Experiences;
import org.sojourn.jobs.stage.stored.RegionalFits;
import org.sojourn.jobs.stage.stored.RegionalFits.Fitted;
import org.sojourn.jobs.stage.stored.ScheduleRows;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.stage.stored.StoredCells;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.jobs.table.ScheduleTables.Scheduled;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Plausibility;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.internal.rates.KnownAges;
import org.sojourn.model.internal.rates.ObservedAges;
import org.sojourn.model.internal.rates.RegionPool;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.rates.ScheduleMaker;
import org.sojourn.model.internal.smoothing.Smoother.Made;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;

/**
 * Makes the schedules of the stored cells, and stores them.
 *
 * @param ofParents by sex, the makers of the parents' schedules, whose ages are those that their own sex has; none where
 *     births are not known
 */
record ScheduleWriter(KnownAges known, ScheduleMaker ofStates, Map<String, ScheduleMaker> ofParents)
        implements RegionalFits.Makers {
    /**
     * Writes the schedules and their strata, and returns their periods and cohorts.
     *
     * @param coverage gives what the counts cover, from what their cells show
     */
    static Set<Cell> fromCells(StageRun run, Function<ObservedAges, Coverage> coverage) {
        RegionalSpace space = Schedules.space(run);
        Experiences cells = new Experiences(run, StoredCells.read(run, space.states(), Selection.ALL, false), space);
        boolean smooths = run.config().estimate().smooths();
        List<Table<?>> tables = new ArrayList<>(SCHEDULES.tables(smooths));
        Map<String, ScheduleMaker> ofParents = new HashMap<>();
        if (run.has(EstimateTables.CONFINEMENTS)) {
            tables.addAll(PARENTS.tables(smooths));
            // Where regions are states, the parents are those of all regions together.
            cells.observedBySex()
                    .forEach((sex, ages) -> ofParents.put(
                            sex,
                            maker(run, Pooling.OVER_STATES, ages)
                                    .ofParentsIn(space.states())
                                    .smoothing(smooths && !space.regionsAreStates())));
        }
        ObservedAges observed = cells.observed();
        ScheduleMaker ofStates = maker(run, observed.pooling(space, run.config().events()::allows), observed)
                .smoothing(smooths);
        boolean byAge = run.config().estimate().cell().isCutByAge();
        KnownAges known = new KnownAges(coverage.apply(observed), space, byAge);
        ScheduleWriter writer = new ScheduleWriter(known, ofStates, ofParents);
        run.writeTasks(RegionalFits.of(run, cells, writer), tables, writer::write);
        writeStrata(run, observed.strata());
        return observed.lines();
    }

    static void writeStrata(StageRun run, Set<Stratum> strata) {
        run.writeHere(STRATA, sink -> {
            int number = 0;
            for (Stratum stratum : strata) {
                sink.add(STRATA, stratum, new Scheduled(number++));
            }
        });
    }

    static void writeYears(StageRun run, DataYears years) {
        Stratum everyone = Stratum.everyone(run.config().by());
        run.writeHere(YEARS, sink -> years.items().forEach(item -> sink.add(YEARS, everyone, item)));
    }

    private static ScheduleMaker maker(StageRun run, Pooling pooling, ObservedAges observed) {
        Config config = run.config();
        boolean isRegister = config.input().isIndividual();
        return ScheduleMaker.ofLines(pooling, observed, config.estimate().cells(), config.window(), isRegister);
    }

    @Override
    public List<ScheduleMaker> of(Stratum stratum) {
        ScheduleMaker parents = ofParents.get(Experiences.sexOf(stratum));
        return parents == null ? List.of(ofStates) : List.of(ofStates, parents);
    }

    private List<Void> write(Iterator<Fitted> members, Sink sink) {
        RegionalFits.Pools prepared = new RegionalFits.Pools(this);
        members.forEachRemaining(fitted -> {
            ScheduleKey key = fitted.member().key();
            Experience all = fitted.member().allRegions();
            List<RegionPool> pools = prepared.of(fitted.member());
            Made made = fitted.schedule(0, pools.get(0));
            Schedule schedule = known.ofStates(key, made.schedule(), all);
            Plausibility.check(schedule, key.toString(), sink.warnings());
            ScheduleRows.write(SCHEDULES, key, schedule, (ages, state) -> known.unknown(key, ages, state), sink);
            if (ofStates.smooths()) {
                ErrorRows.write(SCHEDULES, key, made, sink);
            }
            if (pools.size() > 1) {
                Made parents = fitted.schedule(1, pools.get(1));
                ScheduleRows.write(PARENTS, key, known.ofParents(key, parents.schedule(), all), sink);
                if (ofStates.smooths()) {
                    ErrorRows.write(PARENTS, key, parents, sink);
                }
            }
        });
        return List.of();
    }
}
