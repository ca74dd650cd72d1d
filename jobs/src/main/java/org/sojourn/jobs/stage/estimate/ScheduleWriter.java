package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.ScheduleTables.PARENTS;
import static org.sojourn.jobs.table.ScheduleTables.SCHEDULES;
import static org.sojourn.jobs.table.ScheduleTables.STRATA;
import static org.sojourn.jobs.table.ScheduleTables.YEARS;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.schedule.Experiences;
import org.sojourn.jobs.stage.schedule.ScheduleRows;
import org.sojourn.jobs.stage.schedule.Schedules;
import org.sojourn.jobs.stage.schedule.StoredCells;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.jobs.table.ScheduleTables.DataSpan;
import org.sojourn.jobs.table.ScheduleTables.Scheduled;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.internal.rates.ObservedAges;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.rates.ScheduleMaker;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;

/** Makes the schedules of the stored cells, and stores them with what else later stages need to know of them. */
final class ScheduleWriter {
    /** The makers of the schedules, and of the parents' by sex, whose ages are those that their own sex has. */
    private record Makers(StateSpace states, ScheduleMaker ofStates, Map<String, ScheduleMaker> ofParents)
            implements Serializable {
        Function<Experience, Schedule> schedules(Experiences.Member member) {
            return ofStates.within(member.key().line(), member.allRegions());
        }

        Function<Experience, Schedule> parents(Experiences.Member member) {
            return Objects.requireNonNull(
                            ofParents.get(Experiences.sexOf(member.key().stratum())))
                    .within(member.key().line(), member.allRegions().overStates(states))
                    .compose(own -> own.overStates(states));
        }
    }

    private ScheduleWriter() {}

    /** Returns the tables of schedules, with the parents' if births are known. */
    static List<Table<?>> tables(boolean withParents) {
        return withParents
                ? List.of(SCHEDULES.rates(), SCHEDULES.frames(), PARENTS.rates(), PARENTS.frames())
                : List.of(SCHEDULES.rates(), SCHEDULES.frames());
    }

    /** Writes the schedules and their strata, and returns their periods. */
    static List<Years> fromCells(StageRun run) throws IOException {
        Config config = run.config();
        RegionalSpace space = Schedules.space(run);
        Experiences cells =
                new Experiences(run, StoredCells.read(run, space.states(), StageRun.Selection.ALL, false), space);
        BiFunction<Pooling, ObservedAges, ScheduleMaker> maker = (pooling, observed) -> ScheduleMaker.ofLines(
                pooling,
                observed,
                config.estimate().cells(),
                config.window(),
                config.input().isIndividual());
        Map<String, ScheduleMaker> ofParents = new HashMap<>();
        cells.observedBySex()
                .forEach((sex, observed) -> ofParents.put(sex, maker.apply(Pooling.OVER_STATES, observed)));
        ObservedAges observed = cells.observed();
        Makers makers = new Makers(
                space.states(), maker.apply(observed.pooling(space, config.events()::allows), observed), ofParents);
        boolean withParents = run.has(EstimateTables.CONFINEMENTS);
        run.writeTasks(cells.members(), tables(withParents), (members, sink) -> {
            Map<ScheduleKey, Function<Experience, Schedule>> schedules = new HashMap<>();
            Map<ScheduleKey, Function<Experience, Schedule>> parents = new HashMap<>();
            while (members.hasNext()) {
                Experiences.Member member = members.next();
                ScheduleRows.write(SCHEDULES, member.key(), make(member, schedules, makers::schedules), sink);
                if (withParents) {
                    ScheduleRows.write(PARENTS, member.key(), make(member, parents, makers::parents), sink);
                }
            }
            return List.of();
        });
        return writeStrata(run, cells.keys());
    }

    /** Writes the strata of some schedules, and returns their periods. */
    static List<Years> writeStrata(StageRun run, List<ScheduleKey> keys) throws IOException {
        Map<Stratum, Integer> counts = new TreeMap<>();
        keys.forEach(key -> counts.merge(key.stratum(), 1, Integer::sum));
        run.writeHere(
                STRATA, sink -> counts.forEach((stratum, count) -> sink.add(STRATA, stratum, new Scheduled(count))));
        return keys.stream()
                .flatMap(key -> key.period().stream())
                .distinct()
                .sorted(Comparator.comparing(Years::from))
                .toList();
    }

    static void writeYears(StageRun run, DataYears years) throws IOException {
        Stratum everyone = Stratum.everyone(run.config().by());
        run.writeHere(YEARS, sink -> {
            for (DataYears.Use use : DataYears.Use.values()) {
                years.of(use).forEach(span -> sink.add(YEARS, everyone, new DataSpan(use, span)));
            }
        });
    }

    /** The regions of a task share what is prepared from their sum. */
    private static Schedule make(
            Experiences.Member member,
            Map<ScheduleKey, Function<Experience, Schedule>> prepared,
            Function<Experiences.Member, Function<Experience, Schedule>> maker) {
        ScheduleKey pool = member.key().acrossRegions();
        return (pool.equals(member.key())
                        ? maker.apply(member)
                        : prepared.computeIfAbsent(pool, key -> maker.apply(member)))
                .apply(member.own());
    }
}
