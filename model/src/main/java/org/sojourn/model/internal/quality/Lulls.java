package org.sojourn.model.internal.quality;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.internal.quality.Gaps.Pace;
import org.sojourn.model.internal.quality.Gaps.Series;

/**
 * Finds the periods of one series that have far fewer events than their neighbours lead one to expect.
 *
 * <p>The series is swept from each end. A period is low if it has less than a share of what the {@link Level} of the three
 * years before gives it. A lull is a run of periods that is low from both sides, or from one if it reaches the end of the
 * series. Its first three years must be too few for chance: their count is taken as negative binomial, with the errors of
 * the level and the seasons, and the series' own swings, as its extra variance.
 */
final class Lulls {
    /** The periods from one up to another. */
    record Lull(int from, int to, double events, double expected) {
        double lacking() {
            return expected - events;
        }
    }

    /** Low periods in the order of a sweep, and the level and the number of the periods before them. */
    private record Run(List<Period> periods, Level level, int periodsBefore, boolean reachesEnd) {
        Lull lull() {
            int first = periods.get(0).number();
            int last = periods.get(periods.size() - 1).number();
            Level own = Level.sumOf(periods);
            return new Lull(
                    Math.min(first, last), Math.max(first, last) + 1, own.events(), level.rate() * own.atRisk());
        }
    }

    /**
     * How one length of period is judged.
     *
     * @param span the periods in three years
     * @param peak so many periods at an end of the series may be a peak, which makes all the others look low
     * @param steadyShare a period of a steady kind of event is low under this share of its expected events
     * @param leastSwing the least relative standard deviation that a period's rate is taken to have
     */
    private record Scale(int span, int peak, double steadyShare, double otherShare, double leastSwing) {}

    private static final Scale YEARS = new Scale(3, 1, 2.0 / 3, 0.4, 0.05);
    private static final Scale MONTHS = new Scale(36, 17, 0.4, 0.2, 0.1);

    /** What follows a peak is still above this share of it. */
    private static final double SHARE_AFTER_PEAK = 0.2;

    /** Years with less than this share of the next one's events lie before the start of the extract, and set no level. */
    private static final double SHARE_BEFORE_START = 0.05;

    /** Low periods that are more likely than this are usual ones, and count towards the level. */
    private static final double USUAL_CHANCE = 0.001;

    private static final int CHANGES_TO_TELL_SWING = 5;
    private static final double DEVIATIONS_PER_MEDIAN = 1.4826;

    private final List<Period> periods;
    private final Pace pace;
    private final Scale scale;
    private final double swing;

    private Lulls(List<Period> periods, Pace pace, Scale scale) {
        this.periods = periods;
        this.pace = pace;
        this.scale = scale;
        swing = Math.max(scale.leastSwing * scale.leastSwing, swingOf(periods));
    }

    /** Returns the lulls of a series of years; a sound one has any with at most the given chance. */
    static List<Lull> inYears(Series series, double chance) {
        List<Period> years = IntStream.range(0, series.events().length)
                .filter(year -> series.atRisk()[year] > 0)
                .mapToObj(year -> new Period(year, series.events()[year], series.atRisk()[year], 1e18))
                .toList();
        return new Lulls(years, series.pace(), YEARS).find(chance);
    }

    /** Returns the lulls among the months of a series and, where those do not show it, among its whole years. */
    static List<Lull> inMonths(Series series, double chance) {
        List<Lull> lulls = new ArrayList<>(new Lulls(Seasons.months(series), series.pace(), MONTHS).find(chance / 2));
        for (Lull years : inYears(Seasons.byYear(series), chance / 2)) {
            Lull whole = new Lull(12 * years.from, 12 * years.to, years.events, years.expected);
            List<Lull> within = lulls.stream()
                    .filter(lull -> lull.from < whole.to && lull.to > whole.from)
                    .toList();
            if (2 * within.stream().mapToDouble(Lull::lacking).sum() < whole.lacking()) {
                lulls.removeAll(within);
                lulls.add(whole);
            }
        }
        return lulls;
    }

    /** A lull hides another while it counts towards the level, so the search goes on without those that are found. */
    private List<Lull> find(double chance) {
        List<Lull> lulls = new ArrayList<>();
        List<Period> rest = new ArrayList<>(periods);
        while (true) {
            List<Run> runs = runsOf(rest).stream()
                    .filter(run -> chanceOf(run.periods, run.level) < chance / periods.size())
                    .toList();
            if (runs.isEmpty()) {
                return lulls;
            }
            runs.forEach(run -> lulls.add(run.lull()));
            runs.forEach(run -> rest.removeAll(run.periods));
        }
    }

