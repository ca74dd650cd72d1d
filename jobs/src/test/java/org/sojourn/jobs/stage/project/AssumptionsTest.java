package org.sojourn.jobs.stage.project;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Rates that are given by year, tables of entrants, and scenarios on moves. */
class AssumptionsTest {
    private static final String STATES = "states: [alive, dead]\nabsorbing: [dead]\n";

    @TempDir
    Path folder;

    /**
     * Stratum a has the mean of 2022 and 2023 in 2024; b has no earlier year; c has no later one; and the later year of d
     * leaves out the young.
     */
    @Test
    void eachStratumFollowsItsOwnListedYears() {
        Sojourn.write(folder, "rates.csv", """
                group,year,age,from_state,to_state,rate
                a,2022,0,alive,dead,0.01
                a,2023,0,alive,dead,0.03
                a,2025,0,alive,dead,0.05
                a,2028,0,alive,dead,0.1
                a,2030,0,alive,dead,9
                b,2026,0,alive,dead,0.01
                b,2027,0,alive,dead,0.02
                c,2000,0,alive,dead,0.04
                d,2023,0,alive,dead,0.04
                d,2024,60,alive,dead,0.5
                """);
        Sojourn.write(folder, "base.csv", "group,age,count\na,30,1000\nb,30,1000\nc,30,1000\nd,30,1000\n");
        String study = STATES + """
                by: [group]
                input: {rates: rates.csv}
                projection:
                  {base: base.csv, base_year: 2024, years: [2030], ages: 3, scenarios: {half: [{scale: dead, factor: {2027: 0.5}}]}}
                """;
        double a = 0.02 + 3 * 0.05 + 2 * 0.1;
        for (String method : List.of("direct", "stepwise")) {
            Sojourn.Result result = Sojourn.run(folder, study, "--set", "projection.method=" + method)
                    .succeeded();
            assertThat(result.out()).contains("given by year from 2024 on");
            assertThat(total("\"group\" = 'a'", "base")).isCloseTo(1000 * exp(-a), within(1e-6));
            assertThat(total("\"group\" = 'a'", "half")).isCloseTo(1000 * exp(-a + 0.025 + 0.1), within(1e-6));
            assertThat(total("\"group\" = 'b'", "base")).isCloseTo(1000 * exp(-3 * 0.01 - 3 * 0.02), within(1e-6));
            assertThat(total("\"group\" = 'c'", "base")).isCloseTo(1000 * exp(-6 * 0.04), within(1e-6));
            assertThat(total("\"group\" = 'd'", "base")).isCloseTo(1000 * exp(-6 * 0.04), within(1e-6));
        }
    }

    /** Childbearing and moving begin after the base year, and the 1,000 mothers are 1,000 exp(−0.1 t) from 2003 on. */
    @Test
    void birthsAndMovesFollowTheirYears() {
        Sojourn.write(folder, "rates.csv", """
                year,age,from_state,to_state,rate
                2000,0,alive,dead,0
                2002,0,alive,dead,0
                2002,20,alive,childbirth,0.2
                2003,0,alive,dead,0
                2003,20,alive,childbirth,0.05
                2003,20,alive,move,0.1
                """);
        Sojourn.write(folder, "base.csv", "age,count\n25,1000\n");
        String study = STATES + """
                input: {rates: rates.csv}
                fertility: {}
                projection: {base: base.csv, base_year: 2000, years: [2005]}
                """;
        Sojourn.run(folder, study).succeeded();

        assertThat(total("true", "base")).isCloseTo(1000 * exp(-0.2) + 200 + 500 * (1 - exp(-0.2)), within(1e-4));

        Sojourn.write(folder, "rates.csv", """
                year,age,from_state,to_state,rate
                2000,0,alive,childbirth,0
                2000,20,alive,childbirth,0.1
                2002,0,alive,dead,0.01
                """);
        assertThat(Sojourn.command("check", folder.resolve("run.yaml"))
                        .succeeded()
                        .out())
                .contains("missing-year", "alive to childbirth for the whole population in 2002");
    }

