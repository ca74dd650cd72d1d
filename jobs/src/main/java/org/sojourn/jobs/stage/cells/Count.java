package org.sojourn.jobs.stage.cells;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Stratum;

/**
 * One row of stocks, flows, exposures or births, from a register or a published table. States are numbered as they are
 * configured, and the stratum holds the region, whatever {@code estimate.space} is.
 *
 * @param year the first year; for a stock its 1 January. A stock always has a year, a cohort and an age
 * @param state the state of a stock, an exposure or a parent; the state left; or the state born or entered into
 * @param to the state that a transition leads to, or the children in a confinement; else {@link #NONE}
 * @param toRegion the region that a move leads to, if it is known
 * @param amount persons, events or person-years
 */
public record Count(
        Kind kind,
        Stratum stratum,
        Span year,
        Span cohort,
        Span age,
        int state,
        int to,
        @Nullable String toRegion,
        double amount)
        implements Serializable {

    public static final int NONE = -1;

    /** What is counted. */
    public enum Kind {
        STOCK,
        EXPOSURE,
        CONFINEMENT,
        BIRTH,
        CENSOR,
        ENTRY,
        EXIT,
        MOVE,
        TRANSITION;

        /** Returns the kind that a value of the column {@code kind} names, or null. */
        static @Nullable Kind ofFlow(String name) {
            return switch (name) {
                case "birth" -> BIRTH;
                case "censor" -> CENSOR;
                case "entry" -> ENTRY;
                case "exit" -> EXIT;
                case "move" -> MOVE;
                case "transition" -> TRANSITION;
                default -> null;
            };
        }

        /** Tells whether the flow comes from outside the population. */
        boolean isArrival() {
            return this == BIRTH || this == ENTRY;
        }
    }

    Count within(Span years, Span cohorts, Span ages) {
        return new Count(kind, stratum, years, cohorts, ages, state, to, toRegion, amount);
    }
}
