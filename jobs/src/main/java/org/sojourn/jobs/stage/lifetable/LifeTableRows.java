package org.sojourn.jobs.stage.lifetable;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.output.LifeTableTables;
import org.sojourn.jobs.output.Sink;
import org.sojourn.jobs.stage.schedule.ScheduleKey;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.lifetable.Survivorship;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/** Writes one life table. Its rows come in key order, so they go out in small batches. */
final class LifeTableRows {
    private static final List<String> STATUSES =
            Arrays.stream(Status.values()).map(Names::of).toList();

    private final ScheduleKey key;
    private final StateSpace space;
    private final LifeTable table;
    private final Sink sink;
    /** The live states and their total, in the order of their names. */
    private final int[] states;

    LifeTableRows(ScheduleKey key, StateSpace space, LifeTable table, Sink sink) {
        this.key = key;
        this.space = space;
        this.table = table;
        this.sink = sink;
        states = IntStream.range(ALL, space.liveCount())
                .boxed()
                .sorted(Comparator.comparing(this::name))
                .mapToInt(state -> state)
                .toArray();
    }

    void writeSurvivors(Integer startAge) throws IOException {
        Survivorship cohorts = table.from(startAge);
        List<Integer> ages = cohorts.ages();
        for (int origin : states) {
            for (int place = 0; cohorts.has(origin) && place < ages.size(); place++) {
                Double toAge = place + 1 < ages.size() ? ages.get(place + 1) : endAge();
                for (int state : states) {
                    sink.add(
                            LifeTableTables.LIFE_TABLE,
                            key.stratum(),
                            key.year(),
                            key.cohort(),
                            startAge,
                            name(origin),
                            ages.get(place),
                            name(state),
                            key.yearWidth(),
                            key.cohortWidth(),
                            toAge,
                            cohorts.survivors(origin, place, state),
                            cohorts.personYears(origin, place, state),
                            STATUSES.get(cohorts.status(origin, place, state).ordinal()));
                }
            }
            sink.endBatch();
        }
    }

    void writeExpectancies(Expectancies expected) throws IOException {
        Double toAge = endAge();
        for (int place = 0; place < table.ages().size(); place++) {
            for (int origin : states) {
                if (!expected.has(place, origin, ALL)) {
                    continue;
                }
                Double pooledShare = expected.pooledShare(place, origin);
                for (int state : states) {
                    if (expected.has(place, origin, state)) {
                        Expectancies.Expectancy years = expected.get(place, origin, state);
                        sink.add(
                                LifeTableTables.EXPECTANCIES,
                                key.stratum(),
                                key.year(),
                                key.cohort(),
                                table.ages().get(place),
                                name(origin),
                                name(state),
                                key.yearWidth(),
                                key.cohortWidth(),
                                toAge,
                                years.years(),
                                years.standardError(),
                                years.lower(),
                                years.upper(),
                                pooledShare,
                                STATUSES.get(years.status().ordinal()));
                    }
                }
            }
            sink.endBatch();
        }
    }

    private double endAge() {
        return Double.isFinite(table.endAge()) ? table.endAge() : Double.NaN;
    }

    private String name(int state) {
        return state == ALL ? States.ALL : space.name(state);
    }
}
