package org.sojourn.model.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.internal.quality.Gaps.Series;

/**
 * Weighs each month of a series by the share that it has of other years' events. That also allows for events that are
 * dated by their year or quarter alone. The shares are drawn towards even ones, the more the less the months differ.
 */
final class Seasons {
    private static final int YEARS_EACH_WAY = 5;

    /** Even seasons that no other year tells count as so many events: as known to about a third. */
    static final double EVENTS_IF_UNKNOWN = 8;

    private static final double LEAST_VARIANCE = 0.02;

    /** The months of a year are left out if those at risk change by this factor at its start or its end. */
    private static final double JUMP_AT_NEW_YEAR = 1.25;

    private Seasons() {}

    static Series byYear(Series months) {
        return new Series(
                months.what(), months.pace(), months.place(), byYear(months.events()), byYear(months.atRisk()));
    }

    static List<Period> months(Series series) {
        Series yearly = byYear(series);
        double[] atRisk = series.atRisk();
        // Each month, with the events that it would have without seasons.
        List<Period> even = new ArrayList<>();
        for (int month = 0; month < atRisk.length; month++) {
            double share = atRisk[month] == 0 ? 0 : atRisk[month] / yearly.atRisk()[month / 12];
            even.add(new Period(month, series.events()[month], share * yearly.events()[month / 12], 0));
        }
        double prior = 1 / variance(even);
        List<Period> months = new ArrayList<>();
        for (int month = 0; month < atRisk.length; month++) {
            int january = month - month % 12;
            if (atRisk[month] > 0 && !jumps(atRisk, january) && !jumps(atRisk, january + 12)) {
                Level others = Level.withoutPeaks(inOtherYears(even, month));
                double season = (others.events() + prior) / (others.atRisk() + prior);
                double events = others.atRisk() == 0 ? 0 : others.events() + prior;
                months.add(new Period(month, series.events()[month], atRisk[month] * season, events));
            }
        }
        return months;
    }

    private static List<Period> inOtherYears(List<Period> even, int month) {
        List<Period> others = new ArrayList<>();
        for (int other = month - 12 * YEARS_EACH_WAY; other <= month + 12 * YEARS_EACH_WAY; other += 12) {
            if (other != month
                    && other >= 0
                    && other < even.size()
                    && even.get(other).atRisk() > 0) {
                others.add(even.get(other));
            }
        }
        return others;
    }

    /** Returns the relative variance among the twelve months beyond that of chance, from Pearson's χ². */
    private static double variance(List<Period> even) {
        double[] events = new double[12];
        double[] expected = new double[12];
        for (Period month : even) {
            events[month.number() % 12] += month.events();
            expected[month.number() % 12] += month.atRisk();
        }
        double chiSquared = 0;
        for (int month = 0; month < 12; month++) {
            chiSquared += expected[month] == 0 ? 0 : Math.pow(events[month] - expected[month], 2) / expected[month];
        }
        return Math.max(
                LEAST_VARIANCE, (chiSquared - 11) / (1 + Arrays.stream(expected).sum()));
    }

    /** Ages and states are allowed for year by year, which will not do for the months of a narrow cohort. */
    private static boolean jumps(double[] atRisk, int january) {
        return january > 0
                && january < atRisk.length
                && Math.max(atRisk[january - 1], atRisk[january])
                        > JUMP_AT_NEW_YEAR * Math.min(atRisk[january - 1], atRisk[january]);
    }

    private static double[] byYear(double[] months) {
        double[] years = new double[months.length / 12];
        IntStream.range(0, months.length).forEach(month -> years[month / 12] += months[month]);
        return years;
    }
}