    @Test
    void entrantsMayBeNegativeAndMustReachTheLastYear() {
        Sojourn.write(folder, "rates.csv", "age,from_state,to_state,rate\n0,alive,dead,0\n");
        Sojourn.write(folder, "base.csv", "age,count\n28,1000\n29,1000\n");
        String study = STATES + """
                input: {rates: rates.csv}
                projection: {base: base.csv, entrants: net.csv, base_year: 2000, years: [2004]}
                """;
        Sojourn.write(folder, "net.csv", "from,to,age,count\n2000,2002,30,-300\n2000,2004,5,40\n");
        assertThat(Sojourn.run(folder, study).succeeded().out()).doesNotContain("entrants-end", "negative entrants");
        assertThat(total("true", "base")).isCloseTo(2000 - 300 + 40, within(1e-6));
        assertThat(number("select variance from projection_totals where state = 'all'"))
                .isCloseTo(300 + 40, within(1e-6));

        // Nobody reaches 30 in the third year.
        Sojourn.write(folder, "net.csv", "from,to,age,count\n2000,2003,30,-300\n");
        assertThat(Sojourn.command("check", folder.resolve("run.yaml"))
                        .succeeded()
                        .out())
                .contains("entrants-end", "1 January 2003");
        assertThat(Sojourn.run(folder, study).succeeded().out()).contains("implausible-result", "(100 fewer)");
        assertThat(total("true", "base")).isCloseTo(2000 - 200, within(1e-6));
        assertThat(number("select min(mean) from projection")).isZero();
        assertThat(number("select count(*) from warnings where name = 'entrants-end'"))
                .isEqualTo(1);
    }

    /** Each region loses 0.1 a year by moves: 100 persons go from A to B, 60 from C to B, and 40 from B to A. */
    @Test
    void thoseWhoMoveInFollowTheRegionThatTheyLeave() {
        Sojourn.write(folder, "exposures.csv", """
                region,year,age,person_years,state
                A,2020,0+,1000,alive
                B,2020,0+,400,alive
                C,2020,0+,600,alive
                """);
        Sojourn.write(folder, "flows.csv", """
                region,year,age,kind,from_state,to_state,to_region,count
                A,2020,30,move,alive,alive,B,100
                C,2020,30,move,alive,alive,B,60
                B,2020,30,move,alive,alive,A,40
                C,2020,30,entry,,alive,,5
                """);
        Sojourn.write(folder, "base.csv", "region,age,count\nA,30,1000\nB,30,400\nC,30,600\n");
        Sojourn.run(folder, STATES + """
                        by: [region]
                        input: {exposures: exposures.csv, flows: flows.csv}
                        estimate: {open_age: 0}
                        projection:
                          base: base.csv
                          base_year: 2021
                          years: [2026]
                          scenarios:
                            leave-a: [{scale: move, where: {region: A}, factor: 2}]
                            all: [{scale: move, factor: 2}]
                            into-b: [{scale: entrants, where: {region: B}, factor: 2}]
                            into-c: [{scale: entrants, where: {region: C}, factor: 2}]
                        """).succeeded();

        assertThat(total("region = 'A'", "leave-a")).isCloseTo(after5(1000, 0.2, 40), withinPercentage(1e-3));
        assertThat(total("region = 'B'", "leave-a")).isCloseTo(after5(400, 0.1, 2 * 100 + 60), withinPercentage(1e-3));
        assertThat(total("region = 'C'", "leave-a")).isEqualTo(total("region = 'C'", "base"));
        assertThat(total("region = 'B'", "all")).isCloseTo(after5(400, 0.2, 2 * 160), withinPercentage(1e-3));
        assertThat(Duck.rows(folder.resolve("out"), "select message from warnings where name = 'scaled-movers'"))
                .singleElement()
                .asString()
                .contains("into-b[1]")
                .doesNotContain("into-c", "leave-a");
    }

    private static double after5(double persons, double out, double in) {
        return in / out + (persons - in / out) * exp(-5 * out);
    }

    private double total(String where, String scenario) {
        return number("select mean from projection_totals where state = 'all' and scenario = '" + scenario + "' and "
                + where);
    }

    private double number(String sql) {
        return Duck.number(folder.resolve("out"), sql);
    }
}
