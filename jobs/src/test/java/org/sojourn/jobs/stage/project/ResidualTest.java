package org.sojourn.jobs.stage.project;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Projections from the stocks and deaths of a population that is the same in every year, and should stay so. */
class ResidualTest {
    private static final String STUDY = """
            states: [alive, dead]
            absorbing: [dead]
            by: [sex]
            input: {stocks: stocks.csv, flows: flows.csv}
            estimate: {open_age: 85}
            projection: {base_year: 2015, years: [2035], max_age: 120}
            """;

    private static final String RESIDUAL = "projection.entrants=residual";
    private static final int END = 120;

    @TempDir
    Path folder;

    /** By age, of each sex. */
    private final double[] persons = new double[END];

    /** The net migration of all ages is 0. */
    @Test
    void migrantsWhoCancelAreWarnedOfAndProjected() {
        publish(1, 300, -300);
        assertThat(run().out()).contains("unexplained-migration", "entrants: residual", "nobody is born");

        assertThat(run("--set", RESIDUAL).out()).contains("within 85+").doesNotContain("warning");
        for (int age : new int[] {0, 19, 20, 44, 45, 84}) {
            assertThat(aged(age, age + 1)).isCloseTo(persons[age], withinPercentage(0.3));
        }
        assertThat(aged(100, END)).isCloseTo(sum(100, END), withinPercentage(20));
        assertThat(component("births")).isCloseTo(2000, withinPercentage(0.1));
        assertThat(component("departures")).isCloseTo(300, withinPercentage(3));
    }

    @Test
    void aClosedPopulationInAgeGroupsHasNoResidual() {
        publish(5, 0, 0);
        assertThat(run("--set", "estimate.ages=5").out()).doesNotContain("warning");

        run("--set", "estimate.ages=5", "--set", RESIDUAL);
        assertThat(aged(0, END)).isCloseTo(sum(0, END), withinPercentage(0.2));
    }

    /** Level mortality gives several times too many centenarians, and a rise from a closed group 85-89 far too few. */
    @Test
    void aBareLastAgeIsAnOpenGroupIfItsSizeSaysSo() throws IOException {
        publish(5, 0, 0);
        for (Path table : List.of(folder.resolve("stocks.csv"), folder.resolve("flows.csv"))) {
            Files.writeString(table, Files.readString(table).replace("+", ""));
        }
        for (int openAge : new int[] {85, 100}) {
            String cells = "estimate={ages: 5, open_age: " + openAge + "}";
            assertThat(run("--set", cells).out()).contains("within 85+").doesNotContain("warning");
            assertThat(aged(85, END)).isCloseTo(sum(85, END), withinPercentage(2));
            assertThat(aged(100, END)).isCloseTo(sum(100, END), withinPercentage(25));
        }

        drop("stocks.csv", "[FM],\\d+,85,");
        drop("flows.csv", "[FM],\\d+,85,");
        assertThat(run("--set", "estimate={ages: 5}").out()).doesNotContain("Kannisto");
    }

    /** The cohorts that end a year in 85+ share one cell, far below the open age of the cells. */
    @Test
    void mortalityRisesWithinTheOpenStocksOfPeriodCohortCells() {
        publish(1, 0, 0);
        StringBuilder flows = new StringBuilder("sex,year,cohort,from_state,to_state,count\n");
        for (String sex : List.of("F", "M")) {
            for (int year = 2010; year < 2015; year++) {
                for (int age = 0; age < 85; age++) {
                    double deaths = persons[age] - (age < 84 ? persons[age + 1] : 0);
                    flows.append(sex + "," + year + "," + (year - age - 1) + ",alive,dead," + deaths + "\n");
                }
            }
        }
        Sojourn.write(folder, "flows.csv", flows.toString());

        assertThat(run("--set", "estimate={cell: period-cohort}").out()).contains("within 85+");
        assertThat(aged(100, END)).isCloseTo(sum(100, END), withinPercentage(25));
    }

