package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class InputRowsTest {
    private static final String CONFIG = """
            states: [alive, dead]
            absorbing: [dead]
            input: {exposures: {path: exposures.csv}, flows: flows.csv}
            estimate: {ages: [0, 5], open_age: 5}
            """;
    private static final String EXPOSURES = """
            Mean population
            Year;Age;State;Person years
            2020;5 and over;Alive;2.000,0
            2020;under 5;Alive;1.250
            """;

    private final Path folder;

    InputRowsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @Test
    void passesOverTitlesTotalsAndFootnotes() {
        run(EXPOSURES
                        + "2020;Total;Alive;3.250\nTotal;;;3.250\n2020;under 5;all;1.250\n\nSource: synthetic;;;\n1) No real data\n")
                .succeeded();
        assertThat(Duck.rows(folder.resolve("out"), "select age, exposure, rate from intensities order by age"))
                .containsExactly("0,1250.0," + 5 / 1250.0, "5,2000.0," + 20 / 2000.0);
    }

    @Test
    void refusesARowThatItCannotTrust() {
        run(EXPOSURES + "2021;under 5;Alive\n").refused(3, "exposures.csv, row 5", "fewer values");
        run(EXPOSURES + "2021;under 5;Alive;ca. 7\n").refused(3, "row 5, column 'Person years': 'ca. 7'");
        run(EXPOSURES + "2021;infants;Alive;7\n").refused(3, "row 5, column 'Age': 'infants'");
        run(EXPOSURES + "Women only\n2020;under 5;Alive;600\n").refused(3, "row 5", "text stands among the rows");
    }

    @Test
    void refusesATotalThatIsAllThereIsOfItsYear() {
        run(EXPOSURES + "2020;Total;Alive;3.250\n2019;Total;Alive;0\n2021;Total;Alive;3.300\n")
                .refused(3, "row 7, column 'Age': 'Total' marks a total, but no other row gives its parts");
    }

    @Test
    void refusesOptionsThatMeanNothing() {
        for (String option :
                new String[] {"encoding=latin-99", "separator=ab", "decimal=x", "time_zone=Oslo", "date_format=x"}) {
            run(EXPOSURES, "--set", "input.exposures." + option)
                    .refused(2, "input.exposures." + option.substring(0, option.indexOf('=')));
        }
    }

    @Test
    void joinsNumbersInParquetWithTextInCsv() {
        Duck.rows(
                folder,
                "copy (select 7.0::double person_id, timestamp '1970-01-01' birth_date, 301 region) to '"
                        + folder.resolve("persons.parquet") + "'");
        Sojourn.write(
                folder, "events.csv", "FNR;Date;Event;Region\r\n7;11.01.2000;MOVE;301.0\r\n7;00.02.2000;Death;\r\n");
        Sojourn.run(folder, """
                        states: [alive, dead]
                        absorbing: [dead]
                        window: {from: 2000, to: 2001}
                        by: [region]
                        input: {persons: persons.parquet, events: {path: events.csv, columns: {person_id: FNR}}, max_reject_share: 0.5}
                        events: {death: {to: dead}}
                        """).succeeded();
        // From 1 January up to 15 February, all in the one region.
        assertThat(Duck.rows(folder.resolve("out"), "select region, sum(person_days) from exposures group by 1"))
                .containsExactly("301," + (31 + 14));
    }

    @Test
    void warnsOfATableWhoseRowsAreAllPassedOver() {
        write(EXPOSURES);
        Sojourn.write(folder, "flows.csv", "year,age,from_state,to_state,count\n2020,0-4,alive,alive,5\n");
        assertThat(Sojourn.command("check", Sojourn.write(folder, "run.yaml", CONFIG))
                        .succeeded()
                        .out())
                .contains("empty-table", "flows.csv) has no rows but those that are passed over");
    }

    @Test
    void checkSaysHowEachFileIsRead() {
        write(EXPOSURES);
        assertThat(Sojourn.command("check", Sojourn.write(folder, "run.yaml", CONFIG))
                        .succeeded()
                        .out())
                .contains("separator semicolon, header on row 2", "column 'Person years', numbers with a decimal comma")
                .contains("input.flows", "separator comma");
    }

    private Sojourn.Result run(String exposures, String... more) {
        write(exposures);
        return Sojourn.run(folder, CONFIG, more);
    }

    private void write(String exposures) {
        Sojourn.write(folder, "exposures.csv", exposures);
        Sojourn.write(
                folder,
                "flows.csv",
                "year,age,from_state,to_state,count\n2020,0-4,alive,dead,5\n2020,5+,alive,dead,20\n");
    }
}
