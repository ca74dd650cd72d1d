package org.sojourn.jobs.stage.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.jobs.Sojourn.write;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Registers as their keepers have them: events alone, codes to ignore, last days and months without days. */
class RegisterFormsTest {
    private static final String STUDY = """
            states: [single, married, dead]
            absorbing: [dead]
            window: {from: 2000, to: 2004}
            events: {marriage: {from: [single], to: married}, death: {to: dead}, visit: ignore}
            """;
    private static final String[] LENIENT = {"--set", "input.max_reject_share=1"};
    private static final String REJECTS = "select parse_filename(source, true), \"row\", reason from rejects";

    /**
     * Every third person is there from birth, and has a first visit in place of an entry. The later events are drawn
     * blindly, so many cannot apply. Each of those says some of what the first row says of the person.
     */
    private static final String REGISTER = """
            create table p as select i person_id, date '1960-01-01' + (hash(i, 1) % 14000)::int birth_date,
              if(i % 3 = 0, birth_date, date '1999-01-01' + (hash(i, 2) % 700)::int) entry_date,
              if(i % 3 = 1, 'married', 'single') state, 'r' || hash(i, 3) % 3 region, 's' || i % 2 sex,
              'g' || hash(i, 4) % 2 origin from range(2000) t(i);
            create table e as select i, hash(i, 5) % 2000 person_id, date '2001-01-01' + (hash(i, 6) % 1200)::int date,
              ['move', 'marriage', 'childbirth', 'exit', 'entry', 'death', 'censor', 'visit'][1 + i % 8] as event,
              if(i % 8 in (0, 4), 'r' || hash(i, 7) % 3, null) region from range(5000) t(i);
            copy p to 'DIR/persons.csv';
            copy (select * exclude entry_date, entry_date as date, if(person_id % 3 = 0, 'visit', 'entry') as event
              from p order by hash(person_id)) to 'DIR/first.parquet';
            copy (select e.*, if(i % 3 = 0, birth_date, null) birth_date, if(i % 5 < 2, sex, null) sex
              from e join p using (person_id) where e.event <> 'entry' or person_id % 3 > 0
              order by hash(i)) to 'DIR/later.csv';
            copy (from e where event <> 'entry' or person_id % 3 > 0) to 'DIR/events.csv';
            """;

    @TempDir
    Path folder;

    @Test
    void eventsAloneGiveTheTablesOfPersonsAndEvents() {
        Duck.rows(folder, REGISTER.replace("DIR", folder.toString()));
        String study = STUDY + "by: [sex, region, origin]\n";
        Sojourn.run(folder, study + "input: {persons: persons.csv, events: events.csv}", LENIENT)
                .succeeded();
        List<String> ofTwoFiles = tables();
        assertThat(ofTwoFiles).hasSizeGreaterThan(10_000);

        String said = Sojourn.run(
                        folder, study + "input: {events: [{path: later.csv}, {path: first.parquet}]}", LENIENT)
                .succeeded()
                .out();
        assertThat(tables()).isEqualTo(ofTwoFiles);
        // The multiples of 3 below 2,000.
        assertThat(said).contains("2,000 persons", "667 persons have no entry, and start at birth");
    }

