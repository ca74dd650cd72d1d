package org.sojourn.model.internal.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.sojourn.model.internal.quality.Gaps.Pace;
import org.sojourn.model.internal.quality.Gaps.Series;
import org.sojourn.model.lexis.Years;

/** Every series starts in 2000, and has the same persons at risk throughout unless it says otherwise. */
class GapsTest {
    @Test
    void aYearIsFoundAtEitherEndOrInside() {
        assertThat(years(Pace.STEADY, 0, 900, 900, 900)).contains("2000, 0 deaths for about 900.");
        assertThat(years(Pace.STEADY, 900, 900, 450, 900)).contains("2002, 450 deaths for about 900.");
        assertThat(years(Pace.STEADY, 900, 900, 900, 2, 0, 0, 1, 0))
                .contains("2003 to 2007, 3 deaths for about 4,500.");
        assertThat(years(Pace.STEADY, 0, 1, 0, 900, 0, 0)).contains("2000 to 2002, 1", "2004 to 2005, 0");
        assertThat(years(Pace.STEADY, 900, 0)).contains("2001, 0 deaths for about 900.");
        assertThat(years(Pace.STEADY, 0, 900, 900, 0, 900, 0)).contains("2000, 0", "2003, 0", "2005, 0");
    }

    @Test
    void peaksTrendsAndChanceAreNoGaps() {
        assertThat(years(Pace.STEADY, 2700, 900, 900, 900)).isEmpty();
        assertThat(years(Pace.STEADY, 900, 900, 2700, 900)).isEmpty();
        assertThat(years(Pace.STEADY, 900, 2700)).isEmpty();
        assertThat(years(Pace.STEADY, 3, 4, 0, 2, 5, 0)).isEmpty();
        assertThat(years(Pace.CHANGING, 900, 900, 450, 900)).isEmpty();
        for (double yearly : new double[] {0.7, 0.85, 1.3}) {
            double[] trend = IntStream.range(0, 12)
                    .mapToDouble(year -> 1e5 * Math.pow(yearly, year))
                    .toArray();
            assertThat(years(Pace.STEADY, trend)).isEmpty();
        }
    }

    @Test
    void aStudyMayStopTakingPersonsIn() {
        assertThat(years(Pace.JOINING, 900, 900, 0, 0, 0, 0)).isEmpty();
        assertThat(years(Pace.JOINING, 900, 900, 900, 900, 0, 0)).contains("2004 to 2005");
    }

    @Test
    void aMonthIsJudgedByItsSeason() {
        IntToDoubleFunction weddings = month -> month % 12 == 6 ? 3000 : month % 12 == 0 ? 50 : 500;
        assertThat(months(6, Pace.CHANGING, weddings)).isEmpty();
        // A July with a tenth of its weddings has six times those of a January.
        assertThat(months(6, Pace.CHANGING, month -> month == 30 ? 300 : weddings.applyAsDouble(month)))
                .contains("July 2002, 300 deaths");
        assertThat(months(1, Pace.STEADY, month -> month < 9 ? 200 : 0)).contains("October 2000 to December 2000, 0");
    }

    @Test
    void eventsDatedByYearOrQuarterAreNoGaps() {
        for (int years : new int[] {1, 2, 8}) {
            assertThat(months(years, Pace.STEADY, month -> month % 12 == 6 ? 5000 : 0))
                    .isEmpty();
            assertThat(months(years, Pace.STEADY, month -> month % 3 == 1 ? 5000 : 0))
                    .isEmpty();
        }
        assertThat(months(8, Pace.STEADY, month -> month % 12 == 6 && month < 84 ? 5000 : 0))
                .contains("2007, 0");
    }

    @Test
    void aRegionIsNamedUnlessAllHaveTheGap() {
        double[] whole = {900, 900, 900, 0};
        double[] even = {1, 1, 1, 1};
        List<Series> all = List.of(
                new Series("deaths", Pace.STEADY, "region A", new double[] {200, 0, 200, 0}, even),
                new Series("deaths", Pace.STEADY, null, whole, even),
                new Series(Gaps.ALL_KINDS, Pace.CHANGING, null, whole, even));
        Warnings warnings = new Warnings();
        Gaps.inYears(periods(4), all, warnings);
        assertThat(text(warnings))
                .contains(": 2001 in region A, 0 deaths for about 200; 2003, 0 deaths for about 900. ");
    }

    @Test
    void poissonCountsOfAnySizeRaiseFewerAlarmsThanOneInTwoHundred() {
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
        long alarms = IntStream.range(0, 2000)
                .filter(k -> {
                    double mean = Math.exp(random.nextUniform(-4, 3.5));
                    return !months(1 + k % 15, Pace.STEADY, month -> (double) random.nextPoisson(mean))
                            .isEmpty();
                })
                .count();
        assertThat(alarms).isLessThan(2000 / 200);
    }

    private static String years(Pace pace, double... events) {
        Warnings warnings = new Warnings();
        Gaps.inYears(periods(events.length), List.of(series(pace, events)), warnings);
        return text(warnings);
    }

    private static String months(int years, Pace pace, IntToDoubleFunction events) {
        Warnings warnings = new Warnings();
        Gaps.inMonths(
                2000,
                List.of(series(
                        pace, IntStream.range(0, 12 * years).mapToDouble(events).toArray())),
                warnings);
        return text(warnings);
    }

    private static Series series(Pace pace, double[] events) {
        return new Series(
                "deaths",
                pace,
                null,
                events,
                Arrays.stream(events).map(any -> 1).toArray());
    }

    private static List<Years> periods(int count) {
        return IntStream.range(2000, 2000 + count)
                .mapToObj(year -> new Years(year, year + 1))
                .toList();
    }

    private static String text(Warnings warnings) {
        return String.join(
                "", warnings.messages().stream().map(Warnings.Message::text).toList());
    }
}
