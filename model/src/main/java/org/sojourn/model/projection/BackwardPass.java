package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.numeric.Dense;

/**
 * Finds the value v of a person, by age, year and state: what she and her descendants are expected to add to each
 * column. It solves the backward equation from the greatest age down, on the middle line of each cohort, and weighs the
 * mean value in each Lexis triangle by the triangle's exact person-years.
 */
final class BackwardPass {
    /** By t and origin: the sum, over the year's births, of the mother's value just after. */
    final double[][][] mothers;

    /** By t and origin: the ordered pairs of children from one confinement. */
    final double[][] twins;

    final RateError rateError;

    private final Course course;
    private final AgeAxis axis;
    private final Columns columns;
    private final double[][][] childValues;
    private final boolean ofTotals;
    private final int horizon;

    /** By t and state: the values on 1 January, and on the birthday in the middle of the year. */
    private final double[][][] newYear;

    private final double[][][] birthday;
    private final double[][] mean;
    private final double[][] ofChild;
    private final double[] lean;

    /**
     * Runs the pass.
     *
     * @param childValues by t and origin, the value of a newborn child; empty without fertility
     * @param ofTotals whether each set starts with this population's totals by state. If not, the columns count births,
     *     and neither the ages without fertility nor the error of the rates is needed
     */
    BackwardPass(Course course, Columns columns, double[][][] childValues, boolean ofTotals) {
        this.course = course;
        this.columns = columns;
        this.childValues = childValues;
        this.ofTotals = ofTotals;
        axis = course.axis;
        horizon = axis.plan.horizon();
        rateError = new RateError(columns, axis.states);
        mothers = new double[horizon][][];
        twins = Dense.zeros(horizon, axis.origins.length);
        newYear = new double[horizon + 1][][];
        birthday = new double[horizon][][];
        mean = Dense.zeros(axis.states, columns.width());
        ofChild = new double[axis.states][];
        lean = new double[axis.states];
        for (int t = 0; t <= horizon; t++) {
            newYear[t] = Dense.zeros(axis.states, t == 0 ? columns.width() : columns.open(t - 1));
        }
        Arrays.setAll(birthday, t -> Dense.zeros(axis.states, columns.open(t)));
        Arrays.setAll(mothers, t -> Dense.zeros(axis.origins.length, columns.open(t)));
        for (int set = 0; ofTotals && set < columns.sets; set++) {
            for (int state = 0; state < axis.states; state++) {
                newYear[columns.horizon(set)][state][columns.first(set) + state] = 1;
            }
        }
        int lowest = ofTotals && axis.isEstimated() ? 0 : axis.firstFertileAge;
        for (int age = (ofTotals ? axis.plan.maxAge() : axis.endOfFertility) - 1; age >= lowest; age--) {
            descend(age, false);
            descend(age, true);
            rateError.settle(age);
        }
    }

    /** Takes every year's values back over half a year of age: to 1 January, or from there to the birthday before. */
    private void descend(int age, boolean afterBirthday) {
        double from = afterBirthday ? age : age + 0.5;
        Passage passage = new Passage(axis, from, from + 0.5);
        List<Segment> segments = axis.at(age);
        List<double[][]> ofRates = new ArrayList<>();
        List<double[][]> ofStreams = new ArrayList<>();
        for (Segment segment : segments) {
            ofRates.add(
                    ofTotals && segment.channels.estimated ? rateError.derivatives(segment.channels) : new double[0][]);
            ofStreams.add(segment.arrivals.stream()
                    .map(stream -> ofTotals && stream.variance() > 0 ? rateError.derivative(stream) : new double[0])
                    .toArray(double[][]::new));
        }
        Regime leaning = null;
        for (int t = 0; t < horizon; t++) {
            int year = axis.plan.baseYear() + t;
            double[][] start = afterBirthday ? birthday[t] : newYear[t];
            double[][] end = afterBirthday ? newYear[t + 1] : birthday[t];
            passage.enter(year);
            if (!passage.pieces[0].regime.equals(leaning)) {
                leaning = passage.pieces[0].regime;
                lean(leaning);
            }
            step(passage, t, start, end);
            for (int s = 0; s < segments.size(); s++) {
                Segment segment = segments.get(s);
                Regime regime = segment.regime(year);
                int place = course.place(segment, afterBirthday);
                if (regime.fertile) {
                    countBirths(regime, t, place);
                }
                RateError.add(ofRates.get(s), regime, course.lived.get(t), place, mean, ofChild, columns.open(t));
                addEntrants(segment, ofStreams.get(s), t, afterBirthday);
            }
        }
    }

    /**
     * Sets the weight of the start in the mean value over half a year: one half for slow rates, and rising to 1 as in
     * the mean of an exponential, since the value of a state that is soon left differs from the next one's only at the end.
     */
    private void lean(Regime regime) {
        for (int state = 0; state < lean.length; state++) {
            double x = regime.outflow[state] / 2;
            lean[state] = x < 0.1 ? 0.5 + x / 12 : -1 / Math.expm1(-x) - 1 / x;
        }
    }

    private void step(Passage passage, int t, double[][] start, double[][] end) {
        int width = columns.open(t);
        double[][] transitions = passage.transitions();
        double[][] children = passage.children();
        for (int state = 0; state < axis.states; state++) {
            double[] first = start[state];
            Dense.setProduct(first, transitions[state], end, width);
            if (children != null) {
                Dense.addProduct(first, children[state], childValues[t], width);
            }
            double[] last = end[state];
            double[] middle = mean[state];
            double weight = lean[state];
            for (int j = 0; j < width; j++) {
                middle[j] = last[j] + weight * (first[j] - last[j]);
            }
            if (childValues.length > 0) {
                ofChild[state] = childValues[t][axis.originOf[state]];
            }
        }
    }

    private void countBirths(Regime regime, int t, int place) {
        double[] lived = course.lived.get(t);
        for (int state = 0; state < axis.states; state++) {
            int origin = axis.originOf[state];
            Dense.add(mothers[t][origin], lived[place + state] * regime.children[state], mean[state], columns.open(t));
            twins[t][origin] += lived[place + state] * regime.twins[state];
        }
    }

    private void addEntrants(Segment segment, double[][] derivatives, int t, boolean afterBirthday) {
        for (int k = 0; k < derivatives.length; k++) {
            if (derivatives[k].length > 0) {
                Arrival stream = segment.arrivals.get(k);
                double factor = segment.factor(stream, axis.plan.baseYear() + t);
                if (stream.spread()) {
                    double half = (segment.to - segment.from) / 2;
                    Dense.add(derivatives[k], factor * half, mean[stream.state()], columns.open(t));
                } else {
                    // Between the values on two birthdays: the later before the pass has overwritten it, then the
                    // earlier.
                    double past = segment.from - segment.age;
                    double weight = afterBirthday ? 1 - past : past;
                    Dense.add(derivatives[k], factor * weight, birthday[t][stream.state()], columns.open(t));
                }
            }
        }
    }
}
