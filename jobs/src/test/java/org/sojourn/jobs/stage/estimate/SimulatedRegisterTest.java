package org.sojourn.jobs.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Estimates from a register that was drawn from known rates, the same at all ages, with births, entries and moves. */
class SimulatedRegisterTest {
    private static final String TRUTH = """
            age,from_state,to_state,rate
            0,healthy,ill,0.2
            0,healthy,dead,0.03
            0,healthy,exit,0.02
            0,healthy,move,0.06
            0,ill,healthy,0.3
            0,ill,dead,0.08
            0,ill,exit,0.02
            0,ill,move,0.06
            """;
    private static final String HEADER = "states: [healthy, ill, dead]\nabsorbing: [dead]\nby: [region]\n";

    @TempDir
    static Path folder;

    private static Path out;

    @BeforeAll
    static void drawAndAggregate() {
        out = folder.resolve("out");
        Sojourn.write(folder, "truth.csv", TRUTH);
        Path config = Sojourn.write(folder, "simulate.yaml", HEADER + """
                window: {from: 2000, to: 2010}
                input: {rates: truth.csv}
                simulation: {regions: 3, immigrants: 0.2}
                """);
        Sojourn.command("simulate", config, "--persons", 100_000, "--out", folder.resolve("register"))
                .succeeded();
        Sojourn.command("aggregate", folder.resolve("register/run.yaml"), "--out", out)
                .succeeded();
    }

    /** Exact Poisson limits cover a little more than 95%; the share of over 1,000 intervals has an error of 0.7 points. */
    @Test
    void observedRatesCoverTheTrueOnesAboutNineteenTimesInTwenty() {
        estimate("cell=age-period");
        assertCoverage();
    }

    @Test
    void soDoGillsInOpenCells() {
        estimate("cell=period-cohort", "method=gill");
        assertCoverage();
        assertThat(Duck.rows(out, "select distinct status from intensities order by 1"))
                .containsExactly("emptied", "no-exposure", "ok");
        assertThat(Duck.number(
                        out,
                        "select count(*) from intensities where status = 'ok' and not coalesce(se_full >= se, false)"))
                .isZero();
    }

    /** Periods of four years leave a clipped one of two, and single cohorts are born in any year of theirs. */
    @Test
    void everyCellAndMethodKeepsTheEventsAndFindsTheYearsLived() {
        double lived = Duck.number(out, "select sum(person_years) from exposures");
        double deaths = Duck.number(out, "select sum(count) from flows where to_state = 'dead'");
        for (String[] choice : new String[][] {
            {"age-cohort", "observed", "1e-9"},
            {"period-cohort", "gill", "0.005"},
            {"period-cohort", "linear", "0.02"},
            {"age-period", "linear", "0.005"},
            {"age-cohort", "linear", "0.005"}
        }) {
            estimate("cell=" + choice[0], "method=" + choice[1], "years=4", "ages=5", "open_age=62", "matrix=cubic");
            String dying = " from intensities where to_state = 'dead'";
            assertThat(Duck.number(out, "select sum(events)" + dying)).isEqualTo(deaths);
            assertThat(Duck.number(out, "select sum(exposure)" + dying) / lived)
                    .as(choice[0] + " " + choice[1])
                    .isCloseTo(1, within(Double.parseDouble(choice[2])));
            assertRowsAddUp();
        }
    }

    /** A move leads to either of the other two regions, so the rates to them add up to that of moving. */
    @Test
    void regionsAsStatesGiveTheRatesOfMoving() {
        estimate("space=state-region", "cell=period-cohort", "method=gill", "years=10", "cohorts=20");
        String cell = " from intensities where cohort = 1980 and from_state = 'ill@0002'";
        assertThat(Duck.rows(out, "select region, to_state" + cell + " order by 2"))
                .containsExactly(",dead", ",exit", ",healthy@0002", ",ill@0001", ",ill@0003");
        assertThat(Duck.number(out, "select sum(rate)" + cell + " and to_state like 'ill@%'"))
                .isCloseTo(0.06, within(0.008));
        assertRowsAddUp();

        estimate("space=region", "ages=50", "years=10");
        assertThat(Duck.rows(out, "select state, own_state, state_region from regional_states order by 1"))
                .containsExactly("0001,,0001", "0002,,0002", "0003,,0003");
        assertThat(Duck.number(out, "select sum(events) from intensities where to_state like '000_'"))
                .isEqualTo(Duck.number(out, "select sum(count) from flows where kind = 'move'"));
    }

    @Test
    void theTablesOfAggregateFedBackGiveTheSameEstimates() {
        for (String settings :
                List.of("cell: period-cohort, method: gill, years: 5", "cell: age-period, method: linear")) {
            estimate(settings.replace(": ", "=").split(", ", -1));
            Path again = folder.resolve("again");
            Sojourn.Result result = Sojourn.run(
                            again,
                            HEADER + "input: {stocks: ../out/stocks, flows: ../out/flows, exposures: ../out/exposures,"
                                    + " births: ../out/births}\nestimate: {" + settings + "}")
                    .succeeded();
            assertThat(result.out()).doesNotContain("net migration", "missing");
            assertThat(Duck.rows(again.resolve("out"), "from intensities order by all"))
                    .isNotEmpty()
                    .isEqualTo(Duck.rows(out, "from intensities order by all"));
        }
    }

    private static void assertCoverage() {
        String intervals = " from intensities i join '" + folder.resolve("truth.csv")
                + "' t using (from_state, to_state) where t.rate * exposure > 20";
        assertThat(Duck.number(out, "select count(*)" + intervals)).isGreaterThan(1000);
        assertThat(Duck.number(out, "select avg((t.rate between lower and upper)::int)" + intervals))
                .isBetween(0.935, 0.975);
    }

    private static void assertRowsAddUp() {
        assertThat(Duck.number(
                        out,
                        "select max(abs(total - 1)) from (select sum(probability) total from probabilities"
                                + " where status <> 'improper' group by region, year, cohort, age, from_state)"))
                .isLessThan(1e-9);
    }

    private static void estimate(String... settings) {
        List<Object> words = new ArrayList<>(List.of("estimate", folder.resolve("register/run.yaml"), "--out", out));
        for (String setting : settings) {
            words.addAll(List.of("--set", "estimate." + setting));
        }
        Sojourn.command(words.toArray()).succeeded();
    }
}
