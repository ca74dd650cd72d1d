package org.sojourn.model.history;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.model.history.History.Confinement;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.StateSpace;

/** Follows one person through changes that are known to apply, in their order, and notes the stays between them. */
final class HistoryBuilder {
    private final StateSpace states;
    private final int birthDay;
    private final List<Stay> stays = new ArrayList<>();
    private final List<Confinement> confinements = new ArrayList<>(0);
    private boolean present;
    private int start;
    private int state;
    private int region;
    private int since;
    private FlowKind opening = FlowKind.ENTRY;

    HistoryBuilder(StateSpace states, int birthDay) {
        this.states = states;
        this.birthDay = birthDay;
    }

    boolean isPresent() {
        return present;
    }

    boolean isAbsorbed() {
        return !states.isLive(state);
    }

    /** Returns the present state or, of someone absent, the last. */
    int state() {
        return state;
    }

    int region() {
        return region;
    }

    /** A first entry on the day of birth is the birth. */
    void enter(int day, int newState, int newRegion, int stateSince) {
        boolean born = day == birthDay && stays.isEmpty();
        present = true;
        start = day;
        state = newState;
        region = newRegion;
        since = born ? day : stateSince;
        opening = born ? FlowKind.BIRTH : FlowKind.ENTRY;
    }

    /** A move within the region is no flow. */
    void moveTo(int day, int newRegion) {
        if (newRegion != region) {
            close(day, FlowKind.MOVE, newRegion);
            region = newRegion;
        }
    }

    void changeTo(int day, int newState) {
        if (newState != state) {
            close(day, FlowKind.TRANSITION, newState);
            state = newState;
            since = day;
            present = states.isLive(newState);
        }
    }

    void leave(int day, FlowKind kind) {
        close(day, kind, History.UNKNOWN);
        present = false;
    }

    /** The children of one day are one confinement. */
    void giveBirth(int day, int children) {
        int last = confinements.size() - 1;
        if (last >= 0 && confinements.get(last).day() == day) {
            Confinement twin = confinements.get(last);
            confinements.set(last, new Confinement(day, twin.state(), twin.region(), twin.children() + children));
        } else {
            confinements.add(new Confinement(day, state, region, children));
        }
    }

    /** Returns the history of someone who is no longer present. */
    History build() {
        return new History(birthDay, stays, confinements);
    }

    private void close(int day, FlowKind closing, int next) {
        stays.add(new Stay(start, day, state, region, since, opening, closing, next));
        start = day;
        opening = closing;
    }
}
