package org.sojourn.model.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.model.history.Event.on;
import static org.sojourn.model.history.History.NEVER;
import static org.sojourn.model.history.History.UNKNOWN;
import static org.sojourn.model.history.Marital.CENSOR;
import static org.sojourn.model.history.Marital.CHILDBIRTH;
import static org.sojourn.model.history.Marital.DEAD;
import static org.sojourn.model.history.Marital.DEATH;
import static org.sojourn.model.history.Marital.DIVORCE;
import static org.sojourn.model.history.Marital.DIVORCED;
import static org.sojourn.model.history.Marital.ENTRY;
import static org.sojourn.model.history.Marital.EXIT;
import static org.sojourn.model.history.Marital.MARRIAGE;
import static org.sojourn.model.history.Marital.MARRIED;
import static org.sojourn.model.history.Marital.MOVE;
import static org.sojourn.model.history.Marital.SINGLE;
import static org.sojourn.model.history.Marital.STATES;
import static org.sojourn.model.history.Marital.day;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.Years;

/** The person is born on day 0, and enters on day 10, single, in region 0. */
class EventHistoryTest {
    private static final Person PERSON = endingOn(NEVER);

    @Test
    void theEventsOfADayApplyInTheOrderOfTheirKinds() {
        assertThat(story(PERSON, on(20, DEATH), on(20, CHILDBIRTH), on(20, DIVORCE), on(20, MARRIAGE), move(20, 1)))
                .containsExactly("10 single@0", "20 single@1", "20 married@1", "20 divorced@1", "20 dead");
    }

    @Test
    void changesOfStateTakeTheOrderInWhichAllApply() {
        EventType shortCut = EventType.transition(Set.of(SINGLE, DIVORCED), MARRIED);
        EventType detour = EventType.transition(Set.of(SINGLE), DIVORCED);
        assertThat(story(PERSON, on(20, shortCut), on(20, detour)))
                .containsExactly("10 single@0", "20 divorced@0", "20 married@0");
    }

    @Test
    void aSequenceOverrulesTheOrderOfKinds() {
        assertThat(story(PERSON, new Event(20, ENTRY, MARRIED, 2, 1, 8), new Event(20, EXIT, UNKNOWN, UNKNOWN, 1, 7)))
                .containsExactly("10 single@0", "20 EXIT", "20 married@2");
    }

    @Test
    void someoneWhoReturnsResumesTheLastStateAndRegion() {
        assertThat(story(PERSON, on(11, MARRIAGE), move(12, 2), on(20, EXIT), on(25, DIVORCE), on(30, ENTRY)))
                .containsExactly(
                        "10 single@0", "11 married@0", "12 married@2", "20 EXIT", "30 married@2", "25 AFTER_END");
    }

    @Test
    void aRejectedEventLeavesTheRestOfTheHistory() {
        assertThat(story(
                        PERSON,
                        on(9, MARRIAGE),
                        on(10, DIVORCE),
                        on(12, MARRIAGE),
                        on(12, MARRIAGE),
                        on(13, ENTRY),
                        on(14, DEATH),
                        on(14, EXIT),
                        on(15, ENTRY)))
                .containsExactly(
                        "10 single@0",
                        "12 married@0",
                        "14 dead",
                        "10 IMPOSSIBLE_TRANSITION",
                        "12 DUPLICATE",
                        "13 IMPOSSIBLE_TRANSITION",
                        "14 AFTER_END",
                        "15 AFTER_END",
                        "9 BEFORE_ENTRY");
    }

    @Test
    void theEndDateCensorsAfterThatDaysEventsUnlessThePersonIsGone() {
        assertThat(story(endingOn(20), on(20, MARRIAGE), on(21, DEATH)))
                .containsExactly("10 single@0", "20 married@0", "20 CENSOR", "21 AFTER_END");
        assertThat(story(endingOn(20), on(20, DEATH))).containsExactly("10 single@0", "20 dead");
        assertThat(story(endingOn(20), on(19, EXIT))).containsExactly("10 single@0", "19 EXIT");
    }

    @Test
    void aRestatedEntryAndAMoveWithinTheRegionChangeNothing() {
        assertThat(story(PERSON, on(10, ENTRY), move(15, 0))).containsExactly("10 single@0");
    }

    @Test
    void theChildbirthsOfADayAreOneConfinement() {
        List<Event> events = List.of(on(20, CHILDBIRTH), on(400, CHILDBIRTH), on(20, CHILDBIRTH));
        assertThat(History.ofEvents(STATES, PERSON, events, (row, reason) -> {}).confinements())
                .containsExactly(new History.Confinement(20, SINGLE, 0, 2), new History.Confinement(400, SINGLE, 0, 1));
    }

    @Test
    void aPersonsOwnRecordCanBeAtFault() {
        assertThat(History.faultOf(STATES, new Person(0, -1, SINGLE, 0, NEVER, UNKNOWN)))
                .contains(RejectReason.BEFORE_BIRTH);
        assertThat(History.faultOf(STATES, endingOn(9))).contains(RejectReason.BACKWARD_SPELL);
        assertThat(History.faultOf(STATES, endingOn(10))).isEmpty();
        assertThat(History.faultOf(STATES, new Person(0, 0, DEAD, 0, NEVER, UNKNOWN)))
                .contains(RejectReason.IMPOSSIBLE_TRANSITION);
    }

    @Test
    void anAgeIsImpossibleFromTheHundredAndThirtyFirstBirthday() {
        Person old = new Person(day("1870-06-01"), day("1990-01-01"), SINGLE, 0, NEVER, UNKNOWN);
        Years window = new Years(2000, 2005);
        assertThat(List.of("2001-05-31", "2001-06-01"))
                .map(death -> History.ofEvents(STATES, old, List.of(on(day(death), DEATH)), (row, reason) -> {})
                        .reachesImpossibleAge(window))
                .containsExactly(false, true);
    }

    @Property(tries = 300, seed = "3")
    void theOrderOfRowsNeverMattersHoweverWrongTheyAre(@ForAll long seed) {
        Random random = new Random(seed);
        List<EventType> types = List.of(MARRIAGE, DIVORCE, DEATH, ENTRY, MOVE, CHILDBIRTH, EXIT, CENSOR);
        List<Event> events = new ArrayList<>();
        for (int n = 0; n < 9; n++) {
            long sequence = random.nextInt(3) == 0 ? Event.NO_SEQUENCE : random.nextInt(2);
            events.add(new Event(
                    9 + random.nextInt(4), types.get(random.nextInt(8)), UNKNOWN, random.nextInt(3), 1, sequence));
        }
        List<String> before = story(PERSON, events.toArray(Event[]::new));
        Collections.shuffle(events, random);
        assertThat(story(PERSON, events.toArray(Event[]::new))).isEqualTo(before);
    }

    private static Person endingOn(int day) {
        return new Person(0, 10, SINGLE, 0, day, UNKNOWN);
    }

    private static Event move(int day, int region) {
        return new Event(day, MOVE, UNKNOWN, region, 1, Event.NO_SEQUENCE);
    }

    /** Returns the history's story, and then its rejects as "day reason" in the order of that text. */
    private static List<String> story(Person person, Event... events) {
        List<String> rejects = new ArrayList<>();
        List<String> lines = new ArrayList<>(Marital.story(History.ofEvents(
                STATES, person, List.of(events), (row, reason) -> rejects.add(events[row].day() + " " + reason))));
        rejects.stream().sorted().forEach(lines::add);
        return lines;
    }
}