    @Test
    void aPersonWhomTheRowsDoNotSettleIsRejectedWhole() {
        write(folder, "events.csv", """
                person_id,birth_date,sex,region,state,date,event
                1,1970-01-01,F,north,,2000-01-01,entry
                1,1971-01-01,F,,,2001-01-01,death
                2,1970-01-01,F,north,,2000-01-01,entry
                2,,M,,,2001-01-01,death
                3,,F,north,,2000-01-01,entry
                4,1970-01-01,F,north,,2001-01-01,move
                4,1970-01-01,F,north,,2002-01-01,death
                5,1970-01-01,F,north,,2000-02-30,entry
                5,1970-01-01,F,north,,2001-01-01,death
                6,1970-01-01,F,north,,1969-01-01,entry
                6,1970-01-01,F,north,,2001-01-01,death
                7,1970-01-01,F,north,single,2000-01-01,entry
                7,1970-01-01,F,north,married,2000-01-01,entry
                8,1870-01-01,F,north,,2003-01-01,death
                9,,,,,2000-06-01,marriage
                9,1970-01-01,F,,married,2001-01-01,entry
                9,,,south,,2001-02-01,childbirth
                9,,,north,,2002-01-01,move
                9,1999-01-01,M,north,engaged,never,visit
                9,,,,,2003-01-01,exit
                9,,,,,2003-06-01,censor
                """);
        String yaml = STUDY + "by: [sex, region]\ninput: {events: events.csv}";
        Sojourn.run(folder, yaml)
                .refused(
                        3,
                        "15 of 20 records",
                        "events.csv, row 2, whose person has more than one birth date",
                        "events.csv, row 6, whose person has no row that gives the birth date");

        assertThat(Sojourn.run(folder, yaml, LENIENT).succeeded().out())
                .contains(
                        "21 records read, 6 used, 15 rejected", "1 of those used have a code that is ignored: 1 visit");
        assertThat(Duck.rows(
                        out(),
                        "select person_id, string_agg(reason, ' ' order by \"row\") from rejects"
                                + " group by all order by all"))
                .containsExactly(
                        "1,conflict conflict",
                        "2,conflict conflict",
                        "3,missing-value",
                        "4,missing-value missing-value",
                        "5,bad-date unknown-person",
                        "6,before-birth unknown-person",
                        "7,conflict conflict",
                        "8,impossible-age",
                        "9,before-entry");
        assertThat(Duck.rows(out(), "select record from rejects where person_id = '2'"))
                .containsExactly(
                        "person_id=2, date=2000-01-01, event=entry, region=north, birth_date=1970-01-01, sex=F",
                        "person_id=2, date=2001-01-01, event=death, sex=M");
        assertThat(Duck.rows(out(), "from exposures"))
                .containsExactly("F,north,1970,2002,32,married,365,1.0", "F,south,1970,2001,31,married,365,1.0");
    }

    @Test
    void eventsAloneNeedABirthDateAndReadNoEntryDate() {
        write(folder, "events.csv", "person_id,date,event\n1,2001-01-01,death\n");
        Sojourn.run(folder, STUDY + "input: {events: events.csv}").refused(3, "'birth_date'", "input.persons");

        write(
                folder,
                "events.csv",
                "person_id,birth_date,Entry Date,date,event\n1,1970-01-01,2000-06-01,2001-01-01,death\n");
        assertThat(Sojourn.command("check", folder.resolve("run.yaml"))
                        .succeeded()
                        .out())
                .contains("warning", "'entry_date', which is read from persons alone");
    }

    @Test
    void rowsKeepTheirNumbersThroughFiltersAndInAFileThatTwoEntriesName() {
        write(folder, "people.csv", """
                id,born,wed,died,kind,sex
                1,1970-01-01,2001-01-01,2002-01-01,real,1
                2,1970-01-01,2001-01-01,2002-01-01,test,1
                3,1970-01-01,,2002-02-30,real,2
                4,1970-01-01,2003-01-01,2002-01-01,real,2
                """);
        String entry =
                "  - {path: people.csv, columns: {person_id: id, birth_date: born, date: %1$s}, values: {event: %2$s},"
                        + " where: {kind: real}, except: {%1$s: ['']}, recode: {sex: {1: M, 2: F}}}\n";
        String input = "input:\n  events:\n" + entry.formatted("wed", "marriage") + entry.formatted("died", "death");
        assertThat(Sojourn.run(folder, STUDY + "by: [sex]\n" + input, LENIENT)
                        .succeeded()
                        .out())
                .contains("5 records read, 3 used, 2 rejected");
        assertThat(Duck.rows(out(), REJECTS)).containsExactly("people,4,bad-date", "people,5,after-end");
        assertThat(Duck.rows(out(), "select sex, to_state from flows"))
                .containsExactly("F,dead", "M,married", "M,dead");
    }

