package org.sojourn.jobs.stage.project;

import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** The errors of a state that borrows its death rate, and keeps its other rates. */
class BorrowedRatesTest {
    @TempDir
    Path folder;

    /** In the open group of A, 100 person-years give 10 exits and 5 births. The death rate rests on 10,100. */
    @Test
    void eachRateBringsTheVarianceOfItsOwnExposure() {
        Sojourn.write(folder, "exposures.csv", """
                region,year,age,state,person_years
                A,2020,0-14,alive,100
                A,2020,15+,alive,100
                B,2020,0-14,alive,100
                B,2020,15+,alive,10000
                """);
        Sojourn.write(folder, "flows.csv", """
                region,year,age,from_state,to_state,count
                A,2020,15+,alive,exit,10
                B,2020,15+,alive,dead,202
                """);
        Sojourn.write(folder, "births.csv", """
                region,year,age,state,confinements
                A,2020,15+,alive,5
                B,2020,15+,alive,500
                """);
        Sojourn.write(folder, "base.csv", "region,age,count\nA,30,1000\n");
        Sojourn.run(folder, """
                        states: [alive, dead]
                        absorbing: [dead]
                        by: [region]
                        input: {exposures: exposures.csv, flows: flows.csv, births: births.csv}
                        estimate: {ages: [0, 15], open_age: 15}
                        fertility: {}
                        projection: {base: base.csv, base_year: 2021, years: [2026]}
                        """).succeeded();

        // The open group counts as wide as the one before it.
        assertThat(number("select tfr_se from reproduction where region = 'A'"))
                .isCloseTo(15 * sqrt(5) / 100, withinPercentage(1e-6));

        // The total is 1,000 (exp(−5k) + f L), with k the rate of leaving and L = (1 − exp(−5k)) / k.
        double k = 0.1 + 0.02;
        double lived = (1 - exp(-5 * k)) / k;
        double byLeaving = 1000 * (-5 * exp(-5 * k) + 0.05 * (5 * exp(-5 * k) - lived) / k);
        double variance = pow(byLeaving, 2) * (0.1 / 100 + 0.02 / 10_100) + pow(1000 * lived, 2) * 0.05 / 100;
        assertThat(number("select variance_rates from projection_totals where region = 'A' and state = 'all'"))
                .isCloseTo(variance, withinPercentage(1));
    }

    private double number(String sql) {
        return Duck.number(folder.resolve("out"), sql);
    }
}