    /** Of 4,200 children a year, 2,100 are girls, and the stocks show that 100 of those are gone at once. */
    @Test
    void withFertilityTheNewbornAreNoEntrants() {
        publish(1, 300, 0);
        Sojourn.write(
                folder,
                "births.csv",
                IntStream.range(2010, 2015)
                        .mapToObj(year -> "F," + year + ",30,alive,4200\n")
                        .collect(Collectors.joining("", "sex,year,age,state,confinements\n", "")));
        run("--set", RESIDUAL, "--set", "input.births=births.csv", "--set", "fertility={mothers: F, girls_share: 0.5}");

        assertThat(component("births")).isCloseTo(2100, withinPercentage(0.1));
        assertThat(component("departures")).isCloseTo(100, withinPercentage(10));
        assertThat(Duck.number(folder.resolve("out"), "select sum(mean) from projection where age < 20"))
                .isCloseTo(2 * sum(0, 20), withinPercentage(0.2));
    }

    /** Read as zeros, the women's deaths of 2012 would be emigrants, and their stocks of 2015 nobody. */
    @Test
    void missingYearsAreLeftOutOrRefused() throws IOException {
        publish(1, 300, 0);
        drop("flows.csv", "F,2012,");
        run("--set", RESIDUAL);
        assertThat(aged(0, END)).isCloseTo(sum(0, END), withinPercentage(0.2));

        drop("stocks.csv", "F,2015,");
        Sojourn.run(folder, STUDY).refused(3, "stocks of sex F are missing", "base_year");
    }

    private void drop(String file, String start) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve(file)));
        lines.removeIf(line -> line.matches(start + ".*"));
        Files.write(folder.resolve(file), lines);
    }

    /** Writes the years 2010 to 2014 with 2,000 births of each sex, and net migrants on their 20th and 45th birthdays. */
    private void publish(int width, double at20, double at45) {
        double survivors = 2000;
        for (int age = 0; age < END; age++) {
            survivors += age == 20 ? at20 : age == 45 ? at45 : 0;
            persons[age] = survivors * -Math.expm1(-mortality(age)) / mortality(age);
            survivors *= exp(-mortality(age));
        }
        StringBuilder stocks = new StringBuilder("sex,year,age,state,count\n");
        StringBuilder flows = new StringBuilder("sex,year,age,from_state,to_state,count\n");
        for (String sex : List.of("F", "M")) {
            for (int year = 2010; year <= 2015; year++) {
                for (int from = 0; from <= 85; from += width) {
                    int to = from < 85 ? from + width : END;
                    String key = sex + "," + year + "," + from + (to == END ? "+" : "") + ",alive,";
                    double deaths = IntStream.range(from, to)
                            .mapToDouble(age -> persons[age] * mortality(age))
                            .sum();
                    stocks.append(key + sum(from, to) + "\n");
                    flows.append(year < 2015 ? key + "dead," + deaths + "\n" : "");
                }
            }
        }
        Sojourn.write(folder, "stocks.csv", stocks.toString());
        Sojourn.write(folder, "flows.csv", flows.toString());
    }

    private static double mortality(int age) {
        return 3e-4 + 3e-5 * exp(0.093 * (age + 0.5));
    }

    private Sojourn.Result run(String... more) {
        return Sojourn.run(folder, STUDY, more).succeeded();
    }

    private double sum(int from, int to) {
        return Arrays.stream(persons, from, to).sum();
    }

    private double aged(int from, int to) {
        return Duck.number(
                folder.resolve("out"),
                "select sum(mean) from projection where sex = 'F' and age >= " + from + " and age < " + to);
    }

    private double component(String name) {
        return Duck.number(
                folder.resolve("out"),
                "select " + name + " from projection_components where sex = 'F' and year = 2020 and state = 'all'");
    }
}
