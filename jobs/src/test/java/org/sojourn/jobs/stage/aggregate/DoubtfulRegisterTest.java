package org.sojourn.jobs.stage.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.SoundRegister;

/** Ordinary mistakes, each made in one sound register of ten years and three regions. */
class DoubtfulRegisterTest {
    private static final SoundRegister REGISTER = new SoundRegister(1, 12_000, 10, 3);

    @TempDir
    Path folder;

    @Test
    void anExtractThatEndsEarlyOrStartsLate() {
        assertThat(without(row -> row.date().getYear() >= 2008))
                .singleElement()
                .asString()
                .contains("few-events", "2008 to 2009, 0 transitions to dead", "2008 to 2009, 0 childbirths")
                .doesNotContain("region");
        assertThat(without(row -> row.date().isBefore(LocalDate.of(2000, 5, 1))))
                .singleElement()
                .asString()
                .contains("January 2000 to April 2000, 0 moves");
    }

    @Test
    void aMonthThatWasNotDelivered() {
        assertThat(without(row -> row.date().toString().startsWith("2004-03")))
                .singleElement()
                .asString()
                .contains("March 2004, 0 ");
    }

    @Test
    void aYearWithoutOneRegionsDeaths() {
        assertThat(without(row -> row.date().getYear() == 2003
                        && row.home().equals("R2")
                        && row.event().equals("death")))
                .singleElement()
                .asString()
                .containsPattern("expect: [^;]*2003[^;]* in region R2, \\d transitions to dead for about \\d+\\. ");
    }

    @Test
    void deathsThatAreAbsentThroughout() {
        assertThat(without(row -> row.event().equals("death") && row.home().equals("R2")))
                .singleElement()
                .asString()
                .contains("few-events", "region R2, 0 transitions to dead");
        assertThat(without(row -> row.event().equals("death")))
                .singleElement()
                .asString()
                .contains("few-events", "nobody dies");
    }

    @Test
    void observationThatEndsWithinTheWindowIsNoGap() throws IOException {
        LocalDate end = LocalDate.of(2008, 10, 15);
        REGISTER.write(folder, row -> row.date().isAfter(end));
        edit(
                "persons.csv",
                text -> text.replaceAll("(?m)(R\\d)$", "$1," + end).replace("region\n", "region,end_date\n"));
        assertThat(warnings("--set", "input.max_reject_share=0.1")).isEmpty();
    }

    @Test
    void aCohortThatOutgrowsAnEventIsNoGap() {
        // Each of 3,000 women born in 1980 has a child between her 25th and her 28th birthday.
        StringBuilder persons = new StringBuilder("person_id,birth_date,child\n");
        for (int k = 0; k < 3000; k++) {
            LocalDate birth = LocalDate.of(1980, 1, 1).plusDays(k % 366);
            persons.append(k + "," + birth + "," + birth.plusYears(25).plusDays(k * 7 % 1095) + "\n");
        }
        Sojourn.write(folder, "persons.csv", persons.toString());
        assertThat(Sojourn.run(folder, """
                        states: [alive]
                        window: {from: 2000, to: 2015}
                        input: {persons: {path: persons.csv, dates: {child: childbirth}}}
                        """).succeeded().out()).doesNotContain("warning");
    }

    @Test
    void codesThatDifferInCaseOrThatPersonsLackOrThatAreBlank() throws IOException {
        REGISTER.write(folder, row -> false);
        edit("events.csv", text -> text.replaceFirst(",R1\n", ",r1\n").replaceFirst(",R2\n", ",Oslo\n"));
        edit("persons.csv", text -> text.replaceFirst(",F,", ",,"));
        List<String> warnings = warnings();
        assertThat(warnings).hasSize(3);
        assertThat(warnings.get(0))
                .contains("similar-codes", "region 'R1' (input.events, input.persons) and 'r1' (input.events)");
        assertThat(warnings.get(1))
                .contains("unmatched-code", "region 'Oslo' is in input.events, not in input.persons");
        assertThat(warnings.get(2)).contains("blank-code", "sex in input.persons");
    }

