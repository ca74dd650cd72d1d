package org.sojourn.model.internal.published;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sojourn.model.internal.estimation.Span;

/** A number for each year that has rows. */
final class Yearly {
    private static final int GROWTH = 16;

    private int first;

    /** NaN in a year without rows. */
    private double[] values = {};

    /** Spreads an amount evenly over some years. */
    void add(Span years, double amount) {
        for (int year = years.from(); year < years.end(); year++) {
            add(year, amount / years.width());
        }
    }

    void add(int year, double amount) {
        if (year < first || year >= end()) {
            int from = isEmpty() ? year : Math.min(first, year);
            double[] wider = new double[(isEmpty() || year >= end() ? year + GROWTH : end()) - from];
            Arrays.fill(wider, Double.NaN);
            System.arraycopy(values, 0, wider, isEmpty() ? 0 : first - from, values.length);
            values = wider;
            first = from;
        }
        values[year - first] = get(year) + amount;
    }

    void addAll(Yearly other) {
        other.years().forEach(year -> add(year, other.get(year)));
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    boolean has(int year) {
        return year >= first && year < end() && !Double.isNaN(values[year - first]);
    }

    /** Returns a year's number; 0 if it has no rows. */
    double get(int year) {
        return has(year) ? values[year - first] : 0;
    }

    double sum(int from, int to) {
        return IntStream.range(Math.max(from, first), Math.min(to, end()))
                .mapToDouble(this::get)
                .sum();
    }

    double sum() {
        return sum(first, end());
    }

    /** Returns the years that have rows, in rising order. */
    IntStream years() {
        return IntStream.range(first, end()).filter(this::has);
    }

    private int end() {
        return first + values.length;
    }
}
