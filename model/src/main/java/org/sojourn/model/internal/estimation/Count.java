package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.counts.ImpossibleCounts;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;

/**
 * One row of stocks, flows, exposures or births, in the one form that a register and a published table share.
 *
 * @param occurrence what happened; null exactly where the measure is not {@code EVENTS}
 * @param year the first year; for a stock its 1 January. A stock always has a year, a cohort and an age
 * @param state the state of a stock, an exposure or a parent; the state left; or the state born or entered into
 * @param toRegion the region that a move leads to, if it is known
 * @param amount persons, events or person-years; NaN in a published row that has no value, until it is stored
 */
public record Count(
        Stratum stratum,
        Measure measure,
        @Nullable Occurrence occurrence,
        Span year,
        Span cohort,
        Span age,
        int state,
        @Nullable Region toRegion,
        double amount)
        implements Serializable {

    /** Tells whether a kind of flow comes from outside the population. */
    public static boolean isArrival(FlowKind kind) {
        return kind == FlowKind.BIRTH || kind == FlowKind.ENTRY;
    }

    public boolean isStock() {
        return opensYear() || closesYear();
    }

    /** Tells whether this is a stock that its year starts with. */
    public boolean opensYear() {
        return measure == Measure.STOCK || measure == Measure.OPENING_STOCK;
    }

    /** Tells whether this is a stock that the year before it ends with. */
    public boolean closesYear() {
        return measure == Measure.STOCK || measure == Measure.CLOSING_STOCK;
    }

    public boolean hasValue() {
        return !Double.isNaN(amount);
    }

    /** Returns a row with no value as one that adds nothing, and still makes its cell. {@link Missing} tells the rest. */
    public Count orNothing() {
        return hasValue() ? this : new Count(stratum, measure, occurrence, year, cohort, age, state, toRegion, 0);
    }

    public boolean is(FlowKind kind) {
        return occurrence != null && occurrence.kind() == kind;
    }

    /**
     * Returns this count in the strata and the states of a model. Where regions are states, a move to one of them is a
     * transition; a transition may then lead to the state that it leaves.
     */
    public Count within(RegionalSpace space) {
        if (!space.regionsAreStates()) {
            return this;
        }
        int from = stratum.stateIn(space, state);
        if (from < 0) {
            throw new ImpossibleCounts("The input counts persons in " + stratum
                    + ", but that region has no rates. Add its flows, or remove its rows.");
        }
        int to = occurrence != null && occurrence.isTransition()
                ? stratum.stateIn(space, occurrence.target())
                : toRegion == null ? -1 : space.stateOf(state, toRegion.code());
        Occurrence inModel = to < 0 ? occurrence : Occurrence.transition(to);
        return new Count(stratum.acrossRegions(), measure, inModel, year, cohort, age, from, null, amount);
    }

    /** Returns a share of this count, in another region and with another destination. */
    public Count between(Region region, @Nullable Region to, double share) {
        return new Count(stratum.in(region), measure, occurrence, year, cohort, age, state, to, share * amount);
    }

    Count over(Span years, Span cohorts, Span ages) {
        return new Count(stratum, measure, occurrence, years, cohorts, ages, state, toRegion, amount);
    }
}