    private List<Run> runsOf(List<Period> inOrder) {
        List<Period> reversed = new ArrayList<>(inOrder);
        Collections.reverse(reversed);
        List<Run> forward = sweep(List.copyOf(inOrder));
        List<Run> backward = sweep(reversed);
        List<Run> runs = new ArrayList<>();
        for (Run run : forward) {
            for (Run other : backward) {
                List<Period> both =
                        run.periods.stream().filter(other.periods::contains).toList();
                if (!both.isEmpty() && !isGapAtEnd(run) && !isGapAtEnd(other)) {
                    Level lower = run.level.rate() < other.level.rate() ? run.level : other.level;
                    runs.add(new Run(both, lower, run.periodsBefore, false));
                }
            }
        }
        forward.stream().filter(this::isGapAtEnd).forEach(runs::add);
        backward.stream().filter(this::isGapAtEnd).forEach(runs::add);
        return runs;
    }

    private List<Run> sweep(List<Period> inOrder) {
        List<Run> runs = new ArrayList<>();
        List<Period> usual = new ArrayList<>();
        for (int from = 0; from < inOrder.size(); ) {
            List<Period> before = usual.subList(Math.max(0, usual.size() - scale.span), usual.size());
            List<Period> rest = inOrder.subList(from, inOrder.size());
            // Peaks only raise the plain sum, and it is much the cheaper.
            Level level = Level.sumOf(before);
            if (level.rate() * Level.sumOf(lowStart(rest, level)).atRisk() > -Math.log(USUAL_CHANCE)) {
                level = Level.withoutPeaks(before);
                List<Period> low = lowStart(rest, level);
                if (!low.isEmpty() && chanceOf(low, level) < USUAL_CHANCE) {
                    runs.add(new Run(low, level, usual.size(), low.size() == rest.size()));
                    from += low.size();
                    continue;
                }
            }
            if (scale.equals(YEARS)
                    && level.rate() < SHARE_BEFORE_START * rest.get(0).rate()) {
                usual.clear();
            }
            usual.add(inOrder.get(from++));
        }
        return runs;
    }

    private List<Period> lowStart(List<Period> rest, Level level) {
        double limit = (pace == Pace.STEADY ? scale.steadyShare : scale.otherShare) * level.rate();
        int end = 0;
        while (end < rest.size() && rest.get(end).rate() < limit) {
            end++;
        }
        return rest.subList(0, end);
    }

    private boolean isGapAtEnd(Run run) {
        return run.reachesEnd
                && (pace != Pace.JOINING || run.periods.size() < Math.min(run.periodsBefore, 2 * scale.span))
                && (run.periodsBefore > scale.peak || run.lull().events < SHARE_AFTER_PEAK * run.lull().expected);
    }

    /** Returns the chance of so few events in the first three years of some periods. */
    private double chanceOf(List<Period> low, Level level) {
        List<Period> start = low.subList(0, Math.min(low.size(), scale.span));
        Level own = Level.sumOf(start);
        double seasonEvents = Math.max(
                Seasons.EVENTS_IF_UNKNOWN,
                start.stream().limit(12).mapToDouble(Period::seasonEvents).sum());
        double shape = 1 / (swing + 1 / level.events() + 1 / seasonEvents);
        return Beta.regularizedBeta(shape / (shape + level.rate() * own.atRisk()), shape, own.events() + 1);
    }

    /** Returns the variance of the log rate from one period to the next, a trend included, beyond that of chance. */
    private static double swingOf(List<Period> periods) {
        List<Period> filled =
                periods.stream().filter(period -> period.events() > 0).toList();
        if (filled.size() <= CHANGES_TO_TELL_SWING) {
            return 0;
        }
        double change = Dense.lowerMedian(IntStream.range(1, filled.size())
                .mapToDouble(k -> Math.abs(
                        Math.log(filled.get(k).rate() / filled.get(k - 1).rate())))
                .toArray());
        double byChance = 2
                / Dense.lowerMedian(filled.stream().mapToDouble(Period::events).toArray());
        return Math.pow(DEVIATIONS_PER_MEDIAN * change, 2) - 2 * byChance;
    }
}
