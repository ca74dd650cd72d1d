package org.sojourn.model.estimation;

import java.util.Arrays;

/**
 * The stocks and flows of one period-cohort cell: Keilman and Gill's Y(0) and N, with the arrivals of an open cell. Only
 * live states are numbered; a death, an exit, a censoring and a move out are all departures.
 */
public final class CellAccounts {
    /** A closing stock this small beside the persons who passed through the state is rounding. */
    private static final double ROUNDING = 1e-12;

    private final double years;
    private final double birthYears;
    private final double[] opening;
    private final double[] arrivals;
    private final double[] births;
    private final double[] inflow;
    private final double[] outflow;
    private final double[] netMigration;
    private final int[] origins;
    private final int[] destinations;
    private final double[] transitions;

    private CellAccounts(Builder builder) {
        years = builder.years;
        birthYears = builder.birthYears;
        opening = builder.opening.clone();
        arrivals = builder.arrivals.clone();
        births = builder.births.clone();
        outflow = builder.departures.clone();
        origins = Arrays.copyOf(builder.origins, builder.size);
        destinations = Arrays.copyOf(builder.destinations, builder.size);
        transitions = Arrays.copyOf(builder.transitions, builder.size);
        inflow = new double[opening.length];
        for (int k = 0; k < transitions.length; k++) {
            outflow[origins[k]] += transitions[k];
            inflow[destinations[k]] += transitions[k];
        }
        netMigration = new double[opening.length];
        for (int state = 0; state < builder.closing.length; state++) {
            double net = rounded(state, builder.closing[state] - closing(state));
            netMigration[state] = net;
            if (net < 0) {
                outflow[state] -= net;
            } else if (state == 0 && birthYears > 0 && births[state] == 0) {
                births[state] = net;
                netMigration[state] = 0;
            } else {
                arrivals[state] += net;
            }
        }
    }

    /** Starts the accounts of a cohort that is followed for some years. */
    public static Builder builder(int liveStates, double years) {
        return new Builder(liveStates, years);
    }

    int stateCount() {
        return opening.length;
    }

    public double years() {
        return years;
    }

    public double opening(int state) {
        return opening[state];
    }

    /** Returns all who came into a state: by birth, from outside, or from another state. */
    public double entered(int state) {
        return births[state] + arrivals[state] + inflow[state];
    }

    /** Returns all who left a state, for another or for none. */
    public double left(int state) {
        return outflow[state];
    }

    /** Returns Y(h), equation 8. It is negative where the flows overdraw the state. */
    public double closing(int state) {
        return rounded(state, opening[state] + entered(state) - outflow[state]);
    }

    /** Returns the stated closing stock less what the flows give. It is counted among the arrivals or departures. */
    public double netMigration(int state) {
        return netMigration[state];
    }

    double arrivals(int state) {
        return arrivals[state];
    }

    double births(int state) {
        return births[state];
    }

    /** Returns the share of the cell, from its start, over which births are spread. */
    double birthShare() {
        return birthYears > 0 ? birthYears / years : 1;
    }

    int transitionCount() {
        return transitions.length;
    }

    int origin(int transition) {
        return origins[transition];
    }

    int destination(int transition) {
        return destinations[transition];
    }

    double events(int transition) {
        return transitions[transition];
    }

    /** Returns h (Y(0) + Y(h)) / 2, equation 4, plus the years gained by births that end before the cell does. */
    double linearExposure(int state) {
        return years * (opening[state] + closing(state) + births[state] * (1 - birthShare())) / 2;
    }

    void requireNotOverdrawn() {
        for (int state = 0; state < stateCount(); state++) {
            if (closing(state) < 0) {
                throw new IllegalArgumentException("The flows overdraw state " + state + " by " + -closing(state));
            }
        }
    }

    private double rounded(int state, double persons) {
        return Math.abs(persons) <= ROUNDING * (opening[state] + entered(state)) ? 0 : persons;
    }

    /** Collects the counts, which add up when given twice. Each must be finite and not negative. */
    public static final class Builder {
        private final double years;
        private final double[] opening;
        private final double[] arrivals;
        private final double[] births;
        private final double[] departures;
        private double[] closing = {};
        private double birthYears;
        private int[] origins = new int[4];
        private int[] destinations = new int[4];
        private double[] transitions = new double[4];
        private int size;

        private Builder(int liveStates, double years) {
            if (!(years > 0 && years < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("A cell cannot last " + years + " years");
            }
            this.years = years;
            opening = new double[liveStates];
            arrivals = new double[liveStates];
            births = new double[liveStates];
            departures = new double[liveStates];
        }

        /** Says that the cohort is being born during the cell's first years. Else births are spread over all of it. */
        public Builder bornDuring(double firstYears) {
            if (!(firstYears > 0 && firstYears <= years)) {
                throw new IllegalArgumentException("Births cannot take " + firstYears + " of " + years + " years");
            }
            birthYears = firstYears;
            return this;
        }

        public Builder opening(int state, double persons) {
            opening[state] += checked(persons);
            return this;
        }

        /**
         * States a closing stock; those of the other states are then zero unless they are stated too. What the flows do
         * not explain is net migration, or the births of a cohort that is being born and has none.
         */
        public Builder closing(int state, double persons) {
            closing = closing.length == 0 ? new double[opening.length] : closing;
            closing[state] += checked(persons);
            return this;
        }

        public Builder births(int state, double persons) {
            births[state] += checked(persons);
            return this;
        }

        public Builder arrivals(int state, double persons) {
            arrivals[state] += checked(persons);
            return this;
        }

        public Builder departures(int state, double persons) {
            departures[state] += checked(persons);
            return this;
        }

        /** Adds transitions from one live state to another. */
        public Builder transitions(int from, int to, double events) {
            if (from == to || Math.min(from, to) < 0 || Math.max(from, to) >= opening.length) {
                throw new IllegalArgumentException("There is no transition from state " + from + " to " + to);
            }
            if (checked(events) > 0) {
                if (size == transitions.length) {
                    origins = Arrays.copyOf(origins, 2 * size);
                    destinations = Arrays.copyOf(destinations, 2 * size);
                    transitions = Arrays.copyOf(transitions, 2 * size);
                }
                origins[size] = from;
                destinations[size] = to;
                transitions[size++] = events;
            }
            return this;
        }

        public CellAccounts build() {
            return new CellAccounts(this);
        }

        private static double checked(double count) {
            if (!(count >= 0 && count < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("A count must be finite and not negative, not " + count);
            }
            return count;
        }
    }
}
