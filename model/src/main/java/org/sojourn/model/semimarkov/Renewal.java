package org.sojourn.model.semimarkov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.Status;

/**
 * The age-dependent semi-Markov model in whole years, one duration after another (Rajulton, equations 13 to 17).
 *
 * <p>With w the chance that a stay still lasts and q the chances of the next year's jump, a(x, t) = w(x, t − 1) q.
 * Littman's recursion is m(x, t) = Σ m(x, s) a(x + s, t − s) over s from 0 to t − 1, with m(x, 0) = I, and the chance of
 * being in a live state is Σ m(x, s) w(x + s, t − s). A jump counts at the end of its year, so a year has at most one.
 *
 * <p>The terms m(x, s) w(x + s, t − s) are kept from year to year. Those that the rate by age applies to are added up
 * before they are spread over the destinations, so a long duration costs little more per year than a short one.
 */
public final class Renewal implements Iterator<Passages> {
    private final StayRates rates;
    private final Conversion conversion;
    private final int entryAge;
    private final int durations;
    private final int live;
    private final int size;

    /** By origin, by state and by the year s in which the state was entered: the chance of still being in that stay. */
    private final double[][][] staying;

    private final double[] meanStay;
    private final Status[] status;
    private final Status[] laterStatus;
    private Matrix firstPassage;
    private Matrix entries;
    private int duration;

    /** Starts at an entry age; the rates must cover all the durations from it. */
    public Renewal(StayRates rates, Conversion conversion, int entryAge, int durations) {
        if (durations < 0 || rates.yearsCovered(entryAge, durations) < durations) {
            throw new IllegalArgumentException("The rates do not cover " + durations + " years from age " + entryAge);
        }
        this.rates = rates;
        this.conversion = conversion;
        this.entryAge = entryAge;
        this.durations = durations;
        live = rates.states().liveCount();
        size = rates.states().size();
        staying = new double[live][live][durations + 1];
        for (int origin = 0; origin < live; origin++) {
            staying[origin][origin][0] = 1;
        }
        meanStay = new double[live];
        status = new Status[live];
        Arrays.fill(status, Status.OK);
        laterStatus = status.clone();
        firstPassage = Matrix.zero(live, size);
        entries = firstPassage;
    }

    @Override
    public boolean hasNext() {
        return duration < durations;
    }

    @Override
    public Passages next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        double[][] first = new double[live][size];
        double[][] arrivals = new double[live][size];
        for (int state = 0; state < live; state++) {
            leave(state, first[state], arrivals);
        }
        duration++;
        List<Passages.Stay> stays = new ArrayList<>();
        for (int origin = 0; origin < live; origin++) {
            for (int state = 0; state < live; state++) {
                staying[origin][state][duration] = arrivals[origin][state];
            }
            double lasts = staying[origin][origin][0];
            meanStay[origin] += lasts;
            stays.add(new Passages.Stay(lasts, meanStay[origin], status[origin], laterStatus[origin]));
        }
        Matrix density = Matrix.ofRows(first);
        Matrix entered = Matrix.ofRows(arrivals);
        firstPassage = firstPassage.plus(density);
        entries = entries.plus(entered);
        return new Passages(
                duration,
                firstPassage,
                density,
                entered.block(0, 0, live, live),
                entries.block(0, 0, live, live),
                Matrix.of(live, size, this::stateProbability),
                stays);
    }

    /** Lets a year pass for every stay in a state, and adds those who leave to the arrivals by origin. */
    private void leave(int state, double[] firstJumps, double[][] arrivals) {
        Jumps byAge = new Jumps(rates.ofAge(state, entryAge + duration), conversion);
        double[] underRateByAge = new double[live];
        for (int began = 0; began <= duration; began++) {
            StateRates own = rates.own(state, entryAge + began, duration - began);
            Jumps jumps = own == null ? byAge : new Jumps(own, conversion);
            if (began == 0 && staying[state][state][0] != 0) {
                jumps.spread(staying[state][state][0], firstJumps);
                status[state] = status[state].or(jumps.status());
            }
            for (int origin = 0; origin < live; origin++) {
                double persons = staying[origin][state][began];
                if (persons != 0) {
                    if (own == null) {
                        underRateByAge[origin] += persons;
                    } else {
                        jumps.spread(persons, arrivals[origin]);
                    }
                    staying[origin][state][began] = persons * jumps.stay();
                    laterStatus[origin] = laterStatus[origin].or(jumps.status());
                }
            }
        }
        for (int origin = 0; origin < live; origin++) {
            byAge.spread(underRateByAge[origin], arrivals[origin]);
        }
    }

    private double stateProbability(int origin, int state) {
        if (state >= live) {
            return entries.get(origin, state);
        }
        double sum = 0;
        for (int began = 0; began <= duration; began++) {
            sum += staying[origin][state][began];
        }
        return sum;
    }
}
