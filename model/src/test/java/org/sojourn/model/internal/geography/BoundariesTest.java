package org.sojourn.model.internal.geography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.model.internal.counts.ImpossibleCounts;

/** Changes are written "FROM TO [YEAR [SHARE]]". */
class BoundariesTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a chain             | A B 2010; B C 2020           |     | A | 2009 | C
            a chain, no years   | A B; B C                     |     | A | 2030 | C
            a mixed chain       | A B; B C 2020                |     | A | 2021 | C
            before a swap       | A B 2020; B A 2020           |     | A | 2019 | B
            after a swap        | A B 2020; B A 2020           |     | A | 2020 | A
            a shift             | A B 2020; B C 2020           | B C | A | 2019 | B
            a chain in one year | A B 2020; B C 2020           | C   | A | 2019 | C
            there and back      | A B 2010; B A 2020           |     | B | 2015 | A
            the first holder    | X Y 2010; Z X 2020           |     | X | 2009 | Y
            late, before a gap  | X Y 2010; Z X 2020           |     | X | 2010 | Y
            the second holder   | X Y 2010; Z X 2020           |     | X | 2020 | X
            ceased twice        | X Y 2010; Z X 2015; X W 2020 |     | X | 2016 | W
            reused, by levels   | X Y 2010                     | X Y | X | 2010 | X
            late, by levels     | X Y 2010                     | Y   | X | 2019 | Y
            late                | X Y 2010                     |     | X | 2010 | Y
            carried back        | X Y 2010                     |     | Y | 2000 | Y
            a kept code         | A A 2020; B A 2020; A C 2024 | C   | A | 2019 | C
            rows twice          | A B 2020; A B 2020; C C      | B C | A | 2019 | B
            parts that rejoin   | A B 2010 0.5; A C 2010 0.5; B C 2020 | | A | 2000 | C
            a name after a code | 0101 3001 2020               |     | 0101 Halden | 2019 | 3001
            two words           | North South                  |     | North West  | 2019 | North West
            """)
    void aCodeMeansOneRegion(String name, String changes, String listed, String label, int year, String today) {
        assertThat(map(changes, listed).today(label, year))
                .containsOnlyKeys(new Region(today))
                .containsValue(1.0);
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            A B; B C; C A              |      | cycle, from 'A' to 'B' to 'C' to 'A'
            A B; B A 2020              |      | cycle
            A B 2020 0.5; A C 2020 0.4 |      | shares of 'A' in 2020 add to 0.9
            A B 2020 0.6; A C 2020 0.39 |     | add to 0.99
            A B 2020; A C 2020         |      | add to 2
            A B 2020 0.6; A B 2020 0.4 |      | two shares of 'A'
            A B 2020; A C              |      | rows for 'A' with a year
            A B 2020                   | C    | to 'B', which is neither
            A A 2020                   | C    | to 'A', which is neither
            301 B 2020                 | 0301 B | both '0301' and '301'
            """)
    void rowsThatMakeNoMapAreRefused(String changes, String listed, String message) {
        assertThatThrownBy(() -> map(changes, listed))
                .isInstanceOf(ImpossibleCounts.class)
                .hasMessageContaining(message);
    }

    @Test
    void roundedSharesAreScaledAndFollowTheChain() {
        Boundaries map = map("A A 2010 0.33; A B 2010 0.33; A C 2010 0.33; C B 2020", "A B");
        assertThat(map.today("A", 2009).get(new Region("A"))).isCloseTo(1 / 3.0, within(1e-15));
        assertThat(map.today("A", 2009).get(new Region("B"))).isCloseTo(2 / 3.0, within(1e-15));
        assertThat(map.today("A", 2010)).containsOnlyKeys(new Region("A"));
        assertThat(map.turns("A")).containsExactly(2010);
    }

    @Test
    void withoutLevelsACodeThatLivesOnIsAnotherPlaceFromItsChange() {
        Boundaries map = map("X Y 2010", null);
        assertThat(map.seeing(List.of(new Boundaries.Use("X", 2009))).today("X", 2010))
                .containsOnlyKeys(new Region("Y"));
        assertThat(map.seeing(List.of(new Boundaries.Use("X", 2010))).today("X", 2010))
                .containsOnlyKeys(new Region("X"));
    }

    @Test
    void anUnknownCodeIsAProblemIfRegionsAreListedOrItHasLostItsZero() {
        assertThat(map("0101 3001", null).problem("7")).isEmpty();
        assertThat(map("0101 3001", null).problem("101")).get().asString().contains("is written '0101'");
        assertThat(map("0101 3001", "3001").problem("7")).get().asString().contains("is in neither");
    }

    private static Boundaries map(String changes, String listed) {
        return Boundaries.of(
                Stream.of(changes.split("; "))
                        .map(row -> row.split(" "))
                        .map(row -> new CodeChange(
                                new Region(row[0]),
                                new Region(row[1]),
                                row.length > 2 ? Integer.parseInt(row[2]) : CodeChange.ALWAYS,
                                row.length > 3 ? Double.parseDouble(row[3]) : 1))
                        .toList(),
                Stream.ofNullable(listed)
                        .flatMap(codes -> Stream.of(codes.split(" ")))
                        .map(Region::new)
                        .collect(Collectors.toSet()));
    }
}
