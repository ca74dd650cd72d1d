package org.sojourn.model.internal.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sojourn.model.internal.quality.CodeLists.Role;

class CodeListsTest {
    @Test
    void codesThatAreWrittenDifferentlyAreSimilarAndNotAlsoUnmatched() {
        Map.of("0301", "301", "301", "301.0", "Oslo", "OSLO", "Mo i Rana", "Mo  i\u00a0Rana")
                .forEach((one, other) -> assertThat(
                                kinds(Role.POPULATION, Map.of(one, 900), Role.EVENTS, Map.of(other, 90)))
                        .containsExactly(Warning.Kind.SIMILAR_CODES));
        assertThat(kinds(Role.POPULATION, Map.of("10", 1, "100", 1, "1.1", 1, "11", 1, "0", 1), Role.EVENTS, Map.of()))
                .isEmpty();
    }

    @Test
    void aVillageMayLackEventsButNoEventMayLackItsPopulation() {
        // The town's share of the persons predicts 1,000 × 9 / 109 = 83 events, and the village's 9.
        Map<String, Integer> events = Map.of("city", 1000);
        assertThat(kinds(Role.POPULATION, Map.of("city", 100_000, "village", 900), Role.EVENTS, events))
                .isEmpty();
        assertThat(kinds(Role.POPULATION, Map.of("city", 100_000, "town", 9000), Role.EVENTS, events))
                .containsExactly(Warning.Kind.UNMATCHED_CODE);
        assertThat(kinds(Role.POPULATION, Map.of("city", 100_000), Role.EVENTS, Map.of("city", 1000, "village", 1)))
                .containsExactly(Warning.Kind.UNMATCHED_CODE);
    }

    @Test
    void aRegionThatNobodyStartsInIsNoSlipAmongSmallRegions() {
        Map<String, Integer> moves = Map.of("a", 50, "new", 1);
        assertThat(kinds(Role.PERSONS, Map.of("a", 500, "b", 2), Role.DESTINATIONS, moves))
                .isEmpty();
        assertThat(kinds(Role.PERSONS, Map.of("a", 500, "b", 200), Role.DESTINATIONS, moves))
                .containsExactly(Warning.Kind.UNMATCHED_CODE);
    }

    private static List<Warning.Kind> kinds(
            Role role, Map<String, Integer> codes, Role other, Map<String, Integer> others) {
        CodeLists lists = new CodeLists();
        codes.forEach((code, amount) -> lists.add("first", role, "region", code, amount));
        others.forEach((code, amount) -> lists.add("second", other, "region", code, amount));
        Warnings warnings = new Warnings();
        lists.warn(warnings);
        return warnings.messages().stream().map(Warnings.Message::kind).toList();
    }
}
