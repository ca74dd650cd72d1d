package org.sojourn.model.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

/** Estimates must lie within four standard errors of the truth. */
class SimulatorTest {
    private static final StateSpace STATES = StateSpace.of(List.of("well", "ill"), List.of("dead"));
    private static final Population.Origins STATIONARY = new Population.Origins(null, 0, List.of(1.0), 100);
    private static final Population.Origins NEWBORN = new Population.Origins(1.0, 0, List.of(1.0), 100);
    private static final int START = day(2001);
    private static final int END = day(2003);

    /** At 36.5 a year, half a day lost or gained per event would be a bias of 5%. */
    @Test
    void eventsOverWholeDaysAreUnbiasedEvenAtHighRates() {
        Schedule schedule =
                from(0, StateRates.builder().to(1, 36.5), StateRates.builder().to(0, 73));
        long events = 0;
        long days = 0;
        for (Life life : draw(population(Map.of(0, schedule), NEWBORN, List.of()), 5000)) {
            int since = life.entry();
            int state = life.state();
            for (Life.Event event : life.events()) {
                assertThat(event.day() > since && event.day() < END).isTrue();
                days += state == 0 ? event.day() - since : 0;
                events += state == 0 ? 1 : 0;
                since = event.day();
                state = event.value();
            }
            days += state == 0 ? END - since : 0;
        }
        assertThat(events * 365.0 / (double) days).isCloseTo(36.5, within(4 * 36.5 / Math.sqrt((double) events)));
    }

    /** With deaths at 0.2, ages are exponential with mean 5, and 2 years of births are 2 / (5 + 2) of everyone. */
    @Test
    void thoseThereAtTheStartAreTheStationaryPopulation() {
        Schedule schedule = from(
                0,
                StateRates.builder().to(1, 0.2).to(2, 0.2),
                StateRates.builder().to(2, 0.2));
        List<Life> lives = draw(population(Map.of(0, schedule), STATIONARY, List.of()), 20_000);
        List<Life> present = lives.stream().filter(life -> life.birth() < START).toList();

        assertShare(lives, life -> life.birth() >= START && life.entry() == life.birth(), 2.0 / 7);
        assertShare(present, life -> START - life.birth() > 5 * 365.25, Math.exp(-1));
        assertShare(present, life -> life.state() == 0, (1 / 0.4) / 5);
        assertShare(present, life -> life.state() == 1 && START - life.stateSince() > 5 * 365.25, 0.5 * Math.exp(-1));
    }

    @Test
    void surfacesGiveTheSameLivesAsTheirSchedulesByYear() {
        StateRates.Builder none = StateRates.builder();
        Map<Integer, Schedule> byYear = Map.of(
                2001,
                from(0, StateRates.builder().to(2, 0.1), none),
                2002,
                from(0, StateRates.builder().to(1, 1), none));
        Population listed = population(byYear, STATIONARY, List.of());
        Population.Group group = Population.Group.of(1, Collections.nCopies(3, RateSurface.of(byYear)));
        Population onSurfaces = new Population(
                listed.window(), List.of(group), listed.regions(), List.of(), STATIONARY, listed.twins());

        assertThat(draw(onSurfaces, 200)).isEqualTo(draw(listed, 200));
    }

    @Test
    void ratesFollowTheYearAndTheDuration() {
        StateRates.Builder none = StateRates.builder();
        Map<Integer, Schedule> byYear = Map.of(
                2001, from(0, none, none), 2002, from(0, StateRates.builder().to(1, 1), none));
        List<DurationFactor> afterAYear = List.of(new DurationFactor(0, 1, List.of(0.0, 2.0)));
        Population.Origins present = new Population.Origins(0.0, 0, List.of(1.0), 100);

        assertShare(
                draw(population(byYear, present, afterAYear), 5000),
                life -> life.events().isEmpty(),
                Math.exp(-2));
        assertThat(draw(population(byYear, NEWBORN, afterAYear), 2000))
                .filteredOn(life -> !life.events().isEmpty())
                .isNotEmpty()
                .allMatch(life -> life.events().get(0).day() >= life.birth() + 365);
    }

