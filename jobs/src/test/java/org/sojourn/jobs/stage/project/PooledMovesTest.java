package org.sojourn.jobs.stage.project;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** {@code projection.moves: pool}, on published tables and on a simulated register. */
class PooledMovesTest {
    private static final String STATES = "states: [alive, dead]\nabsorbing: [dead]\n";
    private static final String TABLES = STATES + """
            by: [region]
            input: {stocks: stocks.csv, exposures: exposures.csv, flows: flows.csv}
            estimate: {open_age: 0}
            projection: {base_year: 2001, years: [2011], moves: pool, entrants: none}
            """;
    private static final String FLOWS = """
            region,year,age,kind,from_state,to_state,to_region,count
            a,2000,0+,move,alive,alive,b,300
            b,2000,0+,move,alive,alive,a,100
            a,2000,0+,entry,,alive,,50
            """;

    @TempDir
    Path folder;

    /** The rates out are 0.3 and 0.1, and a gets a quarter of the movers: so a to b has 0.225, and b to a 0.025. */
    @Test
    void tablesFollowTheChainOfTheirSharesUnderEveryScenario() {
        writeTables(FLOWS);
        Sojourn.Result run = Sojourn.run(folder, TABLES, "--set", """
                projection.scenarios={out: [{scale: move, where: {region: a}, factor: 2}],
                  in: [{scale: move, to_region: a, factor: 3}]}""").succeeded();

        assertThat(run.out()).contains("% end in the region that they left");
        assertThat(inA("base")).isCloseTo(chain(0.225, 0.025), withinPercentage(0.05));
        assertThat(inA("out")).isCloseTo(chain(0.45, 0.025), withinPercentage(0.05));
        assertThat(inA("in")).isCloseTo(chain(0.225, 0.075), withinPercentage(0.05));
        assertThat(number("select max(abs(mean - 2000) + variance + variance_rates) from projection_overall"))
                .isCloseTo(0, within(1e-6));
    }

    /** In 2001 c begins, and gets 100 moves. With 300 a year to b and 100 to a, that is a fifth of the pool. */
    @Test
    void aNewRegionHasTheShareOfItsOwnYears() {
        writeTables(FLOWS + """
                a,2001,0+,move,alive,alive,b,300
                b,2001,0+,move,alive,alive,a,100
                b,2001,0+,move,alive,alive,c,100
                a,2001,0+,entry,,alive,,50
                """);
        String rows = "a,2000,0+,alive,1000\nb,2000,0+,alive,1100\na,2001,0+,alive,1000\nb,2001,0+,alive,1100\n";
        Sojourn.write(folder, "exposures.csv", "region,year,age,state,person_years\n" + rows + "c,2001,0+,alive,800\n");
        Sojourn.write(
                folder,
                "stocks.csv",
                "region,year,age,state,count\na,2002,30,alive,1000\nb,2002,30,alive,1100\nc,2002,30,alive,800\n");
        Sojourn.run(folder, TABLES, "--set", "projection.base_year=2002").succeeded();

        assertThat(number("select sum(arrivals) filter (region = 'c') / sum(arrivals) from projection_components"))
                .isCloseTo(0.2, within(1e-9));
    }

    @Test
    void whatAPoolCannotKnowIsRefused() {
        writeTables(FLOWS.replace("alive,b,", "alive,,"));
        Sojourn.run(folder, TABLES).refused(2, "projection.moves", "region a in 2000 have no to_region");
        Path study = folder.resolve("run.yaml");
        Sojourn.command("check", study, "--set", "by=[]").refused(2, "projection.moves", "does not list region");
        Sojourn.command("check", study, "--set", "input={rates: flows.csv}", "--set", "projection.base=stocks.csv")
                .refused(2, "given rates do not say");
        String pair = "projection.scenarios.x=[{scale: move, where: {region: a}, to_region: b, factor: 2}]";
        Sojourn.command("check", study, "--set", pair).refused(2, "both to_region and a region under 'where'");
    }