    @Test
    void ignoredRowsAreNotJudgedAndOnlyACensorBeforeAReturnIsRejected() {
        write(folder, "persons.csv", """
                person_id,birth_date,end_date,seen
                1,1970-01-01,,2000-05-05
                2,1970-01-01,2002-01-01,
                """);
        write(folder, "events.csv", """
                person_id,date,event
                1,2001-01-01,death
                1,2001-01-01,censor
                1,2003-01-01,censor
                2,2000-02-01,exit
                2,2000-03-01,censor
                2,2001-01-01,entry
                2,2003-01-01,censor
                ,2001-02-30,Visit
                """);
        String input = "input: {persons: {path: persons.csv, dates: {seen: visit}}, events: events.csv}";
        assertThat(Sojourn.run(folder, STUDY + input, LENIENT).succeeded().out())
                .contains("11 records read, 10 used, 1 rejected", "ignored: 2 visit");
        assertThat(Duck.rows(out(), REJECTS)).containsExactly("events,6,after-end");
        assertThat(Duck.number(out(), "select sum(person_days) from exposures")).isEqualTo(366 + 31 + 365);
    }

    @Test
    void aLifeWithinOneCenturyMonthIsABirthAndADeath() {
        // 1,215 is 101 years and 3 months: March 2001.
        write(folder, "events.csv", """
                person_id,birth_date,date,event
                1,1215,1215,censor
                1,1215,1215,death
                1,1215,1215,entry
                """);
        Sojourn.run(folder, STUDY + "input: {events: {path: events.csv, date_format: century-month}}")
                .succeeded();
        assertThat(Duck.rows(out(), "from flows"))
                .containsExactly("2001,2001,0,birth,,single,,1", "2001,2001,0,transition,single,dead,,1");
    }

    @Test
    void anInclusiveEndIsTheDayBeforeAnExclusiveOne() {
        String spells = """
                person_id,birth_date,start,end,state,end_state
                1,1970-01-01,2000-01-01,%s,single,
                1,1970-01-01,2001-01-01,%s,married,dead
                2,1970-01-01,2000-01-01,9999-12-31,single,
                3,1970-01-01,2000-01-01,,single,
                """;
        String inclusive = STUDY + "input: {spells: {path: spells.csv, ends: inclusive}}";
        write(folder, "spells.csv", spells.formatted("2001-01-01", "2001-01-02"));
        Sojourn.run(folder, STUDY + "input: {spells: spells.csv}").succeeded();
        List<String> ofExclusive = tables();
        Sojourn.run(folder, inclusive).refused(3, "1 overlap", "With ends: inclusive", "remove that key");
        assertThat(Duck.rows(out().resolve("_failed"), "select record from rejects"))
                .singleElement()
                .asString()
                .contains("end=2001-01-02");

        write(folder, "spells.csv", spells.formatted("2000-12-31", "2001-01-01"));
        Sojourn.run(folder, inclusive).succeeded();
        assertThat(tables()).isEqualTo(ofExclusive).anyMatch(row -> row.startsWith("1970,2001,31,married,1,"));
    }

    @Test
    void spellsOfMonthsThatLieApartAreToldOfTheKeyUnlessTheyHaveIt() {
        String spells = """
                person_id,birth_date,start,end,state
                1,841,1201,%1$d,single
                1,841,1213,,married
                2,841,1201,%1$d,single
                2,841,1213,,married
                """;
        String yaml = STUDY + "input: {spells: {path: spells.csv, date_format: century-month%s}}";
        write(folder, "spells.csv", spells.formatted(1212));
        assertThat(Sojourn.run(folder, yaml.formatted("")).succeeded().out())
                .contains("spells-apart", "write ends: inclusive beside the path of input.spells");

        write(folder, "spells.csv", spells.formatted(1211));
        assertThat(Sojourn.run(folder, yaml.formatted(", ends: inclusive"))
                        .succeeded()
                        .out())
                .contains("spells-apart")
                .doesNotContain("ends: inclusive");
    }

    private List<String> tables() {
        return Stream.of(
                        "stocks",
                        "flows",
                        "exposures",
                        "births",
                        "(select reason, count(*) from rejects group by all order by all)")
                .flatMap(table -> Duck.rows(out(), "from " + table).stream())
                .toList();
    }

    private Path out() {
        return folder.resolve("out");
    }
}