    @Test
    void movesLeadElsewhereByWeightAndTwinsKeepTheRateOfChildren() {
        Schedule schedule = from(0, StateRates.builder().move(0.5).confinements(1, 1), StateRates.builder());
        Population.Origins present = new Population.Origins(0.0, 0, List.of(1.0), 1);
        List<Life> lives = draw(population(Map.of(0, schedule), present, List.of()), 20_000);
        List<Life.Event> firstMoves = lives.stream()
                .filter(life -> life.region() == 1)
                .flatMap(life -> life.events().stream()
                        .filter(event -> event.kind() == EventKind.MOVE)
                        .limit(1))
                .toList();
        List<Life.Event> confinements = lives.stream()
                .flatMap(life -> life.events().stream())
                .filter(event -> event.kind() == EventKind.CHILDBIRTH)
                .toList();

        assertThat(firstMoves).noneMatch(move -> move.value() == 1);
        assertShare(firstMoves, move -> move.value() == 2, 3.0 / (1 + 3));
        assertShare(confinements, birth -> birth.value() == 2, 0.25);
        assertThat((double) confinements.size()).isCloseTo(2 * 20_000 / 1.25, within(4 * Math.sqrt(32_000)));
    }

    @Test
    void ratesThatStartLateAndKillAtOnceStillGiveEveryPerson() {
        Schedule schedule = from(20, StateRates.builder().to(2, 200), StateRates.builder());
        Population.Origins mixed = new Population.Origins(0.3, 0.3, List.of(1.0, 0.0), 100);

        assertThat(draw(population(Map.of(0, schedule), mixed, List.of()), 100))
                .allMatch(life -> life.entry() >= START && life.entry() < END && life.state() == 0)
                .allMatch(life -> life.entry() - life.birth() >= 20 * 365 && life.stateSince() <= life.entry());
    }

    @Test
    void aLifeDependsOnTheSeedAndItsNumberAlone() {
        Population population = population(
                Map.of(
                        0,
                        from(
                                0,
                                StateRates.builder().to(1, 1),
                                StateRates.builder().to(0, 1))),
                STATIONARY,
                List.of());

        assertThat(new Simulator(population, 1).draw(7))
                .isEqualTo(draw(population, 10).get(7))
                .isNotEqualTo(new Simulator(population, 2).draw(7));
    }

    @Test
    void moreThanAnEventADayIsRefused() {
        Population population = population(
                Map.of(0, from(0, StateRates.builder().to(1, 400), StateRates.builder())), STATIONARY, List.of());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Simulator(population, 1))
                .withMessageContaining("400");
    }

    private static <T> void assertShare(List<T> all, Predicate<T> test, double share) {
        assertThat((double) all.stream().filter(test).count() / all.size())
                .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / all.size())));
    }

    private static List<Life> draw(Population population, int persons) {
        return LongStream.range(0, persons)
                .mapToObj(new Simulator(population, 1)::draw)
                .toList();
    }

    private static Population population(
            Map<Integer, Schedule> byYear, Population.Origins origins, List<DurationFactor> factors) {
        NavigableMap<Integer, Schedule> rates = new TreeMap<>(byYear);
        Population.Group everyone = new Population.Group(1, Collections.nCopies(3, rates));
        return new Population(new Years(2001, 2003), List.of(everyone), List.of(1.0, 2.0, 3.0), factors, origins, 0.25);
    }

    private static Schedule from(int age, StateRates.Builder well, StateRates.Builder ill) {
        return new Schedule(
                STATES, List.of(new AgeInterval(age, Double.POSITIVE_INFINITY, List.of(well.build(), ill.build()))));
    }

    private static int day(int year) {
        return (int) LocalDate.of(year, 1, 1).toEpochDay();
    }
}
