package org.sojourn.model.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.sojourn.model.internal.quality.Gaps.Pace;
import org.sojourn.model.internal.quality.Gaps.Series;

/**
 * Finds the periods of one series that have far fewer events than their neighbours lead one to expect.
 *
 * <p>The series is swept from each end. A period is low if it has less than a share of what the {@link Level} of the last
 * three years gives it, and a low period adds nothing to that level. A lull is a run of periods that is low from both
 * sides, or from one if it reaches the end of the series. So a peak, or a step up or down between two long stretches of
 * which the lower is not far below, is none. Last, the run's first three years must be too few for chance: their count is
 * taken as negative binomial, with the error of the level and the series' own swings as its extra variance.
 */
final class Lulls {
    /** The periods from one up to another. */
    record Lull(int from, int to, double events, double expected) {}

    /**
     * A period that has somebody at risk.
     *
     * @param seasonEvents how many events tell the season that is part of {@code atRisk}
     */
    private record Period(int number, double events, double atRisk, double seasonEvents) {
        double rate() {
            return events / atRisk;
        }
    }

    /** The rate of some periods, and the events that it rests on. */
    private record Level(double rate, double events) {
        /** No period counts for more than chance can put above the median, so an epidemic leaves the level as it is. */
        static Level of(List<Period> periods) {
            double atRisk = periods.stream().mapToDouble(Period::atRisk).sum();
            double median = 0;
            double passed = 0;
            for (Period period :
                    periods.stream().sorted(Comparator.comparing(Period::rate)).toList()) {
                median = passed < atRisk / 2 ? period.rate() : median;
                passed += period.atRisk;
            }
            // Of two, nothing tells which is the peak.
            double usual = periods.size() == 2 ? Math.min(periods.get(0).rate(), periods.get(1).rate()) : median;
            double events = periods.stream()
                    .mapToDouble(period -> Math.min(period.events, ceiling(usual * period.atRisk)))
                    .sum();
            return new Level(events == 0 ? 0 : events / atRisk, events);
        }

        private static double ceiling(double expected) {
            return expected + 2 * Math.sqrt(expected) + 1;
        }
    }

    /** Low periods in the order of a sweep, and the level of so many periods before them. */
    private record Run(List<Period> periods, Level level, int periodsBefore, boolean reachesEnd) {}

    /**
     * How one length of period is judged.
     *
     * @param span the periods in three years
     * @param fewBefore with no more periods than this before it, a run to the end may only follow a peak
     * @param steadyShare a period of a steady kind of event is low under this share of its expected events
     * @param leastSwing the least relative standard deviation that a period's rate is taken to have
     */
    private record Scale(int span, int fewBefore, double steadyShare, double otherShare, double leastSwing) {}

    private static final Scale YEARS = new Scale(3, 1, 2.0 / 3, 0.4, 0.05);
    private static final Scale MONTHS = new Scale(36, 5, 0.4, 0.2, 0.1);

    /** What is left after a peak is still above this share of it. */
    private static final double SHARE_AFTER_PEAK = 0.2;

    private static final int YEARS_OF_SEASONS = 5;

    /** Seasons that no other year tells count as if so few events told them: as known to about a third. */
    private static final double EVENTS_OF_UNKNOWN_SEASON = 8;

    /** The months of a year are not compared if those at risk change by this factor at its start or its end. */
    private static final double JUMP_AT_NEW_YEAR = 1.25;

    private static final int CHANGES_TO_TELL_SWING = 5;
    private static final double DEVIATIONS_PER_MEDIAN = 1.4826;

    private final List<Period> periods;
    private final Pace pace;
    private final Scale scale;

    private Lulls(List<Period> periods, Pace pace, Scale scale) {
        this.periods = periods;
        this.pace = pace;
        this.scale = scale;
    }

    /** Returns the lulls of a series of years; a sound one has any with at most about the given chance. */
    static List<Lull> inYears(Series series, double chance) {
        List<Period> years = IntStream.range(0, series.events().length)
                .filter(year -> series.atRisk()[year] > 0)
                .mapToObj(year -> new Period(year, series.events()[year], series.atRisk()[year], Double.MAX_VALUE))
                .toList();
        return new Lulls(years, series.pace(), YEARS).find(chance);
    }

    /** Returns the lulls among the months of a series and, where those do not show it, among its whole years. */
    static List<Lull> inMonths(Series series, double chance) {
        Series yearly =
                new Series(series.what(), series.pace(), null, byYear(series.events()), byYear(series.atRisk()));
        List<Lull> months = new Lulls(withSeasons(series, yearly), series.pace(), MONTHS).find(chance / 2);
        List<Lull> lulls = new ArrayList<>(months);
        for (Lull years : inYears(yearly, chance / 2)) {
            Lull whole = new Lull(12 * years.from, 12 * years.to, years.events, years.expected);
            List<Lull> within = months.stream()
                    .filter(lull -> lull.from < whole.to && lull.to > whole.from)
                    .toList();
            if (2 * within.stream().mapToDouble(Lulls::lacking).sum() < lacking(whole)) {
                lulls.removeAll(within);
                lulls.add(whole);
            }
        }
        return lulls;
    }

    private static double lacking(Lull lull) {
        return lull.expected - lull.events;
    }

    private static double[] byYear(double[] months) {
        return IntStream.range(0, months.length / 12)
                .mapToDouble(year -> Arrays.stream(months, 12 * year, 12 * year + 12).sum())
                .toArray();
    }

