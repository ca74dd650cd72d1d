package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sojourn.jobs.table.CountTable.BIRTHS;
import static org.sojourn.jobs.table.CountTable.FLOWS;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Sojourn;

class AgeSeriesTest {
    private final Path folder;

    AgeSeriesTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0=1 1-4=2 0-4=3 5+=4                  | 0=1 1-4=2 5+=4
            0=1 0-4=3 5+=4                        | 0-4=3 5+=4
            0=1 3=2 0-4=3                         | 0=1 3=2
            0=1 <1=1 1=5                          | 0=1 1=5
            0-4=1 5-9=2 5+=9 10+=7 0+=10          | 0-4=1 5-9=2 10+=7
            0-4=1 5+=9 10+=7                      | 0-4=1 5+=9
            0-4=1 5-9=2 10-14=4 0-9=3 5-14=6      | 0-4=1 5-9=2 10-14=4
            0=10 1-4=20 0-4=31                    | 0=10 1-4=20
            0=: 1-4=: 0-4=3                       | 0-4=3
            0=1 1=: 0-1=:                         | 0=1 1=NaN 0-1=NaN
            Y_LT1=1 Y1=2 Y_OPEN=3 UNK=0           | 0=1 1=2 2+=3
            0=1 1=2 2=: 3=: Y_OPEN=3 UNK=:        | 0=1 1=2 2+=3
            0=1 1=2 2=: Y_OPEN=3 TOTAL=6          | 0=1 1=2 2+=3
            0=1 1=2 2=: Y_OPEN=3                  | 0=1 1=2 2=NaN 3+=3
            0=1 1=2 2=: Y_OPEN=3 TOTAL=7          | 0=1 1=2 2=NaN 3+=3
            0=1 1=: 2=: Y_OPEN=3 TOTAL=9          | 0=1 1=NaN 2=NaN 3+=3
            0=1 5=2 10=3 Y_OPEN=4                 | 0=1 5=2 10=3 15+=4
            0=1 1=2 Y_GE2=3 Y_OPEN=3              | 0=1 1=2 2+=3
            12-=1 13=2 85-=3                      | 0-12=1 13=2 85+=3
            15-=3 15-19=1 20-=2                   | 15-19=1 20+=2
            -14=1 15=2                            | 0-14=1 15=2
            -15=1 15=2                            | 0-14=1 15=2
            """)
    void eachAgeIsReadOnce(String listed, String read) {
        assertThat(String.join(" ", flows("", listed).byAge(FLOWS))
                        .replace(": ", "=")
                        .replace(".0", ""))
                .isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0=10 1-4=20 0-4=35    | year 2000: the ages '0-4' hold 35, but '0' to '1-4' hold 30
            0=10 0-4=5            | the ages '0' hold 10, but '0-4' hold 5
            0-9=10 5-14=20        | no choice of groups covers each age once
            0=1 1=2 Unknown=1     | row 4, column 'age': 'Unknown' is an unknown age
            0=0 Unknown=1         | It cannot be spread
            Y_OPEN=1              | 'Y_OPEN' is not an age
            0=1 1=2 999=3         | '999' is not an age
            """)
    void whatCannotBeReadOnceIsRefused(String listed, String words) {
        assertThatThrownBy(() -> flows("", listed).rows(FLOWS)).hasMessageContaining(words);
    }

    @Test
    void eachYearHasItsOwnGroups() {
        Sifted read =
                flows("", "0=1 1=2 2=: Y_OPEN=3 TOTAL=6", "0=1 1=2 2=4 Y_OPEN=5", "0-2=7 Y_OPEN=5", "0=1 2=4 Y_OPEN=5");
        assertThat(read.byAge(FLOWS))
                .filteredOn(row -> row.contains("+"))
                .containsExactly("2+: 3.0", "3+: 5.0", "3+: 5.0", "3+: 5.0");
        assertThat(read.said()).contains("'Y_OPEN' is read as 2+ to 3+");
        // The second year leaves out its zeros, so its oldest row is no bound.
        assertThat(flows("", "0=1 1=1 2=1 3=1 Y_OPEN=3", "0=1 2=4 Y_OPEN=5").byAge(FLOWS))
                .endsWith("4+: 5.0");
    }

    @Test
    void aDashIsNotTheLowestLabelJustBecauseZerosAreLeftOut() {
        assertThat(flows("", "15-=3 15-19=1 20-24=2", "15-=7 20-24=7").byAge(FLOWS))
                .containsExactly("15-19: 1.0", "20-24: 2.0", "20-24: 7.0");
    }

    @Test
    void aCodeThatIsTheSumOfAllAgesIsTheirTotal() {
        Sifted read = flows("", "0=11 1=22 999=33", "0=10 1=20 999=30", "0=12 1=20 999=32");
        assertThat(read.sum(FLOWS)).isEqualTo(33 + 30 + 32);
        assertThat(read.said()).contains("'999' is the total");
    }

    @Test
    void anUnknownAgeIsSpreadWithinItsSeriesOrDroppedUnread() {
        assertThat(flows("unknown_age: spread", "0=10 1-4=30 0-4=40 UNK=20", "0=5 1-4=5")
                        .byAge(FLOWS))
                .containsExactly("0: " + 10 * 1.5, "1-4: " + 30 * 1.5, "0: 5.0", "1-4: 5.0");
        assertThat(flows("unknown_age: drop", "0=10 UNK=secret", "0=5 UNK=1.250")
                        .byAge(FLOWS))
                .containsExactly("0: 10.0", "0: 5.0");
    }

    @Test
    void whatIsWrongOutsideTheWindowIsLetPass() {
        write("0=1 1-4=1 0-4=9 UNK=3", "0=5 1-4=6");
        assertThat(Sifted.of(folder, "window: {from: 2001, to: 2002}\ninput: {flows: flows.csv}")
                        .byAge(FLOWS))
                .endsWith("0: 5.0", "1-4: 6.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UNK", "Unknown", "Not stated", "Age not stated", "Unknown age", "Alter unbekannt", "ohne Angabe",
                        "Leeftijd onbekend",
                "okänd ålder", "Uoppgitt alder", "Uoplyst", "Tuntematon", "Âge inconnu", "Non déclaré", "No consta",
                        "Edad desconocida",
                "Idade ignorada", "Età non indicata", "Neznano", "Wiek nieznany", "Unknown or not stated",
                        "Age at time of death, not stated", "d'âge inconnu"
            })
    void anUnknownAgeIsKnownInManyLanguages(String label) {
        assertThat(AgeLabels.label(label)).isEqualTo(AgeLabels.Label.UNKNOWN);
    }

    @Test
    void birthsInOpenGroupsGoToTheNearestAge() {
        Sojourn.write(folder, "births.csv", """
                year,age,confinements
                2000,12-,1
                2000,13,2
                2000,55+,3
                2001,under 15,4
                2001,15-19,5
                2001,50 and over,6
                2002,10-14,7
                2002,35+,8
                """);
        Sifted read = Sifted.of(folder, "input: {births: births.csv}");
        assertThat(read.byAge(BIRTHS))
                .containsExactly(
                        "12: 1.0", "13: 2.0", "55: 3.0", "14: 4.0", "15-19: 5.0", "50: 6.0", "14: 7.0", "35: 8.0");
        assertThat(read.said())
                .contains("births at the ages 35+ are all placed at 35")
                .doesNotContain("12+");
        Sojourn.write(folder, "births.csv", "year,age,confinements\n2000,under 20,1\n2000,20+,9\n");
        assertThat(Sifted.of(folder, "input: {births: births.csv}").byAge(BIRTHS))
                .containsExactly("19: 1.0", "20+: 9.0");
    }

    @Test
    void ratesLoseOnlyTheGroupsThatOthersFill() {
        Sojourn.write(folder, "rates.csv", """
                age,to_state,rate
                0,dead,0.01
                1-4,dead,0.001
                0-4,dead,0.003
                5+,dead,0.02
                65+,dead,0.1
                12-,childbirth,0.001
                13,childbirth,0.002
                """);
        assertThat(Sifted.of(folder, "input: {rates: rates.csv}")
                        .inputs()
                        .rates(false)
                        .entry()
                        .rows())
                .map(rate -> rate.age())
                .containsExactly(0, 1, 5, 65, 12, 13);
    }

    @Test
    void eachEntryOfAListKeepsTheWidthOfItsBareAges() {
        write("15=1 20=1 25=1 30=1");
        Sojourn.write(folder, "single.csv", "year,age,count\n2001,15,2\n2001,16,2\n2001,20,2\n");
        assertThat(Sifted.of(folder, "input: {flows: [flows.csv, single.csv]}").rows(FLOWS))
                .map(row -> row.age().width())
                .isEqualTo(List.of(5, 5, 5, 1, 1, 1, 1));
    }

    @Test
    void aYearThatGoesByFiveKeepsItsWidthsAmongSingleAges() {
        assertThat(flows("", "0=1 5=1 10=1 15=1 20=1", "0=1 1=1 2=1 3=1 4=1 5=1 6=1")
                        .byAge(FLOWS))
                .startsWith("0-4: 1.0", "5-9: 1.0")
                .endsWith("5: 1.0", "6: 1.0");
    }

    private Sifted flows(String option, String... years) {
        write(years);
        return Sifted.of(folder, "input: {flows: {path: flows.csv, " + option + "}}");
    }

    /** Writes a series for each year from 2000, from words such as 0-4=12. */
    private void write(String... years) {
        StringBuilder text = new StringBuilder("year;age;count\n");
        for (int k = 0; k < years.length; k++) {
            String year = (2000 + k) + ";";
            text.append(Stream.of(years[k].split(" ", -1))
                    .map(row -> year + row.replace('=', ';') + "\n")
                    .collect(Collectors.joining()));
        }
        Sojourn.write(folder, "flows.csv", text.toString());
    }
}
