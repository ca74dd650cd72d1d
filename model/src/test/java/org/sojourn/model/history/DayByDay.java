package org.sojourn.model.history;

import static org.sojourn.model.history.History.UNKNOWN;

import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;

/** The counting rules at their plainest: every person is looked at on every day. It shares no code with the tally. */
final class DayByDay {
    final Map<String, Long> counts = new TreeMap<>();

    private final LocalDate first;
    private final LocalDate last;
    private LocalDate birth;
    private LocalDate today;
    private LocalDate since;
    private boolean present;
    private int state;
    private int region;

    DayByDay(Years window) {
        first = LocalDate.of(window.from(), 1, 1);
        last = LocalDate.of(window.to(), 1, 1);
    }

    /** Adds a person whose events all apply and are listed in their order. */
    void add(Person person, List<Event> events) {
        birth = LocalDate.ofEpochDay(person.birthDay());
        LocalDate entry = LocalDate.ofEpochDay(person.entryDay());
        present = false;
        int next = 0;
        for (today = entry; !today.isAfter(last); today = today.plusDays(1)) {
            boolean wasPresent = present;
            if (wasPresent && today.getDayOfYear() == 1 && !today.isBefore(first)) {
                counts.merge(Marital.key("stock", region, today.getYear(), state), 1L, Long::sum);
            }
            if (today.equals(entry)) {
                state = person.state();
                region = person.region();
                since = person.stateSince() == UNKNOWN ? null : LocalDate.ofEpochDay(person.stateSince());
                enter(entry.equals(birth));
            }
            int children = 0;
            for (; next < events.size() && events.get(next).day() == today.toEpochDay(); next++) {
                Event event = events.get(next);
                children += event.type().kind() == EventKind.CHILDBIRTH ? event.children() : 0;
                boolean lastChild = next + 1 == events.size()
                        || events.get(next + 1).day() != event.day()
                        || events.get(next + 1).type().kind() != EventKind.CHILDBIRTH;
                apply(event, lastChild ? children : 0);
            }
            if (present && today.toEpochDay() == person.endDay()) {
                leave(FlowKind.CENSOR);
            }
            if (present) {
                count("exposure", completed(birth, today), state);
                if (since != null) {
                    count("duration-exposure", completed(birth, since), completed(since, today), state);
                }
            }
        }
    }

    private void apply(Event event, int children) {
        switch (event.type().kind()) {
            case ENTRY -> {
                since = null;
                enter(false);
            }
            case MOVE -> {
                count("flow", completed(birth, today), FlowKind.MOVE, state, state, event.region());
                region = event.region();
            }
            case TRANSITION -> {
                int to = event.type().to();
                count("flow", completed(birth, today), FlowKind.TRANSITION, state, to, UNKNOWN);
                if (since != null) {
                    count("duration-flow", completed(birth, since), completed(since, today), state, to);
                }
                state = to;
                since = today;
                present = Marital.STATES.isLive(to);
            }
            case CHILDBIRTH -> {
                if (children > 0) {
                    count("births", completed(birth, today), state, children);
                }
            }
            case EXIT -> leave(FlowKind.EXIT);
            case CENSOR -> leave(FlowKind.CENSOR);
        }
    }

    private void enter(boolean born) {
        present = true;
        since = born ? birth : since;
        if (!born && today.equals(first)) {
            count("stock", state);
        } else {
            count("flow", completed(birth, today), born ? FlowKind.BIRTH : FlowKind.ENTRY, UNKNOWN, state, UNKNOWN);
        }
    }

    private void leave(FlowKind kind) {
        count("flow", completed(birth, today), kind, state, UNKNOWN, UNKNOWN);
        present = false;
    }

    private void count(String table, Object... keys) {
        if (!today.isBefore(first) && today.isBefore(last)) {
            Object[] all = new Object[keys.length + 1];
            all[0] = today.getYear();
            System.arraycopy(keys, 0, all, 1, keys.length);
            counts.merge(Marital.key(table, region, all), 1L, Long::sum);
        }
    }

    /** In java.time, too, a year from 29 February is complete on 1 March of a common year. */
    private static int completed(LocalDate origin, LocalDate day) {
        return Period.between(origin, day).getYears();
    }
}
