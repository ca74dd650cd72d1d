package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.model.internal.counts.ImpossibleCounts;
import org.sojourn.model.lexis.CellShape;

/**
 * The widths of the years, cohorts and ages that a published table gives as bare numbers.
 *
 * @param ageWidths the width of each age that is not 1 wide
 */
public record Grain(int yearWidth, int cohortWidth, Map<Integer, Integer> ageWidths) implements Serializable {
    /** Two ages further apart than this are a selection, not a group and its successor. */
    private static final int WIDEST_LONE_GROUP = 10;

    private static final int FIRST_MOTHERS = 15;
    private static final int EARLY_MOTHERS = 20;
    private static final int LATE_MOTHERS = 40;

    /**
     * Returns the width of a row that has no {@code year_width}: one year where the years are consecutive but for a few, and
     * that of a period where there is one year or they lie that far apart.
     *
     * @param besideYearly whether another table lists consecutive years, so that many may be absent from this one
     */
    public static int yearWidth(String file, List<Integer> years, int period, boolean besideYearly) {
        List<Integer> gaps = gaps(years);
        if (Collections.frequency(gaps, period) == gaps.size()) {
            return period;
        }
        if (areYearly(years, period, besideYearly)) {
            return 1;
        }
        int odd = IntStream.range(0, gaps.size())
                .filter(k -> gaps.get(k) != 1 && (gaps.get(k) != period || gaps.contains(1)))
                .findFirst()
                .orElseThrow();
        throw new ImpossibleCounts(
                file + " lists the year " + years.get(odd) + " and then " + years.get(odd + 1)
                        + ", so the years that a row spans are not clear: they are neither consecutive nor all estimate.years ("
                        + period
                        + ") apart. If each row is one year, write values: {year_width: 1} beside the path. If it spans several, give their number there or in a column year_width.");
    }

    /** Steps of a period, or two equal ones in a row, may be wider rows rather than years that are absent. */
    private static boolean areYearly(List<Integer> years, int period, boolean besideYearly) {
        List<Integer> gaps = gaps(years);
        boolean stepped = IntStream.range(0, gaps.size())
                .anyMatch(k -> gaps.get(k) > 1
                        && (gaps.get(k) == period || (k > 0 && gaps.get(k).equals(gaps.get(k - 1)))));
        boolean dense = gaps.contains(1) && 2 * years.size() > years.get(years.size() - 1) - years.get(0) + 1;
        return !stepped && (dense || (besideYearly && gaps.size() > 1));
    }

    public static boolean areConsecutive(List<Integer> years) {
        return years.size() > 1 && gaps(years).stream().allMatch(gap -> gap == 1);
    }

    /** Cohorts are groups of the configured width if they are listed at such steps. */
    public static int cohortWidth(Scales listing, int group) {
        List<Integer> cohorts = Scales.starts(listing.cohorts);
        boolean stepped = gaps(cohorts).stream().allMatch(gap -> gap % group == 0);
        boolean aligned = cohorts.stream().allMatch(cohort -> cohort % group == 0);
        return !listing.isByTriangle() && stepped && (aligned || cohorts.size() > 2) ? group : 1;
    }

    /**
     * In stocks and exposures an age reaches up to the next one, unless most lie one apart: those are single ages, some
     * of them empty. The last is as wide as the one before it, as far as its cell allows.
     */
    public static Map<Integer, Integer> populationAges(Scales listing, CellDesign cells) {
        List<Integer> ages = Scales.starts(listing.ages);
        List<Integer> gaps = gaps(ages);
        boolean selection = gaps.size() == 1 && gaps.get(0) > WIDEST_LONE_GROUP;
        if (ages.isEmpty() || listing.isByTriangle() || areMostlySingle(listing)) {
            return Map.of();
        }
        Map<Integer, Integer> widths = selection ? new HashMap<>() : upToNext(ages);
        int last = ages.get(ages.size() - 1);
        Integer cell = cells.ages().width(last);
        int room = cell == null ? Span.OPEN : cells.ages().lowerBound(last) + cell - last;
        int before = widths.isEmpty() ? cells.ageWidth() : gaps.get(gaps.size() - 1);
        if (cells.shape() == CellShape.PERIOD_COHORT) {
            ages.forEach(age -> widths.putIfAbsent(age, cells.cohorts()));
        } else {
            widths.put(last, Math.min(before, room));
        }
        return widths;
    }

