package org.sojourn.model.history;

import java.util.ArrayList;
import java.util.List;

/** Finds the order of one day's changes of state that lets the most of that day's events apply. */
final class SameDayOrder {
    /** Enough to try every order of seven changes; with more, the best order found by then stands. */
    private static final int MAX_STEPS = 15_000;

    private final List<EventType> changes;
    private final List<EventType> endings;
    private final List<Integer> path = new ArrayList<>();
    private List<Integer> best = List.of();
    private int bestCount = -1;
    private int steps;

    private SameDayOrder(List<EventType> changes, List<EventType> endings) {
        this.changes = changes;
        this.endings = endings;
    }

    /**
     * Returns the places of all the changes: a chain that applies, and then the rest. Among equally good chains, the
     * order of the list decides.
     *
     * @param endings the day's transitions to absorbing states, of which one can follow the chain
     */
    static List<Integer> of(int state, List<EventType> changes, List<EventType> endings) {
        SameDayOrder search = new SameDayOrder(changes, endings);
        search.extend(state);
        List<Integer> order = new ArrayList<>(search.best);
        for (int place = 0; place < changes.size(); place++) {
            if (!order.contains(place)) {
                order.add(place);
            }
        }
        return order;
    }

    private void extend(int state) {
        boolean extended = false;
        for (int place = 0; place < changes.size() && steps < MAX_STEPS; place++) {
            if (changes.get(place).appliesIn(state) && !path.contains(place)) {
                steps++;
                extended = true;
                path.add(place);
                extend(changes.get(place).to());
                path.remove(path.size() - 1);
            }
        }
        int count = path.size() + (endings.stream().anyMatch(ending -> ending.appliesIn(state)) ? 1 : 0);
        if (!extended && count > bestCount) {
            best = List.copyOf(path);
            bestCount = count;
        }
    }
}
