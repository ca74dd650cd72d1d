package org.sojourn.model.lifetable;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.model.markov.Status;

/**
 * What becomes of one person from a start age on, by origin: the state at that age, or {@link LifeTable#ALL} for the
 * population alive then. Rows are found by their place in {@link #ages}.
 */
public final class Survivorship {
    /** Less than this of a person is rounding. */
    private static final double NOBODY = 1e-14;

    private final LifeTable table;
    private final boolean byOrigin;
    private final boolean hasPopulation;
    private final int cohorts;
    private final List<Integer> ages;
    private final List<double[]> survivors = new ArrayList<>();
    private final List<double[]> personYears = new ArrayList<>();
    private final List<Status[]> statuses = new ArrayList<>();

    Survivorship(LifeTable table, int start) {
        this.table = table;
        byOrigin = table.states <= LifeTable.MAX_STATES_IN_FULL;
        hasPopulation = start >= table.radixPlace;
        ages = new ArrayList<>(table.ages().subList(start, table.ages().size()));
        double[] alive = table.cohorts(start, byOrigin);
        cohorts = alive.length / table.states;
        Status[] status = new Status[cohorts];
        Arrays.fill(status, Status.OK);
        status[cohorts - 1] = table.improperPopulation[table.firstStretch[start]] ? Status.IMPROPER : Status.OK;
        for (int place = start; place < table.ages().size(); place++) {
            survivors.add(alive);
            double[] years = new double[alive.length];
            for (int s = table.firstStretch[place]; s < table.firstStretch[place + 1]; s++) {
                Stretch stretch = table.stretches.get(s);
                Passage.Flow flow = stretch.passage.forth(alive);
                for (int i = 0; i < alive.length; i++) {
                    boolean endless = stretch.recurrent[i / cohorts] && reaches(flow.personYears, i % cohorts, stretch);
                    years[i] += endless ? Double.POSITIVE_INFINITY : flow.personYears[i];
                    if (Math.abs(alive[i]) > NOBODY) {
                        status[i % cohorts] = status[i % cohorts].or(stretch.statuses[i / cohorts]);
                    }
                }
                alive = flow.survivors;
            }
            personYears.add(years);
            statuses.add(status.clone());
        }
        if (!table.isComplete() && table.endAge() == Math.rint(table.endAge())) {
            ages.add((int) table.endAge());
            survivors.add(alive);
            personYears.add(Arrays.stream(alive).map(unknown -> Double.NaN).toArray());
            statuses.add(status);
        }
    }

    /** Returns the ages of the rows. A table that ends at a whole age has a last row there, with survivors alone. */
    public List<Integer> ages() {
        return List.copyOf(ages);
    }

    /** Tells whether an origin is followed; see {@link LifeTable#MAX_STATES_IN_FULL}. */
    public boolean has(int origin) {
        return origin == ALL ? hasPopulation : byOrigin;
    }

    /** Returns the chance of being in a state at the age of a row. */
    public double survivors(int origin, int place, int state) {
        return value(survivors.get(place), origin, state);
    }

    /** Returns the years lived in a state from the age of a row up to that of the next; NaN if there is no number. */
    public double personYears(int origin, int place, int state) {
        double years = value(personYears.get(place), origin, state);
        return Double.isFinite(years) ? years : Double.NaN;
    }

    public Status status(int origin, int place, int state) {
        Status status = statuses.get(place)[column(origin)];
        if (place < ages.size() - 1) {
            return status;
        }
        if (!table.isComplete()) {
            return status.or(Status.INCOMPLETE);
        }
        return value(personYears.get(place), origin, state) == Double.POSITIVE_INFINITY ? Status.ENDLESS : status;
    }

    private boolean reaches(double[] entered, int cohort, Stretch stretch) {
        for (int state = 0; state < table.states; state++) {
            if (stretch.recurrent[state] && entered[state * cohorts + cohort] != 0) {
                return true;
            }
        }
        return false;
    }

    private double value(double[] block, int origin, int state) {
        int column = column(origin);
        if (state != ALL) {
            return block[state * cohorts + column];
        }
        double sum = 0;
        for (int j = 0; j < table.states; j++) {
            sum += block[j * cohorts + column];
        }
        return sum;
    }

    private int column(int origin) {
        if (!has(origin)) {
            throw new IllegalArgumentException("The origin " + origin + " is not followed");
        }
        return origin == ALL ? cohorts - 1 : origin;
    }
}
