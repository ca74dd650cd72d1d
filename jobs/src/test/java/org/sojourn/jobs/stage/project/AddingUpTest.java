package org.sojourn.jobs.stage.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class AddingUpTest {
    private static final String TOWNS = """
            states: [single, married, dead]
            absorbing: [dead]
            window: {from: 2000, to: 2004}
            by: [sex, region]
            input: {persons: persons.csv, events: events.csv}
            events: {marriage: {from: [single], to: married}, death: {to: dead}}
            estimate: {ages: 10, open_age: 40, years: 4}
            fertility: {mothers: F}
            totals: {country: [sex]}
            projection:
              years: [2006, 2009]
              max_age: 60
              add_up_to: country
              scenarios:
                fertile: [{scale: childbirth, factor: 2}]
                local: [{scale: childbirth, where: {region: north}, factor: 2}]
            """;

    @TempDir
    Path folder;

    @Test
    void everyTableAgreesWithTheTotal() {
        writeRegister();
        assertThat(Sojourn.run(folder, TOWNS).succeeded().out())
                .contains("scaled to the total country", "the scenario local takes the factors of base")
                .containsOnlyOnce("mostly thin; with estimate.smoothing: regional");
        String shared = " where scenario <> 'local' group by all";
        assertSame("select sex, scenario, year, age, state, sum(mean) from projection" + shared);
        assertSame("select sex, scenario, year, state, sum(mean) from projection_totals" + shared);
        assertSame("select sex, scenario, year, state, sum(closing) from projection_components" + shared);
        assertThat(number("select max(abs(adjustment)) from projection_components"))
                .isGreaterThan(0.01);

        assertNone(
                "opening + births - deaths + arrivals - departures + transitions_in - transitions_out - closing",
                "projection_components");
        // The register has no entries or exits, and nobody moves south.
        assertNone(
                "arrivals - greatest(adjustment, 0)",
                "projection_components where region = 'south' and state <> 'all'");
        assertNone(
                "a.closing - b.opening",
                "projection_components a join (select * replace (year - 1 as year) from projection_components) b using (sex, region, scenario, year, state)");
        assertNone(
                "closing - mean",
                "(select * replace (year + 1 as year) from projection_components) join projection_totals using (sex, region, scenario, year, state)");
        assertNone(
                "mean - persons",
                "projection_overall join (select scenario, year, sum(mean) persons from projection group by all) using (scenario, year) where region is null and sex is null");
        assertNone(
                "variance - summed",
                "projection_totals join (select sex, region, scenario, year, sum(covariance) summed from projection_covariances group by all) using (sex, region, scenario, year) where state = 'all'");
        // Those who are born before the base year are the same under every scenario of fertility, with or without a
        // total.
        assertNone(
                "a.mean - b.mean",
                "projection a join projection b using (sex, region, year, age, state) where a.scenario = 'local' and b.scenario = 'base' and age >= 5");
    }

    @Test
    void aTotalThatIsNotThereOrHasNoProjectionIsRefused() {
        writeRegister();
        Path yaml = Sojourn.write(folder, "run.yaml", TOWNS);
        Sojourn.command("check", yaml, "--set", "projection.add_up_to=contry")
                .refused(2, "projection.add_up_to", "not under 'totals'", "country");
        Sojourn.command("check", yaml, "--set", "totals.country=[]")
                .refused(2, "projection.add_up_to", "births need sex");
    }

    /** Marriages are in the north and deaths in the south, and people move north, so the regions miss the country. */
    private void writeRegister() {
        StringBuilder persons = new StringBuilder("person_id,birth_date,sex,region\n");
        StringBuilder events = new StringBuilder("person_id,date,event,region\n");
        for (int id = 0; id < 120; id++) {
            boolean north = id % 3 == 0;
            persons.append(id + "," + (1960 + id / 3) + "-07-01," + (id % 2 == 0 ? "F" : "M")
                    + (north ? ",north\n" : ",south\n"));
            if (id % 4 == 0 && id < 60) {
                events.append(id + ",2001-02-01,childbirth,\n");
            }
            if (id % 5 < 2 && id < 70) {
                events.append(
                        id + ",2002-03-01," + (north ? "marriage," : id % 5 == 0 ? "death," : "move,north") + "\n");
            }
        }
        Sojourn.write(folder, "persons.csv", persons.toString());
        Sojourn.write(folder, "events.csv", events.toString());
    }

    /** The query's last column is a number, which the whole and the total must agree on. */
    private void assertSame(String sql) {
        List<String> parts = Duck.rows(folder.resolve("out"), sql + " order by all");
        List<String> total = Duck.rows(folder.resolve("out/totals/country"), sql + " order by all");
        assertThat(parts).isNotEmpty().hasSameSizeAs(total);
        for (int row = 0; row < parts.size(); row++) {
            int cut = total.get(row).lastIndexOf(',') + 1;
            assertThat(parts.get(row)).startsWith(total.get(row).substring(0, cut));
            assertThat(Double.parseDouble(parts.get(row).substring(cut)))
                    .as(total.get(row))
                    .isCloseTo(Double.parseDouble(total.get(row).substring(cut)), within(1e-8));
        }
    }

    private void assertNone(String difference, String from) {
        assertThat(number("select max(abs(" + difference + ")) from " + from))
                .as(difference)
                .isLessThan(1e-8);
    }

    private double number(String sql) {
        return Duck.number(folder.resolve("out"), sql);
    }
}
