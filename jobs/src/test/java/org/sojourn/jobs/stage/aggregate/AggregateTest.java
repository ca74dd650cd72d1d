package org.sojourn.jobs.stage.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.jobs.Sojourn.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class AggregateTest {
    private static final String STUDY = """
            states: [single, married, dead]
            absorbing: [dead]
            window: {from: 2000, to: 2004}
            by: [sex, region]
            events:
              marriage: {from: [single], to: married}
              death: {to: dead}
              emigration: exit
            """;
    private static final String EVENTS = STUDY + "input: {persons: persons.csv, events: events.csv}\n";
    private static final String[] LENIENT = {"--set", "input.max_reject_share=1"};

    @TempDir
    Path folder;

    @Test
    void eventsDateColumnsAndSpellsOfTheSameLivesGiveTheSameTables() {
        write(folder, "persons.csv", """
                person_id,birth_date,sex,entry_date,end_date,region,wed,died,left
                007,1970-02-03,F,1995-01-01,,0301,2001-05-06,2003-07-08,
                7,1980-02-29,M,2001-03-04,2003-01-01,NA,2001-03-04,,
                a-long-identifier,2002-12-31,F,,9999-12-31,0301,,,2003-06-01
                """);
        write(folder, "events.csv", """
                person_id,date,event
                007,2003-07-08,death
                a-long-identifier,2003-06-01,emigration
                7,2001-03-04,marriage
                007,2001-05-06,marriage
                """);
        write(folder, "spells.csv", """
                person_id,birth_date,sex,start,end,state,end_state,region
                007,1970-02-03,F,2001-05-06,2003-07-08,married,dead,0301
                007,1970-02-03,F,1995-01-01,2001-05-06,single,,0301
                7,1980-02-29,M,2001-03-04,2001-03-04,single,,NA
                7,1980-02-29,M,2001-03-04,2003-01-01,married,,NA
                a-long-identifier,2002-12-31,F,2002-12-31,2003-06-01,single,exit,0301
                """);
        List<String> fromEvents = tablesOf(EVENTS);

        assertThat(fromEvents)
                .contains(
                        "F,0301,1970,2003,33,transition,married,dead,,1",
                        "M,NA,1980,2001,21,entry,,single,,1",
                        "M,NA,1980,2003,22,censor,married,,,1",
                        "F,0301,2002,2003,0,exit,single,,,1");
        assertThat(tablesOf(STUDY + "input: {spells: spells.csv}")).isEqualTo(fromEvents);
        assertThat(tablesOf(STUDY
                        + "input: {persons: {path: persons.csv, dates: {wed: marriage, died: death, left: exit}}}"))
                .isEqualTo(fromEvents);
    }

    @Test
    void everyRecordIsUsedOrRejectedWithItsFileRowAndReason() {
        write(folder, "persons.csv", """
                person_id,birth_date,sex,entry_date,state,region
                1,1970-01-01,F,1990-01-01,single,north
                1,1970-01-01,F,1990-01-01,single,north
                2,1970-01-01,F,1990-01-01,single,north
                2,1971-01-01,F,1990-01-01,single,north
                3,1970-02-30,F,1990-01-01,single,north
                4,1970-01-01,,1990-01-01,single,north
                5,1970-01-01,F,1960-01-01,single,north
                6,1970-01-01,F,1990-01-01,engaged,north
                7,1850-01-01,F,1990-01-01,single,north
                8,1970-01-01,F,1990-01-01,single,north,surplus
                """);
        write(folder, "events.csv", """
                person_id,date,event,region,children
                1,2001-01-01,marriage,,
                1,2001-01-01,marriage,,
                1,2001-02-01,baptism,,
                1,2001-03-01,move,,
                1,2001-04-01,childbirth,,two
                1,2001-05-01,childbirth,,2
                2,2001-01-01,death,,
                7,2002-01-01,death,,
                ,2001-01-01,death,,
                """);

        assertThat(Sojourn.run(folder, EVENTS, LENIENT).succeeded().out())
                .contains("19 records read, 3 used, 16 rejected");

        assertThat(Duck.rows(out(), "select parse_filename(source, true), \"row\", person_id, reason from rejects"))
                .containsExactly(
                        "events,3,1,duplicate",
                        "events,4,1,unknown-event",
                        "events,5,1,missing-value",
                        "events,6,1,bad-number",
                        "events,8,2,unknown-person",
                        "events,9,7,impossible-age",
                        "events,10,,missing-value",
                        "persons,3,1,duplicate",
                        "persons,4,2,conflict",
                        "persons,5,2,conflict",
                        "persons,6,3,bad-date",
                        "persons,7,4,missing-value",
                        "persons,8,5,before-birth",
                        "persons,9,6,unknown-state",
                        "persons,10,7,impossible-age",
                        "persons,11,8,malformed-row");
        assertThat(Duck.rows(out(), "select record from rejects where reason in ('unknown-event', 'unknown-person')"))
                .containsExactly("1,2001-02-01,baptism,,", "person_id=2, date=2001-01-01, event=death");
        assertThat(Duck.rows(out(), "from births")).containsExactly("F,north,1970,2001,31,married,2,1");
    }

    @Test
    void faultySpellsAreRejectedAndTheRestCount() {
        write(folder, "spells.csv", """
                person_id,birth_date,sex,start,end,state,end_state,region
                1,1970-01-01,F,2000-01-01,2001-01-01,single,,north
                1,1970-01-01,F,2000-06-01,2001-06-01,married,,north
                1,1970-01-01,F,2002-06-01,2002-01-01,married,,north
                1,1970-01-01,M,2003-01-01,2003-06-01,married,,north
                1,1970-01-01,F,2003-07-01,,married,dead,north
                """);
        Sojourn.run(folder, STUDY + "input: {spells: spells.csv}", LENIENT).succeeded();
        assertThat(Duck.rows(out(), "select reason from rejects"))
                .containsExactly("overlap", "backward-spell", "conflict", "missing-value");
        assertThat(Duck.number(out(), "select sum(person_days) from exposures")).isEqualTo(366);
    }

    @Test
    void tooManyRejectsLeaveTheFormerOutputAndTellNothingPersonal() throws IOException {
        write(folder, "persons.csv", "person_id,birth_date,sex,region\n31415926535,1971-08-23,F,north\n");
        write(folder, "events.csv", "person_id,date,event\n31415926535,2001-09-17,marriage\n");
        List<String> former = tablesOf(EVENTS);
        write(folder, "events.csv", """
                person_id,date,event
                31415926535,2001-09-17,marriage
                31415926535,2002-02-31,death
                """);

        Sojourn.Result result = Sojourn.run(folder, EVENTS);

        result.refused(3, "1 of 3 records", "max_reject_share", "events.csv, row 3", "'date'", "9999-99-99", "_failed");
        assertThat(tables()).isEqualTo(former);
        assertThat(Duck.rows(out().resolve("_failed"), "select person_id, reason from rejects"))
                .containsExactly("31415926535,bad-date");
        String everythingElse = result.out()
                + result.err()
                + Files.readString(out().resolve("_manifest.json"))
                + Files.readString(out().resolve("_logs/run.log"));
        assertThat(everythingElse).doesNotContain("31415926535", "1971-08-23", "2002-02-31");

        Sojourn.run(folder, EVENTS, LENIENT).succeeded();
        assertThat(out().resolve("_failed")).doesNotExist();
    }

    @Test
    void rejectsAreTheOwnersAloneAndCanGoElsewhere() throws IOException {
        write(folder, "persons.csv", "person_id,birth_date,sex,region\n1,1971-08-23,F,north\n");
        write(folder, "events.csv", "person_id,date,event\n2,2001-09-17,marriage\n");
        Sojourn.run(folder, EVENTS, LENIENT).succeeded();
        assertOwnerOnly(out().resolve("rejects"));

        Sojourn.run(folder, EVENTS + "output: {rejects: safe}", LENIENT).succeeded();

        assertThat(out().resolve("rejects")).doesNotExist();
        assertOwnerOnly(folder.resolve("safe/out/rejects"));
        Sojourn.command("run", folder.resolve("run.yaml"), "--out", folder.resolve("other/out"))
                .refused(2, "holds the rejects of " + out());
        assertThat(Sojourn.command("show", out(), "rejects").succeeded().out()).contains("unknown-person");
    }

    @Test
    void recordsBeyondTheLimitsAreRefused() {
        write(folder, "persons.csv", "person_id,birth_date,sex,region\n0,1971-08-23,F,north\n");
        write(folder, "events.csv", "person_id,date,event\n" + "0,2001-09-17,marriage\n".repeat(10_000));
        Sojourn.run(folder, EVENTS).refused(3, "10000 records", "placeholder");

        write(folder, "events.csv", "person_id,date,event\n" + "x".repeat(257) + ",2001-09-17,marriage\n");
        Sojourn.run(folder, EVENTS).refused(3, "events.csv, row 2", "256 bytes");

        StringBuilder moves = new StringBuilder("person_id,date,event,region\n");
        for (int n = 0; n <= 10_000; n++) {
            moves.append(n).append(",2001-09-17,move,r").append(n).append('\n');
        }
        write(folder, "events.csv", moves.toString());
        Sojourn.run(folder, EVENTS).refused(3, "'region'", "10000 different values");
    }

    private static void assertOwnerOnly(Path table) throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(table)))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(table.resolve("part-00000.parquet"))))
                .isEqualTo("rw-------");
    }

    private List<String> tablesOf(String yaml) {
        Sojourn.run(folder, yaml).succeeded();
        return tables();
    }

    private List<String> tables() {
        return Stream.of("stocks", "flows", "exposures", "births", "rejects")
                .flatMap(table -> Duck.rows(out(), "from " + table).stream())
                .toList();
    }

    private Path out() {
        return folder.resolve("out");
    }
}
