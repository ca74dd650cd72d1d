package org.sojourn.model.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.model.history.History.NEVER;
import static org.sojourn.model.history.History.UNKNOWN;
import static org.sojourn.model.history.Marital.DEAD;
import static org.sojourn.model.history.Marital.DIVORCED;
import static org.sojourn.model.history.Marital.MARRIED;
import static org.sojourn.model.history.Marital.SINGLE;
import static org.sojourn.model.history.Marital.STATES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;

/** The person is born on day 0. */
class SpellHistoryTest {
    @Test
    void touchingSpellsGiveAMoveAndThenATransition() {
        assertThat(story(spell(20, 30, MARRIED, DEAD, 1), spell(5, 10, SINGLE), spell(10, 20, SINGLE)))
                .containsExactly("5 single@0", "20 single@1", "20 married@1", "30 dead");
    }

    @Test
    void aGapIsACensorAndAnEntry() {
        assertThat(story(spell(5, 10, SINGLE), spell(11, 20, MARRIED, Spell.EXIT, 0), spell(20, NEVER, DIVORCED)))
                .containsExactly("5 single@0", "10 CENSOR", "11 married@0", "20 EXIT", "20 divorced@0");
    }

    @Test
    void aLiveEndStateWithoutSuccessorIsATransitionAndACensor() {
        assertThat(story(spell(5, 10, SINGLE, MARRIED, 0))).containsExactly("5 single@0", "10 married@0", "10 CENSOR");
    }

    @Test
    void spellsOfNoLengthCountAndChain() {
        assertThat(story(
                        spell(5, 9, SINGLE, DIVORCED, 0),
                        spell(9, 9, MARRIED, UNKNOWN, 0),
                        spell(9, 9, DIVORCED, MARRIED, 0),
                        spell(9, 12, MARRIED)))
                .containsExactly("5 single@0", "9 divorced@0", "9 married@0", "12 CENSOR");
    }

    @Test
    void aTouchingSpellInAnAbsorbingStateIsTheTransitionToIt() {
        assertThat(story(spell(5, 10, SINGLE), spell(10, NEVER, DEAD))).containsExactly("5 single@0", "10 dead");
    }

    @Test
    void aSpellFromTheDayOfBirthOpensWithTheBirth() {
        assertThat(History.ofSpells(STATES, 0, List.of(spell(0, 5, SINGLE), spell(7, 9, SINGLE)), (row, why) -> {})
                        .stays())
                .map(Stay::opening)
                .containsExactly(FlowKind.BIRTH, FlowKind.ENTRY);
    }

    @Test
    void eachFaultHasItsReason() {
        assertThat(story(
                        spell(-1, 3, SINGLE),
                        spell(3, 4, DEAD),
                        spell(5, 10, SINGLE),
                        spell(5, 10, SINGLE),
                        spell(8, 7, SINGLE),
                        spell(9, 12, MARRIED),
                        spell(10, 15, MARRIED, DEAD, 0),
                        spell(15, 20, MARRIED)))
                .containsExactly(
                        "5 single@0",
                        "10 married@0",
                        "15 dead",
                        "-1 BEFORE_BIRTH",
                        "15 AFTER_END",
                        "3 IMPOSSIBLE_TRANSITION",
                        "5 DUPLICATE",
                        "8 BACKWARD_SPELL",
                        "9 OVERLAP");
    }

    /** The window starts on day 365, in the midst of the spells. */
    @Property(tries = 500, seed = "4")
    void anySpellsInAnyOrderGiveOneHistoryThatBalances(@ForAll long seed) {
        Random random = new Random(seed);
        List<Spell> spells = new ArrayList<>();
        for (int n = 0; n < 6; n++) {
            int start = 363 + random.nextInt(5);
            int endState = List.of(UNKNOWN, UNKNOWN, Spell.EXIT, MARRIED, DEAD).get(random.nextInt(5));
            spells.add(spell(start, start + random.nextInt(3), random.nextInt(4), endState, random.nextInt(2)));
        }
        List<String> before = story(spells.toArray(Spell[]::new));
        Collections.shuffle(spells, random);
        assertThat(story(spells.toArray(Spell[]::new))).isEqualTo(before);
        Tally tally = new Tally(STATES, new Years(1971, 1972), 1970, false);
        tally.add(History.ofSpells(STATES, 0, spells, (row, reason) -> {}));
        assertThat(tally.tables()).allMatch(tables -> tables.balances(STATES.liveCount()));
    }

    private static Spell spell(int start, int end, int state) {
        return spell(start, end, state, UNKNOWN, 0);
    }

    private static Spell spell(int start, int end, int state, int endState, int region) {
        return new Spell(start, end, state, endState, region);
    }

    private static List<String> story(Spell... spells) {
        List<String> rejects = new ArrayList<>();
        List<String> lines = new ArrayList<>(Marital.story(History.ofSpells(
                STATES, 0, List.of(spells), (row, reason) -> rejects.add(spells[row].start() + " " + reason))));
        rejects.stream().sorted().forEach(lines::add);
        return lines;
    }
}
