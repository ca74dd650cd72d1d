package org.sojourn.model.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.sojourn.model.history.History.NEVER;
import static org.sojourn.model.history.History.UNKNOWN;
import static org.sojourn.model.history.Marital.CENSOR;
import static org.sojourn.model.history.Marital.CHILDBIRTH;
import static org.sojourn.model.history.Marital.DEATH;
import static org.sojourn.model.history.Marital.DIVORCE;
import static org.sojourn.model.history.Marital.ENTRY;
import static org.sojourn.model.history.Marital.EXIT;
import static org.sojourn.model.history.Marital.MARRIAGE;
import static org.sojourn.model.history.Marital.MARRIED;
import static org.sojourn.model.history.Marital.MOVE;
import static org.sojourn.model.history.Marital.SINGLE;
import static org.sojourn.model.history.Marital.STATES;
import static org.sojourn.model.history.Marital.day;
import static org.sojourn.model.history.Marital.key;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.Years;

class TallyTest {
    /** Holds the leap year 2000, and lies within reach of the cohorts below. */
    private static final Years WINDOW = new Years(1998, 2003);

    private record Life(Person person, List<Event> events) {
        History history(Random shuffle) {
            List<Event> rows = new ArrayList<>(events);
            Collections.shuffle(rows, shuffle);
            return History.ofEvents(STATES, person, rows, (row, reason) -> fail(rows.get(row) + " is " + reason));
        }
    }

    @Property(tries = 120, seed = "1")
    void theTallyEqualsADayByDayWalkAndBalances(@ForAll long seed) {
        Random random = new Random(seed);
        int cohort = 1995 + random.nextInt(9);
        Tally tally = new Tally(STATES, WINDOW, cohort, true);
        DayByDay walk = new DayByDay(WINDOW);
        for (int n = 0; n < 6; n++) {
            Life life = life(random, cohort);
            tally.add(life.history(random));
            walk.add(life.person(), life.events());
        }
        assertThat(Marital.counts(tally.tables())).isEqualTo(walk.counts);
        assertThat(tally.tables()).allMatch(tables -> tables.balances(STATES.liveCount()));
    }

    @Property(tries = 50, seed = "2")
    void sharingHistoriesAmongTalliesChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        Tally whole = new Tally(STATES, WINDOW, 1996, true);
        List<Tally> shares = Stream.generate(() -> new Tally(STATES, WINDOW, 1996, true))
                .limit(3)
                .toList();
        for (int n = 0; n < 60; n++) {
            Life life = life(random, 1996);
            whole.add(life.history(random));
            shares.get(random.nextInt(3)).add(life.history(random));
        }
        Map<Integer, List<CohortTables>> byRegion = shares.stream()
                .flatMap(share -> share.tables().stream())
                .collect(Collectors.groupingBy(CohortTables::region));
        assertThat(Marital.counts(
                        byRegion.values().stream().map(CohortTables::sum).toList()))
                .isEqualTo(Marital.counts(whole.tables()));
    }

    @Test
    void theBirthdayOfTheTwentyNinthOfFebruaryIsTheFirstOfMarchInCommonYears() {
        Person person = new Person(day("1980-02-29"), day("1990-01-01"), SINGLE, 0, NEVER, UNKNOWN);
        Tally tally = new Tally(STATES, new Years(2000, 2002), 1980, false);
        tally.add(new Life(person, List.of()).history(new Random(0)));
        assertThat(Marital.counts(tally.tables()))
                .containsEntry(key("exposure", 0, 2000, 19, SINGLE), 31L + 28)
                .containsEntry(key("exposure", 0, 2000, 20, SINGLE), 366L - 31 - 28)
                .containsEntry(key("exposure", 0, 2001, 20, SINGLE), 31L + 28)
                .containsEntry(key("exposure", 0, 2001, 21, SINGLE), 365L - 31 - 28);
    }

    @Test
    void aLostFlowUpsetsTheBalance() {
        long opening = CountKey.of(CountKey.Measure.STOCK, 0, false, SINGLE);
        long closing = CountKey.of(CountKey.Measure.STOCK, 1, false, SINGLE);
        Years year = new Years(2000, 2001);
        assertThat(new CohortTables(year, 1980, 0, new long[] {opening, 5, closing, 5}).balances(3))
                .isTrue();
        assertThat(new CohortTables(year, 1980, 0, new long[] {opening, 5, closing, 4}).balances(3))
                .isFalse();
    }

    /** Draws a possible life, with most of its days on the edges of years, months and birthdays. */
    private static Life life(Random random, int cohort) {
        int birth = awkwardDay(random, cohort, LocalDate.of(cohort, 6, 15));
        LocalDate born = LocalDate.ofEpochDay(birth);
        int entry = random.nextBoolean() ? birth : Math.max(birth, awkwardDay(random, 1996 + random.nextInt(8), born));
        int state = entry == birth ? SINGLE : random.nextInt(3);
        int region = random.nextInt(3);
        int since = random.nextBoolean() ? UNKNOWN : birth + random.nextInt(entry - birth + 1);
        int end = random.nextInt(4) > 0 ? NEVER : Math.max(entry, awkwardDay(random, 1998 + random.nextInt(6), born));
        Person person = new Person(birth, entry, state, region, end, since);
        List<Event> events = new ArrayList<>();
        boolean present = true;
        for (int day : Stream.generate(() -> awkwardDay(random, 1996 + random.nextInt(9), born))
                .limit(8)
                .filter(candidate -> candidate >= entry && candidate <= end)
                .distinct()
                .sorted()
                .toList()) {
            if (!present) {
                events.add(Event.on(day, ENTRY));
                present = true;
            }
            if (random.nextInt(3) == 0) {
                region = (region + 1 + random.nextInt(2)) % 3;
                events.add(new Event(day, MOVE, UNKNOWN, region, 1, Event.NO_SEQUENCE));
            }
            for (int changes = random.nextInt(3); changes > 0; changes--) {
                EventType change = state == MARRIED ? DIVORCE : MARRIAGE;
                events.add(Event.on(day, change));
                state = change.to();
            }
            events.addAll(Collections.nCopies(Math.max(0, random.nextInt(6) - 3), Event.on(day, CHILDBIRTH)));
            int fate = random.nextInt(12);
            if (fate < 3) {
                events.add(Event.on(day, List.of(DEATH, EXIT, CENSOR).get(fate)));
                present = false;
            }
            if (fate == 0) {
                break;
            }
        }
        return new Life(person, events);
    }

    private static int awkwardDay(Random random, int year, LocalDate born) {
        LocalDate newYear = LocalDate.of(year, 1, 1);
        LocalDate day = List.of(
                        newYear,
                        LocalDate.of(year, 12, 31),
                        LocalDate.of(year, 3, 1).minusDays(random.nextInt(3)),
                        born.withYear(year).plusDays(random.nextInt(3) - 1L).withYear(year),
                        newYear.plusDays(random.nextInt(365)))
                .get(random.nextInt(5));
        return (int) day.toEpochDay();
    }
}