    @Test
    void theDeadAreNotDeclaredAbsorbing() {
        REGISTER.write(folder, row -> false);
        assertThat(warnings("--set", "absorbing=[]")).singleElement().asString().contains("never-left", ": 'dead'.");
    }

    @Test
    void spellsWhoseEndIsTheirLastDay() {
        String yaml = "{states: [single, married], window: {from: 2000, to: 2010}, input: {spells: spells.csv}}";
        for (String end : List.of("2004-12-31", "2005-01-01")) {
            Sojourn.write(
                    folder,
                    "spells.csv",
                    IntStream.range(0, 3)
                            .mapToObj(id -> id + ",1980-01-01,2000-01-01," + end + ",single\n" + id
                                    + ",1980-01-01,2005-01-01,,married\n")
                            .collect(Collectors.joining("", "person_id,birth_date,start,end,state\n", "")));
            assertThat(Sojourn.run(folder, yaml).succeeded().out().contains("spells-apart"))
                    .isEqualTo(end.startsWith("2004"));
        }
    }

    @Test
    void childbirthsOfAnotherFileAreDuplicatesAndThoseOfOneAreTwins() {
        Sojourn.write(folder, "persons.csv", "person_id,birth_date\n1,1980-01-01\n2,1980-01-01\n3,1980-01-01\n");
        String header = "person_id,date,event,children\n";
        String one = "1,2005-06-01,childbirth,\n";
        String two = "2,2005-06-01,childbirth,\n";
        // The first delivery stops between the twins of 2; the second gives those of 3 in one row.
        Sojourn.write(folder, "events/a.csv", header + one + "3,2005-06-01,childbirth,\n".repeat(2) + two);
        Sojourn.write(
                folder,
                "events/b.csv",
                header + one + two + two + "3,2005-06-01,childbirth,2\n1,2007-01-01,childbirth,\n");
        Sojourn.run(folder, """
                        states: [alive]
                        window: {from: 2005, to: 2008}
                        input: {persons: persons.csv, events: events, max_reject_share: 1}
                        """).succeeded();
        Path out = folder.resolve("out");
        assertThat(Duck.rows(out, "select year, multiplicity, confinements from births"))
                .containsExactly("2005,1,1", "2005,2,2", "2007,1,1");
        assertThat(Duck.rows(out, "select right(source, 5), row, reason from rejects"))
                .containsExactly("a.csv,5,duplicate", "b.csv,2,duplicate", "b.csv,5,duplicate");
    }

    @Test
    void manyRejectsKeepTheirOrder() throws IOException {
        Sojourn.write(folder, "persons.csv", "person_id,birth_date\n0,1980-01-01\n");
        Sojourn.write(
                folder,
                "events.csv",
                IntStream.rangeClosed(1, 150_000)
                        .mapToObj(id -> id + ",2005-01-01," + (id % 3 == 0 ? "wedding\n" : "exit\n"))
                        .collect(Collectors.joining("", "person_id,date,event\n", "")));
        Sojourn.run(
                        folder,
                        "{states: [alive], window: {from: 2000, to: 2010}, input: {persons: persons.csv, events: events.csv}}")
                .refused(3, "100,000 unknown-person", "row 2.", "50,000 unknown-event", "row 4,");
        assertThat(Duck.rows(
                        folder.resolve("out/_failed"),
                        "select count(*) from (select *, row_number() over () place from rejects)"
                                + " where row = place + 1 and person_id = place::text"))
                .containsExactly("150000");
    }

    private List<String> without(Predicate<SoundRegister.Row> lost) {
        REGISTER.write(folder, lost);
        return warnings();
    }

    private List<String> warnings(String... more) {
        return Sojourn.run(folder, REGISTER.configuration(), more)
                .succeeded()
                .out()
                .lines()
                .filter(line -> line.startsWith("warning"))
                .toList();
    }

    private void edit(String file, UnaryOperator<String> change) throws IOException {
        Sojourn.write(folder, file, change.apply(Files.readString(folder.resolve(file))));
    }
}
