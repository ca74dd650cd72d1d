package org.sojourn.model.semimarkov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

class RenewalTest {
    private static final StateSpace STATES = StateSpace.of(List.of("a", "b", "c"), List.of("dead"));
    private static final int YEARS = 6;

    @Property(tries = 50, seed = "1970")
    void byAgeAloneStateProbabilitiesAreTheProductOfTheYearlyMatrices(
            @ForAll long seed, @ForAll Conversion conversion) {
        Schedule schedule = randomSchedule(new SplittableRandom(seed));
        Matrix product = Matrix.identity(4);
        for (Passages passages : follow(StayRates.byAge(schedule), conversion, 0, YEARS)) {
            List<StateRates> rates = schedule.at(passages.duration() - 1).rates();
            Matrix jumps = Matrix.of(4, 4, (i, j) -> i == 3 ? 0 : chance(rates.get(i), j, conversion));
            product = product.times(Matrix.of(4, 4, (i, j) -> i == j ? 1 - jumps.rowSum(i) : jumps.get(i, j)));
            assertThat(passages.stateProbability()
                            .minus(product.block(0, 0, 3, 4))
                            .norm())
                    .isLessThan(1e-14);
        }
    }

    /** Littman's forward recursion against the backward equation 15, which shares no step with it. */
    @Property(tries = 30, seed = "1970")
    void byDurationStateProbabilitiesSolveTheBackwardEquation(@ForAll long seed, @ForAll Conversion conversion) {
        SplittableRandom random = new SplittableRandom(seed);
        DurationCounts counts = new DurationCounts();
        for (int cell = 0; cell < 200; cell++) {
            int state = random.nextInt(3);
            int entryAge = random.nextInt(YEARS);
            int duration = random.nextInt(YEARS);
            counts.addDays(state, entryAge, duration, 2001, 365 * 20);
            counts.addEvents(state, entryAge, duration, (state + random.nextInt(1, 4)) % 4, random.nextInt(9));
        }
        StayRates rates = StayRates.byDuration(randomSchedule(random), counts, 25);
        for (Passages passages : follow(rates, conversion, 0, YEARS)) {
            Matrix expected = Matrix.of(3, 4, (i, j) -> backward(rates, conversion, i, j, 0, passages.duration()));
            assertThat(passages.stateProbability().minus(expected).norm()).isLessThan(1e-14);
        }
    }

    @Test
    void constantCompetingRisksHaveTheirClosedForms() {
        Schedule schedule = constant(StateRates.builder().to(1, 0.3).to(3, 0.1).build());
        Passages third =
                follow(StayRates.byAge(schedule), Conversion.EXPONENTIAL, 20, 3).get(2);

        assertThat(third.firstPassage().get(0, 1)).isCloseTo(0.75 * (1 - Math.exp(-1.2)), within(1e-15));
        assertThat(third.density().get(0, 1)).isCloseTo(0.75 * (Math.exp(-0.8) - Math.exp(-1.2)), within(1e-15));
        assertThat(third.visits().get(0, 1)).isCloseTo(third.firstPassage().get(0, 1), within(1e-15));
        assertThat(third.stays().get(0).mean())
                .isCloseTo(Math.exp(-0.4) + Math.exp(-0.8) + Math.exp(-1.2), within(1e-15));
    }

    @Test
    void linearChancesAboveOneAreImproperForThoseWhoMeetThem() {
        Schedule schedule = constant(StateRates.builder().to(1, 1).to(3, 1).build());
        Passages first =
                follow(StayRates.byAge(schedule), Conversion.LINEAR, 0, 1).get(0);

        assertThat(first.stays().get(0).probability()).isCloseTo(1 - 2 * 2.0 / 3, within(1e-15));
        assertThat(first.stays().get(0).status()).isEqualTo(Status.IMPROPER);
        assertThat(first.stays().get(1).laterStatus()).isEqualTo(Status.OK);
    }

