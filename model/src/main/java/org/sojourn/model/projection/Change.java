package org.sojourn.model.projection;

import java.io.Serializable;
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
        /** By exit, by a move to another stratum, or by reaching the greatest age. */
        DEPARTURES,
        /** From other live states. */
        TRANSITIONS_IN,
        /** To other live states. */
        TRANSITIONS_OUT,
        END,
        /** The part of the departures that reached the greatest age. */
        AGED_OUT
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

    void add(Component component, int state, double amount) {
        amounts[state * COMPONENTS + component.ordinal()] += amount;
    }

    void add(Component component, double[] byState) {
        for (int state = 0; state < byState.length; state++) {
            add(component, state, byState[state]);
        }
    }

    /** Books the events of the person-years that were lived in a segment. */
    void live(Segment segment, Regime regime, double[] years) {
        for (int c = 0; c < regime.channels.length; c++) {
            Channels.Channel channel = regime.channels[c];
            double events = years[channel.from()] * regime.rate(c);
            if (channel.leaves()) {
                add(
                        channel.flow() == Flow.TRANSITION ? Component.DEATHS : Component.DEPARTURES,
                        channel.from(),
                        events);
            } else if (channel.flow() == Flow.TRANSITION) {
                add(Component.TRANSITIONS_OUT, channel.from(), events);
                add(Component.TRANSITIONS_IN, channel.to(), events);
            }
        }
        for (int state = 0; state < years.length; state++) {
            personYears += years[state];
            if (!segment.channels.sound && years[state] > 0) {
                Status met = segment.channels.rates.get(state).status();
                status = status.or(met);
                pooledYears += met == Status.POOLED ? years[state] : 0;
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
