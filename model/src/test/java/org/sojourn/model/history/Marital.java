package org.sojourn.model.history;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.StateSpace;

/** The states and events that these tests share. */
final class Marital {
    static final StateSpace STATES = StateSpace.of(List.of("single", "married", "divorced"), List.of("dead"));
    static final int SINGLE = 0;
    static final int MARRIED = 1;
    static final int DIVORCED = 2;
    static final int DEAD = 3;
    static final EventType MARRIAGE = EventType.transition(Set.of(SINGLE, DIVORCED), MARRIED);
    static final EventType DIVORCE = EventType.transition(Set.of(MARRIED), DIVORCED);
    static final EventType DEATH = EventType.transition(Set.of(SINGLE, MARRIED, DIVORCED), DEAD);
    static final EventType ENTRY = EventType.of(EventKind.ENTRY);
    static final EventType MOVE = EventType.of(EventKind.MOVE);
    static final EventType CHILDBIRTH = EventType.of(EventKind.CHILDBIRTH);
    static final EventType EXIT = EventType.of(EventKind.EXIT);
    static final EventType CENSOR = EventType.of(EventKind.CENSOR);

    private Marital() {}

    static int day(String date) {
        return (int) LocalDate.parse(date).toEpochDay();
    }

    /** Returns each stay as "start state@region", and each end of a presence as "day closing". */
    static List<String> story(History history) {
        return history.stays().stream()
                .<String>mapMulti((stay, lines) -> {
                    lines.accept(stay.start() + " " + STATES.name(stay.state()) + "@" + stay.region());
                    if (stay.end() == History.NEVER) {
                        return;
                    }
                    if (stay.closing() == FlowKind.EXIT || stay.closing() == FlowKind.CENSOR) {
                        lines.accept(stay.end() + " " + stay.closing());
                    } else if (stay.closing() == FlowKind.TRANSITION && stay.next() == DEAD) {
                        lines.accept(stay.end() + " dead");
                    }
                })
                .toList();
    }

    /** Returns every count by a text that names the table, region and keys. */
    static Map<String, Long> counts(List<CohortTables> all) {
        Map<String, Long> counts = new TreeMap<>();
        for (CohortTables tables : all) {
            tables.visit(new CohortTables.Visitor() {
                void add(long amount, String table, Object... keys) {
                    counts.merge(key(table, tables.region(), keys), amount, Long::sum);
                }

                @Override
                public void stock(int year, int state, long persons) {
                    add(persons, "stock", year, state);
                }

                @Override
                public void exposure(int year, int age, int state, long days) {
                    add(days, "exposure", year, age, state);
                }

                @Override
                public void flow(int year, int age, FlowKind kind, int from, int to, int toRegion, long count) {
                    add(count, "flow", year, age, kind, from, to, toRegion);
                }

                @Override
                public void confinements(int year, int age, int state, int multiplicity, long count) {
                    add(count, "births", year, age, state, multiplicity);
                }

                @Override
                public void durationExposure(int year, int entryAge, int duration, int state, long days) {
                    add(days, "duration-exposure", year, entryAge, duration, state);
                }

                @Override
                public void durationFlow(int year, int entryAge, int duration, int from, int to, long count) {
                    add(count, "duration-flow", year, entryAge, duration, from, to);
                }
            });
        }
        return counts;
    }

    static String key(String table, int region, Object... keys) {
        return table + " " + region + " " + List.of(keys);
    }
}
