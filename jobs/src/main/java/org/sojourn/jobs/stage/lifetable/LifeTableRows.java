package org.sojourn.jobs.stage.lifetable;

import static org.sojourn.jobs.table.LifeTableTables.EXPECTANCIES;
import static org.sojourn.jobs.table.LifeTableTables.LIFE_TABLE;
import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.LifeTableTables.AtAge;
import org.sojourn.jobs.table.LifeTableTables.Survivors;
import org.sojourn.jobs.table.LifeTableTables.YearsAhead;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.lifetable.Survivorship;
import org.sojourn.model.markov.StateSpace;

/** Writes one life table. Its rows come in key order, so they go out in small batches. */
final class LifeTableRows {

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
        states = Names.inOrder(IntStream.range(ALL, space.liveCount()), this::name);
    }

    void writeSurvivors(int startAge, Survivorship cohorts) {
        List<Integer> ages = cohorts.ages();
        for (int origin : states) {
            for (int place = 0; cohorts.has(origin) && place < ages.size(); place++) {
                double toAge = place + 1 < ages.size() ? ages.get(place + 1) : table.endAge();
                for (int state : states) {
                    AtAge at = new AtAge(key.line(), ages.get(place), toAge, name(state));
                    double alive = cohorts.survivors(origin, place, state);
                    double lived = cohorts.personYears(origin, place, state);
                    Survivors row = new Survivors(
                            at, startAge, name(origin), alive, lived, cohorts.status(origin, place, state));
                    sink.add(LIFE_TABLE, key.stratum(), row);
                }
            }
            sink.endBatch();
        }
    }

    void writeExpectancies(Expectancies expected) {
        for (int place = 0; place < table.ages().size(); place++) {
            int age = table.ages().get(place);
            for (int origin : states) {
                if (!expected.has(place, origin, ALL)) {
                    continue;
                }
                double pooled = expected.pooledShare(place, origin);
                for (int state : states) {
                    if (expected.has(place, origin, state)) {
                        AtAge at = new AtAge(key.line(), age, table.endAge(), name(state));
                        YearsAhead row = new YearsAhead(at, name(origin), expected.get(place, origin, state), pooled);
                        sink.add(EXPECTANCIES, key.stratum(), row);
                    }
                }
            }
            sink.endBatch();
        }
    }

    private String name(int state) {
        return state == ALL ? States.ALL : space.name(state);
    }
}
