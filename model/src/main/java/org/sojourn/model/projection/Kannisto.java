package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.internal.numeric.Exponential;

/**
 * Kannisto's logistic over the years of age of an open group: μ(x) = 1 / (1 + exp(−level − slope × (x − first))). The
 * years are numbered from 0, and the first may be only part of one.
 *
 * @param first the age at which the group opens
 */
record Kannisto(double first, double level, double slope) {
    /** The age up to which the curve is laid. */
    static final int END = 130;

    private static final int HALVINGS = 24;

    /** Returns the curve of some slope that has a rate at an age. */
    static Kannisto through(double first, double age, double rate, double slope) {
        return new Kannisto(first, Math.log(rate / (1 - rate)) + slope * (first - age), slope);
    }

    /** Returns where a rising function is 0, or else the nearer bound. */
    static double root(DoubleUnaryOperator rising, double low, double high) {
        for (int k = 0; k < HALVINGS; k++) {
            double middle = (low + high) / 2;
            if (rising.applyAsDouble(middle) > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return (low + high) / 2;
    }

    int years() {
        return END - (int) first;
    }

    double length(int year) {
        return year > 0 ? 1 : (int) first + 1 - first;
    }

    double rate(int year) {
        double middle = (int) first + year + 1 - length(year) / 2;
        return 1 / (1 + Math.exp(-level - slope * (middle - first)));
    }

    /** Returns the persons of each year of age in a stable population that grows at some rate, per entrant a year. */
    double[] stable(double growth) {
        double[] persons = new double[years()];
        double survivors = 1;
        for (int year = 0; year < persons.length; year++) {
            double fall = (rate(year) + growth) * length(year);
            persons[year] = survivors * length(year) * Exponential.meanSurvival(fall);
            survivors *= Math.exp(-fall);
        }
        return persons;
    }

    /** Returns the yearly deaths of some persons, both by year of age. */
    double[] deathsOf(double[] persons) {
        double[] deaths = new double[persons.length];
        Arrays.setAll(deaths, year -> persons[year] * rate(year));
        return deaths;
    }

    double meanOver(double[] persons) {
        return Dense.sum(deathsOf(persons)) / Dense.sum(persons);
    }
}
