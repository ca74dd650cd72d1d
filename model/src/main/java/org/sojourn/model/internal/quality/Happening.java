package org.sojourn.model.internal.quality;

import java.util.List;
import org.sojourn.model.internal.quality.Gaps.Pace;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.StateSpace;

/** Numbers the kinds of event in which a register can have a gap: these constants, and then the transitions to each state. */
enum Happening {
    BIRTH("newborn persons", Pace.JOINING),
    ENTRY("entries", Pace.JOINING),
    EXIT("exits", Pace.CHANGING),
    MOVE("moves", Pace.CHANGING),
    ARRIVAL("arrivals from other regions", Pace.CHANGING),
    CHILDBIRTH("childbirths", Pace.STEADY);

    private static final List<Happening> ALL = List.of(values());

    private final String what;
    private final Pace pace;

    Happening(String what, Pace pace) {
        this.what = what;
        this.pace = pace;
    }

    static int count(StateSpace states) {
        return ALL.size() + states.size();
    }

    /** Returns the number of a flow; -1 for a censor, which may come at any time and in any number. */
    static int of(FlowKind kind, int toState) {
        return switch (kind) {
            case BIRTH -> BIRTH.number();
            case ENTRY -> ENTRY.number();
            case EXIT -> EXIT.number();
            case MOVE -> MOVE.number();
            case CHILDBIRTH -> CHILDBIRTH.number();
            case TRANSITION -> ALL.size() + toState;
            case CENSOR -> -1;
        };
    }

    static String what(int number, StateSpace states) {
        return number < ALL.size() ? ALL.get(number).what : "transitions to " + states.name(number - ALL.size());
    }

    static Pace pace(int number, StateSpace states) {
        if (number < ALL.size()) {
            return ALL.get(number).pace;
        }
        return states.isLive(number - ALL.size()) ? Pace.CHANGING : Pace.STEADY;
    }

    @SuppressWarnings("EnumOrdinal") // the numbers are never stored
    int number() {
        return ordinal();
    }
}