    public static boolean areMostlySingle(Scales listing) {
        List<Integer> gaps = gaps(Scales.starts(listing.ages));
        return 2 * Collections.frequency(gaps, 1) > gaps.size();
    }

    /** Tells whether five or more ages are all the multiples of five in their range, but for the 1 of an abridged table. */
    public static boolean goByFiveYears(Scales listing) {
        List<Integer> ages =
                Scales.starts(listing.ages).stream().filter(age -> age != 1).toList();
        return ages.size() >= 5 && ages.get(0) % 5 == 0 && gaps(ages).stream().allMatch(gap -> gap == 5);
    }

    /** Events are often sparse, so their ages are groups only if at least the last four lie evenly apart. */
    public static Map<Integer, Integer> eventAges(Scales listing) {
        List<Integer> ages = Scales.starts(listing.ages);
        List<Integer> gaps = gaps(ages);
        List<Integer> later = gaps.subList(Math.max(0, Math.min(2, gaps.size() - 3)), gaps.size());
        boolean even = later.size() >= 3 && Collections.frequency(later, later.get(0)) == later.size();
        return even && !listing.isByTriangle() && later.get(0) > 1 ? upToNext(ages) : Map.of();
    }

    /**
     * Returns the ages to which the births of a group go. Those of an open first or last group, such as under 15 or 50 and
     * over, nearly all occur at its age that is nearest to the others, and so do those of 10-14.
     *
     * @param isDetailed whether the table has three or more groups; if not, a group with many fertile ages stays as it is
     */
    public static Span ofMothers(Span ages, boolean isDetailed) {
        if (ages.isOpen()) {
            return ages.from() >= LATE_MOTHERS || (isDetailed && ages.from() > 0) ? Span.of(ages.from()) : ages;
        }
        boolean isFirst =
                ages.end() == FIRST_MOTHERS || (ages.from() == 0 && ages.end() <= EARLY_MOTHERS + (isDetailed ? 5 : 0));
        return isFirst && ages.width() > 1 ? Span.of(ages.end() - 1) : ages;
    }

    public Span year(Span listed) {
        return stated(listed, yearWidth);
    }

    public Span cohort(Span listed) {
        return stated(listed, cohortWidth);
    }

    public Span age(Span listed) {
        return stated(listed, ageWidths.getOrDefault(listed.from(), 1));
    }

    /** Returns a row with all its widths; a stock gets its ages from its cohorts, or else its cohorts from its ages. */
    public Count resolve(Count row) {
        if (!row.isStock()) {
            return row.over(year(row.year()), cohort(row.cohort()), age(row.age()));
        }
        int year = row.year().from();
        if (row.cohort().isAbsent()) {
            return row.over(Span.of(year), age(row.age()).mirrored(year), age(row.age()));
        }
        return row.over(Span.of(year), cohort(row.cohort()), agesOf(row.cohort(), year));
    }

    /** Returns the ages on a 1 January of those in some cohorts who are born by then. */
    public Span agesOf(Span cohorts, int year) {
        Span ages = cohort(cohorts).mirrored(year);
        return ages.from() >= 0 ? ages : new Span(0, Math.max(1, ages.end()));
    }

    private static Span stated(Span listed, int width) {
        return listed.isAbsent() || listed.width() != Span.UNSTATED ? listed : new Span(listed.from(), width);
    }

    private static Map<Integer, Integer> upToNext(List<Integer> ages) {
        Map<Integer, Integer> widths = new HashMap<>();
        for (int k = 1; k < ages.size(); k++) {
            widths.put(ages.get(k - 1), ages.get(k) - ages.get(k - 1));
        }
        return widths;
    }

    private static List<Integer> gaps(List<Integer> rising) {
        return IntStream.range(1, rising.size())
                .mapToObj(k -> rising.get(k) - rising.get(k - 1))
                .toList();
    }
}