    /** Weighs each month by the share that it has of other years' events. That also allows for dates like 1 July. */
    private static List<Period> withSeasons(Series series, Series yearly) {
        List<Period> months = new ArrayList<>();
        double[] atRisk = series.atRisk();
        for (int month = 0; month < atRisk.length; month++) {
            int year = month / 12;
            List<Period> others = new ArrayList<>();
            int end = Math.min(atRisk.length / 12, year + YEARS_OF_SEASONS + 1);
            for (int other = Math.max(0, year - YEARS_OF_SEASONS); other < end; other++) {
                int same = 12 * other + month % 12;
                if (other != year && atRisk[same] > 0 && yearly.events()[other] > 0) {
                    double withoutSeason = atRisk[same] * yearly.events()[other] / yearly.atRisk()[other];
                    others.add(new Period(same, series.events()[same], withoutSeason, 0));
                }
            }
            Level season = others.isEmpty() ? new Level(1, EVENTS_OF_UNKNOWN_SEASON) : Level.of(others);
            if (atRisk[month] * season.rate > 0 && !jumps(atRisk, 12 * year) && !jumps(atRisk, 12 * year + 12)) {
                months.add(new Period(month, series.events()[month], atRisk[month] * season.rate, season.events));
            }
        }
        return months;
    }

    /** Ages and states are allowed for year by year, which will not do for the months of a narrow cohort. */
    private static boolean jumps(double[] atRisk, int january) {
        return january > 0
                && january < atRisk.length
                && Math.max(atRisk[january - 1], atRisk[january])
                        > JUMP_AT_NEW_YEAR * Math.min(atRisk[january - 1], atRisk[january]);
    }

    private List<Lull> find(double chance) {
        List<Period> reversed = new ArrayList<>(periods);
        Collections.reverse(reversed);
        List<Run> forward = sweep(periods);
        List<Run> backward = sweep(reversed);
        List<Run> runs = new ArrayList<>();
        for (Run run : forward) {
            for (Run other : run.reachesEnd ? List.<Run>of() : backward) {
                List<Period> both =
                        run.periods.stream().filter(other.periods::contains).toList();
                if (!other.reachesEnd && !both.isEmpty()) {
                    runs.add(new Run(both, between(run.level, other.level), run.periodsBefore, false));
                }
            }
        }
        forward.stream().filter(this::isGapAtEnd).forEach(runs::add);
        backward.stream().filter(this::isGapAtEnd).forEach(runs::add);
        double swing = runs.isEmpty() ? 0 : swingVariance();
        return runs.stream()
                .filter(run -> chanceOf(run, swing) < chance / periods.size())
                .map(run -> lull(run.periods, run.level))
                .toList();
    }

    private static Level between(Level before, Level after) {
        return new Level(Math.min(before.rate, after.rate), before.events + after.events);
    }

    private List<Run> sweep(List<Period> inOrder) {
        double share = pace == Pace.STEADY ? scale.steadyShare : scale.otherShare;
        List<Run> runs = new ArrayList<>();
        List<Period> usual = new ArrayList<>();
        for (int from = 0, to = 0; from < inOrder.size(); from = ++to) {
            Level level = Level.of(usual.subList(Math.max(0, usual.size() - scale.span), usual.size()));
            while (to < inOrder.size() && inOrder.get(to).rate() < share * level.rate) {
                to++;
            }
            if (to > from) {
                runs.add(new Run(inOrder.subList(from, to), level, usual.size(), to == inOrder.size()));
            }
            if (to < inOrder.size()) {
                usual.add(inOrder.get(to));
            }
        }
        return runs;
    }

    private boolean isGapAtEnd(Run run) {
        Lull lull = lull(run.periods, run.level);
        return run.reachesEnd
                && (pace != Pace.JOINING || run.periods.size() < run.periodsBefore)
                && (run.periodsBefore > scale.fewBefore || lull.events < SHARE_AFTER_PEAK * lull.expected);
    }

    /** Returns the chance of so few events at the start of a run. */
    private double chanceOf(Run run, double swing) {
        List<Period> start = run.periods.subList(0, Math.min(run.periods.size(), scale.span));
        Lull lull = lull(start, run.level);
        double seasonEvents = start.stream().limit(12).mapToDouble(Period::seasonEvents).sum();
        double shape = 1 / (swing + 1 / run.level.events + 1 / seasonEvents);
        return Beta.regularizedBeta(shape / (shape + lull.expected), shape, lull.events + 1);
    }

    /** Returns the variance of the log rate from one period to the next, a trend included, beyond that of chance. */
    private double swingVariance() {
        List<Period> filled = periods.stream().filter(period -> period.events > 0).toList();
        double least = scale.leastSwing * scale.leastSwing;
        if (filled.size() <= CHANGES_TO_TELL_SWING) {
            return least;
        }
        double change = median(IntStream.range(1, filled.size())
                .mapToDouble(k -> Math.abs(Math.log(filled.get(k).rate() / filled.get(k - 1).rate())))
                .toArray());
        double byChance = 2 / median(filled.stream().mapToDouble(Period::events).toArray());
        return Math.max(least, Math.pow(DEVIATIONS_PER_MEDIAN * change, 2) - byChance);
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[(values.length - 1) / 2];
    }

    private static Lull lull(List<Period> low, Level level) {
        int first = low.get(0).number;
        int last = low.get(low.size() - 1).number;
        return new Lull(
                Math.min(first, last),
                Math.max(first, last) + 1,
                low.stream().mapToDouble(Period::events).sum(),
                level.rate * low.stream().mapToDouble(Period::atRisk).sum());
    }
}