    /** Four regions that differ in size, mortality, fertility and mobility, 30 years on. */
    @Test
    void unevenRegionsAddUpToTheProjectionWithRegionsAsStates() {
        StringBuilder rates = new StringBuilder("region,age,from_state,to_state,rate\n");
        double[][] levels = {{0.8, 0.8, 0.5}, {1, 1.3, 1.5}, {1.3, 1.1, 1}, {1.1, 1.4, 2}};
        for (int k = 0; k < levels.length * 20; k++) {
            int age = 5 * (k % 20);
            double[] level = levels[k / 20];
            String row = "r" + k / 20 + "," + age + ",alive,%s,%f\n";
            rates.append(String.format(Locale.ROOT, row, "dead", level[0] * 5e-5 * exp(0.095 * age)))
                    .append(String.format(Locale.ROOT, row, "childbirth", age >= 20 && age < 40 ? level[1] * 0.06 : 0))
                    .append(String.format(Locale.ROOT, row, "move", level[2] * (age >= 15 && age < 35 ? 0.08 : 0.02)));
        }
        Sojourn.write(folder, "rates.csv", rates.toString());
        Path truth = Sojourn.write(folder, "truth.yaml", STATES + """
                window: {from: 2020, to: 2025}
                by: [region]
                input: {rates: rates.csv}
                simulation: {shares: {region: {r0: 10, r1: 5, r2: 3, r3: 1}}}
                """);
        Sojourn.command("simulate", truth, "--persons", 40_000, "--out", folder.resolve("register"))
                .succeeded();
        String study = STATES + """
                window: {from: 2020, to: 2025}
                by: [region]
                input: {persons: register/persons.parquet, events: register/events.parquet}
                events: {to-dead: {to: dead}}
                estimate: {years: 5}
                fertility: {}
                projection: {years: [2055], max_age: 120}
                """;

        Sojourn.run(folder, study, "--set", "estimate.space=state-region").succeeded();
        double mean = overall("mean");
        double variance = overall("variance");
        double fromRates = overall("variance_rates");

        assertThat(Sojourn.run(folder, study).succeeded().out()).contains("(set projection.moves: pool)");
        assertThat(overall("mean")).isNotCloseTo(mean, withinPercentage(0.2));

        Sojourn.command("project", folder.resolve("run.yaml"), "--out", out(), "--set", "projection.moves=pool")
                .succeeded();
        assertThat(overall("mean")).isCloseTo(mean, withinPercentage(0.2));
        assertThat(overall("variance")).isCloseTo(variance, withinPercentage(3));
        assertThat(overall("variance_rates")).isCloseTo(fromRates, withinPercentage(5));
        assertThat(number("select max(abs(net)) from (select sum(arrivals - departures + aged_out) as net"
                        + " from projection_components group by year, state)"))
                .isCloseTo(0, within(1e-7));
    }

    /** Returns those in a after ten years, of 1,000 in each region. */
    private static double chain(double out, double back) {
        double stable = 2000 * back / (out + back);
        return stable + (1000 - stable) * exp(-10 * (out + back));
    }

    private void writeTables(String flows) {
        Sojourn.write(
                folder, "stocks.csv", "region,year,age,state,count\na,2001,30,alive,1000\nb,2001,30,alive,1000\n");
        Sojourn.write(
                folder,
                "exposures.csv",
                "region,year,age,state,person_years\na,2000,0+,alive,1000\nb,2000,0+,alive,1000\n");
        Sojourn.write(folder, "flows.csv", flows);
    }

    private double inA(String scenario) {
        return number("select mean from projection_totals where region = 'a' and state = 'all' and scenario = '"
                + scenario + "'");
    }

    private double overall(String column) {
        return number("select " + column + " from projection_overall");
    }

    private double number(String sql) {
        return Duck.number(out(), sql);
    }

    private Path out() {
        return folder.resolve("out");
    }
}
