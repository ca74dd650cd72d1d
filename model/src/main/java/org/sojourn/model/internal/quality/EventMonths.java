package org.sojourn.model.internal.quality;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.history.History;
import org.sojourn.model.history.Stay;
import org.sojourn.model.internal.quality.Gaps.Pace;
import org.sojourn.model.internal.quality.Gaps.Series;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.StateSpace;

/** Counts a register's events, and the persons who are there, by month and region: what {@link Gaps} looks at. */
public final class EventMonths implements Serializable {
    /** The largest regions are counted apart as far as so many numbers allow, and the others together. */
    private static final int MAX_COUNTS = 2_000_000;

    private static final double DAYS_PER_MONTH = 365.25 / 12;

    private final StateSpace states;
    private final Years window;
    private final int firstDay;
    private final int months;

    /** The month of each day of the window. */
    private final short[] monthOfDay;

    /** The regions that are counted apart, and the place of every region among them; the others come after the last. */
    private final int[] largest;

    private final int[] placeOfRegion;

    /** Each place has a row of months for each {@link Happening}, and then one for the change in its persons. */
    private final int rows;

    private final int[] counts;

    /** Starts with no events. Regions are numbered from 0, and their sizes need only rank them. */
    public EventMonths(StateSpace states, Years window, long[] regionSizes) {
        this.states = states;
        this.window = window;
        LocalDate first = LocalDate.of(window.from(), 1, 1);
        firstDay = (int) first.toEpochDay();
        months = 12 * window.length();
        monthOfDay = new short[dayOf(first, months)];
        for (int month = 0; month < months; month++) {
            Arrays.fill(monthOfDay, dayOf(first, month), dayOf(first, month + 1), (short) month);
        }
        rows = Happening.count(states) + 1;
        largest = IntStream.range(0, regionSizes.length)
                .boxed()
                .sorted(Comparator.comparingLong(region -> -regionSizes[region]))
                .limit(regionSizes.length > 1 ? MAX_COUNTS / (rows * months) : 0)
                .mapToInt(region -> region)
                .toArray();
        placeOfRegion = new int[regionSizes.length];
        Arrays.fill(placeOfRegion, largest.length);
        IntStream.range(0, largest.length).forEach(place -> placeOfRegion[largest[place]] = place);
        counts = new int[(largest.length + 1) * rows * months];
    }

    public void add(History history) {
        for (Stay stay : history.stays()) {
            if (stay.end() < firstDay) {
                continue;
            }
            int place = placeOfRegion[stay.region()];
            // A person is there in each month whose last day is within the stay.
            count(place, rows - 1, Math.max(stay.start(), firstDay), 1);
            count(place, rows - 1, stay.end(), -1);
            if (stay.opening() == FlowKind.MOVE) {
                count(place, Happening.ARRIVAL.number(), stay.start(), 1);
            } else if (stay.opening() != FlowKind.TRANSITION && stay.start() > firstDay) {
                count(place, Happening.of(stay.opening(), 0), stay.start(), 1);
            }
            if (stay.closing() != FlowKind.CENSOR) {
                count(place, Happening.of(stay.closing(), stay.next()), stay.end(), 1);
            }
        }
        for (History.Confinement birth : history.confinements()) {
            count(placeOfRegion[birth.region()], Happening.CHILDBIRTH.number(), birth.day(), 1);
        }
    }

    public EventMonths addAll(EventMonths other) {
        Arrays.setAll(counts, k -> counts[k] + other.counts[k]);
        return this;
    }

    /** Warns of the gaps in the whole population, and in each region that is counted apart. */
    public void warn(RiskProfile profile, IntFunction<String> regionName, Warnings warnings) {
        double[] everyone = persons(0, largest.length + 1);
        List<double[]> rates = IntStream.range(0, rows - 1)
                .mapToObj(happening -> ratesOf(happening, profile, everyone))
                .toList();
        List<Series> all = new ArrayList<>(series(0, largest.length + 1, null, rates));
        for (int place = 0; place < largest.length; place++) {
            all.addAll(series(place, place + 1, "region " + regionName.apply(largest[place]), rates));
        }
        Gaps.throughout(all, warnings);
        all.removeIf(series -> Arrays.stream(series.events()).sum() == 0);
        Gaps.inMonths(window.from(), all, warnings);
    }

    /** Returns what a person adds to the events that are expected in each month; to those who join, up to a factor. */
    private double[] ratesOf(int happening, RiskProfile profile, double[] everyone) {
        double[] rates = new double[months];
        if (Happening.pace(happening, states) == Pace.JOINING) {
            // Their number does not follow that of the persons who are there, but their choice of region does.
            Arrays.setAll(rates, month -> everyone[month] == 0 ? 0 : 1 / everyone[month]);
        } else if (Arrays.stream(sum(0, largest.length + 1, happening)).sum() > 0) {
            double[] yearly = profile.expectedRates(
                    happening == Happening.ARRIVAL.number() ? Happening.MOVE.number() : happening);
            Arrays.setAll(rates, month -> yearly[month / 12] * DAYS_PER_MONTH);
        }
        return rates;
    }

    private List<Series> series(int fromPlace, int toPlace, @Nullable String region, List<double[]> rates) {
        double[] persons = persons(fromPlace, toPlace);
        Series ofAll = new Series(Gaps.ALL_KINDS, Pace.CHANGING, region, new double[months], new double[months]);
        List<Series> series = new ArrayList<>();
        for (int happening = 0; happening < rates.size(); happening++) {
            double[] events = sum(fromPlace, toPlace, happening);
            boolean arrivals = happening == Happening.ARRIVAL.number();
            if (Arrays.stream(rates.get(happening)).sum() == 0 || (arrivals && region == null)) {
                continue;
            }
            double[] rate = rates.get(happening);
            double[] atRisk = new double[months];
            Arrays.setAll(atRisk, month -> persons[month] * rate[month]);
            Pace pace = Happening.pace(happening, states);
            series.add(new Series(Happening.what(happening, states), pace, region, events, atRisk));
            if (pace != Pace.JOINING && !arrivals) {
                Arrays.setAll(ofAll.events(), month -> ofAll.events()[month] + events[month]);
                Arrays.setAll(ofAll.atRisk(), month -> ofAll.atRisk()[month] + atRisk[month]);
            }
        }
        series.add(ofAll);
        return series;
    }

    /** Returns the fewer of the persons at the start and at the end of each month: observation may begin or end in it. */
    private double[] persons(int fromPlace, int toPlace) {
        double[] atEnd = sum(fromPlace, toPlace, rows - 1);
        Arrays.parallelPrefix(atEnd, Double::sum);
        double[] persons = new double[months];
        Arrays.setAll(persons, month -> Math.min(atEnd[Math.max(0, month - 1)], atEnd[month]));
        return persons;
    }

    private double[] sum(int fromPlace, int toPlace, int row) {
        double[] sums = new double[months];
        for (int place = fromPlace; place < toPlace; place++) {
            int start = (place * rows + row) * months;
            Arrays.setAll(sums, month -> sums[month] + counts[start + month]);
        }
        return sums;
    }

    private void count(int place, int row, int day, int amount) {
        if (day >= firstDay && day < firstDay + monthOfDay.length) {
            counts[(place * rows + row) * months + monthOfDay[day - firstDay]] += amount;
        }
    }

    private static int dayOf(LocalDate first, int month) {
        return (int) (first.plusMonths(month).toEpochDay() - first.toEpochDay());
    }
}
