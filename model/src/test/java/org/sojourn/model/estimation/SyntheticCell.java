package org.sojourn.model.estimation;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A period-cohort cell made from known rates. The last column of the rates and events leads out of the live states. */
public final class SyntheticCell {
    final double years;
    final double[] opening;
    final double[] arrivals;
    final double[][] rates;
    final double[][] events;

    /** Returns the cell whose events are the expected ones. */
    SyntheticCell(double years, double[] opening, double[] arrivals, double[][] rates) {
        this(years, opening, arrivals, rates, new double[opening.length][opening.length + 1]);
        double[] exposures = PlainGill.expectedExposures(opening, arrivals, rates, years);
        for (int i = 0; i < opening.length; i++) {
            for (int j = 0; j <= opening.length; j++) {
                events[i][j] = rates[i][j] * exposures[i];
            }
        }
    }

    private SyntheticCell(double years, double[] opening, double[] arrivals, double[][] rates, double[][] events) {
        this.years = years;
        this.opening = opening;
        this.arrivals = arrivals;
        this.rates = rates;
        this.events = events;
    }

    /**
     * Returns an open cell of one year with its expected events. A cycle runs through all the live states, about half the
     * other pairs are linked, and a state is left at up to {@code pace} times a year.
     */
    public static SyntheticCell random(int states, double pace, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] opening = new double[states];
        double[] arrivals = new double[states];
        double[][] rates = new double[states][states + 1];
        for (int i = 0; i < states; i++) {
            opening[i] = i == 0 || random.nextInt(4) > 0 ? Math.floor(Math.pow(10, random.nextDouble(1, 5))) : 0;
            arrivals[i] = random.nextBoolean() ? random.nextInt(1000) : 0;
            double own = pace * random.nextDouble(0.02, 1) / states;
            for (int j = 0; j <= states; j++) {
                boolean linked = j == (i + 1) % states || random.nextBoolean();
                rates[i][j] = j != i && linked ? own * random.nextDouble(0.1, 1) : 0;
            }
        }
        return new SyntheticCell(1, opening, arrivals, rates);
    }

    public int states() {
        return opening.length;
    }

    public CellAccounts accounts() {
        return builder(false).build();
    }

    CellAccounts.Builder builder(boolean arrivalsAreBirths) {
        CellAccounts.Builder accounts = CellAccounts.builder(states(), years);
        for (int i = 0; i < states(); i++) {
            accounts.opening(i, opening[i]).departures(i, events[i][states()]);
            accounts.births(i, arrivalsAreBirths ? arrivals[i] : 0).arrivals(i, arrivalsAreBirths ? 0 : arrivals[i]);
            for (int j = 0; j < states(); j++) {
                if (events[i][j] > 0) {
                    accounts.transitions(i, j, events[i][j]);
                }
            }
        }
        return accounts;
    }

    double eventsFrom(int state) {
        return Arrays.stream(events[state]).sum();
    }

    /** Returns the cell with the events of simulated persons; arrivals come at uniform times in its first years. */
    SyntheticCell drawn(SplittableRandom random, double arrivalYears) {
        double[][] counts = new double[states()][states() + 1];
        double[] leaving = Arrays.stream(rates)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        for (int first = 0; first < states(); first++) {
            for (int person = 0; person < opening[first] + arrivals[first]; person++) {
                double time = person < opening[first] ? 0 : random.nextDouble(arrivalYears);
                for (int state = first; state < states(); ) {
                    time += random.nextExponential() / leaving[state];
                    if (!(time < years)) {
                        break;
                    }
                    int next = 0;
                    for (double u = random.nextDouble(leaving[state]); u >= rates[state][next]; next++) {
                        u -= rates[state][next];
                    }
                    counts[state][next]++;
                    state = next;
                }
            }
        }
        return new SyntheticCell(years, opening, arrivals, rates, counts);
    }
}
