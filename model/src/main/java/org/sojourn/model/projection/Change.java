package org.sojourn.model.projection;

import java.io.Serializable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.markov.Status;

/** The expected components of change in one calendar year: in each state, start + inflows − outflows = end. */
public final class Change implements Serializable {
    private static final long serialVersionUID = 1;

    /** The entries of the account. */
    public enum Component {
        START,
        BIRTHS,
        /** Transitions into absorbing states. */
        DEATHS,
        ARRIVALS,
        /** By exit, by a move to another stratum, as negative entrants, or by reaching the greatest age. */
        DEPARTURES,
        /** From other live states. */
        TRANSITIONS_IN,
        /** To other live states. */
        TRANSITIONS_OUT,
        END,
        /** The part of the departures that reached the greatest age. */
        AGED_OUT,
        /** The negative entrants who could not leave, since nobody was left at their age. They are no part of the account. */
        UNMET,
        /** The net gain from being scaled to another projection: a part of the arrivals or, if negative, of the departures. */
        ADJUSTMENT,
        /** The part of the arrivals that came from other strata. */
        MOVES_IN,
        /** The part of the departures that went to other strata. */
        MOVES_OUT
    }

    private static final int COMPONENTS = Component.values().length;

    private final double[] amounts;
    private double personYears;
    private double pooledYears;
    private Status status = Status.OK;

    Change(int states) {
        amounts = new double[COMPONENTS * states];
    }

    public double of(Component component, int state) {
        return amounts[state * COMPONENTS + component.ordinal()];
    }

    /** Returns the sum over the states. */
    public double total(Component component) {
        double sum = 0;
        for (int k = component.ordinal(); k < amounts.length; k += COMPONENTS) {
            sum += amounts[k];
        }
        return sum;
    }

    /** Returns the gravest status of the rates that anyone lived under in the year. */
    public Status status() {
        return status;
    }

    /** Returns the same flows between other persons by state, with the arrivals or departures that balance the account. */
    public Change between(double[] start, double[] end) {
        Change adjusted = new Change(start.length);
        System.arraycopy(amounts, 0, adjusted.amounts, 0, amounts.length);
        for (int state = 0; state < start.length; state++) {
            double gain = (end[state] - of(Component.END, state)) - (start[state] - of(Component.START, state));
            adjusted.add(Component.ADJUSTMENT, state, gain);
            adjusted.add(gain > 0 ? Component.ARRIVALS : Component.DEPARTURES, state, Math.abs(gain));
            adjusted.amounts[state * COMPONENTS + Component.START.ordinal()] = start[state];
            adjusted.amounts[state * COMPONENTS + Component.END.ordinal()] = end[state];
        }
        adjusted.personYears = personYears;
        adjusted.pooledYears = pooledYears;
        adjusted.status = status;
        return adjusted;
    }

    void add(Component component, int state, double amount) {
        amounts[state * COMPONENTS + component.ordinal()] += amount;
    }

    void add(Component component, double[] byState) {
        for (int state = 0; state < byState.length; state++) {
            add(component, state, byState[state]);
        }
    }

    /** Books the events of the person-years, by state, that were lived under some rates. */
    void book(Intensities intensities, double[] years) {
        Risks risks = intensities.risks;
        for (int r = 0; r < risks.count(); r++) {
            int from = risks.from(r);
            double events = years[from] * intensities.rate(r);
            if (risks.leaves(r)) {
                add(risks.rate(r).occurrence().isTransition() ? Component.DEATHS : Component.DEPARTURES, from, events);
            } else if (risks.to(r) != from) {
                add(Component.TRANSITIONS_OUT, from, events);
                add(Component.TRANSITIONS_IN, risks.to(r), events);
            }
        }
        for (int state = 0; state < years.length; state++) {
            personYears += years[state];
            add(Component.MOVES_OUT, state, years[state] * intensities.moves(state));
            if (!risks.isSound() && years[state] > 0) {
                status = status.or(risks.status(state));
                pooledYears += risks.status(state) == Status.POOLED ? years[state] : 0;
            }
        }
    }

    double personYears() {
        return personYears;
    }

    double pooledYears() {
        return pooledYears;
    }
}