    @Test
    void aThinCellTakesTheRateByAgeAndIsPooled() {
        DurationCounts counts = new DurationCounts();
        counts.addDays(0, 20, 0, 2000, 366 * 15);
        counts.addDays(0, 20, 0, 2001, 365 * 10);
        counts.addEvents(0, 20, 0, 1, 5);
        counts.addDays(0, 20, 1, 2001, 365 * 25 - 1);
        StayRates rates =
                StayRates.byDuration(constant(StateRates.builder().to(1, 0.3).build()), counts, 25);
        List<Passages> years = follow(rates, Conversion.EXPONENTIAL, 20, 2);

        assertThat(years.get(0).stays().get(0).status()).isEqualTo(Status.OK);
        assertThat(years.get(1).stays().get(0).status()).isEqualTo(Status.POOLED);
        assertThat(years.get(1).stays().get(0).probability()).isCloseTo(Math.exp(-5.0 / 25 - 0.3), within(1e-15));
    }

    @Test
    void aYearOfAgeAcrossTwoIntervalsTakesTheirMean() {
        StayRates rates = StayRates.byAge(new Schedule(
                STATES,
                List.of(
                        interval(19.5, 20.25, StateRates.builder().to(1, 0.4).build()),
                        interval(20.25, 22.5, StateRates.builder().to(1, 0.2).build()))));

        assertThat(rates.at(0, 20, 0).rateTo(1)).isCloseTo(0.25 * 0.4 + 0.75 * 0.2, within(1e-15));
        assertThat(rates.yearsCovered(19, 5)).isZero();
        assertThat(rates.yearsCovered(20, 5)).isEqualTo(2);
        assertThatIllegalArgumentException().isThrownBy(() -> new Renewal(rates, Conversion.LINEAR, 20, 3));
    }

    private static double backward(StayRates rates, Conversion conversion, int from, int to, int age, int years) {
        double lasts = 1;
        double sum = 0;
        for (int s = 1; s <= years && STATES.isLive(from); s++) {
            StateRates year = rates.at(from, age, s - 1);
            double left = 0;
            for (int next = 0; next < 4; next++) {
                double density = lasts * chance(year, next, conversion);
                sum += density == 0 ? 0 : density * backward(rates, conversion, next, to, age + s, years - s);
                left += density;
            }
            lasts -= left;
        }
        return sum + (from == to ? lasts : 0);
    }

    private static double chance(StateRates rates, int to, Conversion conversion) {
        double rate = rates.rateTo(to);
        double total = rates.transitionRate();
        return rate == 0
                ? 0
                : conversion == Conversion.LINEAR ? rate / (1 + rate / 2) : rate / total * (1 - Math.exp(-total));
    }

    private static List<Passages> follow(StayRates rates, Conversion conversion, int entryAge, int durations) {
        List<Passages> years = new ArrayList<>();
        new Renewal(rates, conversion, entryAge, durations).forEachRemaining(years::add);
        return years;
    }

    private static Schedule randomSchedule(SplittableRandom random) {
        List<AgeInterval> intervals = new ArrayList<>();
        for (int age = 0; age < YEARS; age++) {
            intervals.add(new AgeInterval(
                    age,
                    age + 1,
                    IntStream.range(0, 3)
                            .mapToObj(from -> StateRates.builder()
                                    .to((from + 1) % 3, random.nextDouble(0.4))
                                    .to((from + 2) % 3, random.nextBoolean() ? 0 : random.nextDouble(0.4))
                                    .to(3, random.nextDouble(0.1))
                                    .build())
                            .toList()));
        }
        return new Schedule(STATES, intervals);
    }

    private static Schedule constant(StateRates fromFirst) {
        return new Schedule(STATES, List.of(interval(0, Double.POSITIVE_INFINITY, fromFirst)));
    }

    private static AgeInterval interval(double from, double to, StateRates fromFirst) {
        return new AgeInterval(from, to, List.of(fromFirst, StateRates.NONE, StateRates.NONE));
    }
}
