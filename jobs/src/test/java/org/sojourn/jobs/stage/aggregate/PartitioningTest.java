package org.sojourn.jobs.stage.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** The register is large enough for two cores to share its tally. */
class PartitioningTest {
    private static final String STUDY = """
            states: [alive, dead]
            absorbing: [dead]
            window: {from: 2000, to: 2010}
            by: [region, sex]
            events: {death: {to: dead}}
            input: {persons: persons, events: events, max_reject_share: 1}
            """;

    private static final String REGISTER = """
            create table p as select i person_id, date '1930-01-01' + (hash(i, 1) % 25000)::int birth_date,
                'r' || hash(i, 2) % 40 region, 's' || i % 2 sex from range(150000) t(i);
            create table e as select hash(i, 3) % 151000 person_id, date '1999-01-01' + (hash(i, 4) % 4400)::int date,
                if(i % 5 = 0, 'death', 'move') as event, 'r' || hash(i, 5) % 41 region from range(350000) t(i);
            """;

    @Test
    void neitherRowOrderNorFilesNorTheFormOfIdsChangesATable(@TempDir Path folder) throws IOException {
        Path whole = folder.resolve("whole");
        Path scattered = folder.resolve("scattered");
        StringBuilder copies = new StringBuilder(REGISTER);
        for (String table : List.of("persons", "events")) {
            Files.createDirectories(whole.resolve(table));
            Files.createDirectories(scattered.resolve(table));
            copies.append("copy %c to '%s/all.parquet';".formatted(table.charAt(0), whole.resolve(table)));
            for (int part = 0; part < 5; part++) {
                copies.append("""
                        copy (select * replace ('a person called ' || person_id as person_id) from %c
                              where rowid %% 5 = %d order by hash(rowid)) to '%s/%d.csv';
                        """.formatted(table.charAt(0), part, scattered.resolve(table), part));
            }
        }
        Duck.rows(folder, copies.toString());

        Sojourn.run(whole, STUDY + "totals: {sexes: [sex]}").succeeded();
        Sojourn.run(scattered, STUDY).succeeded();

        for (String query : List.of(
                "select count(*), sum(hash(stocks)) from stocks",
                "select count(*), sum(hash(flows)) from flows",
                "select count(*), sum(hash(exposures)) from exposures",
                "select reason, count(*) from rejects group by all order by all")) {
            assertThat(Duck.rows(scattered.resolve("out"), query)).isEqualTo(Duck.rows(whole.resolve("out"), query));
        }
        assertThat(Duck.rows(whole.resolve("out/totals/sexes"), "from flows"))
                .as("a total of rows from several files")
                .isEqualTo(Duck.rows(
                        whole.resolve("out"),
                        "select * exclude (region, count), sum(count) from flows where kind <> 'move'"
                                + " group by all order by all"));
        assertThat(Duck.number(whole.resolve("out"), """
                        select count(*) from (
                            from (select row_number() over () place, * from flows)
                            qualify place <> row_number() over (
                                order by region, sex, cohort, year, age, kind, from_state, to_state, to_region))
                        """))
                .as("rows out of key order")
                .isZero();
        assertThat(Duck.number(whole.resolve("out"), """
                        with change as (
                            select region, year, if(kind = 'birth', count, -count) persons from flows
                            union all select to_region, year, count from flows where kind = 'move'
                            union all select region, year, count from stocks
                            union all select region, year - 1, -count from stocks)
                        select count(*) from (select sum(persons) surplus from change
                                              where year between 2000 and 2009 group by region, year) where surplus <> 0
                        """))
                .as("accounts that do not balance")
                .isZero();
    }
}
