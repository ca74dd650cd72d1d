package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.table.CountTable;

/** In the texts, a slash ends a line. */
class UnitsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "age;2020/;'000/0;2.5/1+;4/ | across: year | 1000",
                "age;2020;2021/;Persons (x 1,000);/0;2.5;0/1+;4;0/ | across: year | 1000",
                "Folkmängd, tusental/age;2020/0;2.5/1+;4/ | across: year | 1000",
                "year;age;pop_millions/2020;0;2.5/2020;1+;4/ | columns: {count: pop_millions} | 1000000",
                "year;age;unit;count/2020;0;THS;2.5/2020;1+;THS;4/ | decimal: point | 1000"
            })
    void warnsOfThousandsUntilTheyAreSaid(String text, String option, int times) {
        assertThat(read("stocks", text, option).warnings())
                .singleElement()
                .asString()
                .contains("write times: " + times + " ");
        Sifted said = read("stocks", text, option + ", times: " + times);
        assertThat(said.warnings()).isEmpty();
        assertThat(said.sum(CountTable.STOCKS)).isEqualTo((2.5 + 4) * times);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"Deaths per 1,000 | 1000", "je 100 000 Einwohner | 100000", "Rates (‰) | 1000"})
    void warnsOfRatesPerManyUntilTheyAreSaid(String title, int per) {
        String text = title + "/age,rate/0,2/1+,4/";
        assertThat(read("rates", text, "per: 10").warnings())
                .singleElement()
                .asString()
                .contains("write per: " + per + " ");
        assertThat(read("rates", text, "per: " + per).warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Deaths, and rates per thousand", "Towns with 1 000 persons or more", "Cities of one million"})
    void takesNoOtherThousandForAUnit(String title) {
        String text = title + "/year;age;count;Area (thousands)/2020;0;2;7/2020;1+;4;7/";
        assertThat(read("stocks", text, "decimal: point").warnings()).isEmpty();
    }

    private Sifted read(String table, String text, String options) {
        Sojourn.write(folder, "table.csv", text.replace('/', '\n'));
        Sifted sifted = Sifted.of(folder, "input: {" + table + ": {path: table.csv, " + options + "}}");
        if (table.equals("rates")) {
            sifted.inputs().rates(false).collect();
        } else {
            sifted.rows(CountTable.STOCKS);
        }
        return sifted;
    }
}
