package org.sojourn.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A seeded study of seven towns, of which R6 and R7 become N in 2002. Its input is written either with the codes of each
 * year, or recoded in SQL to the grain of a total. Any six seeds in a row have each cell shape, on a register and on
 * published tables.
 */
final class MergedTowns {
    /**
     * A total.
     *
     * @param level the column of the map that gives its regions; null if it has none
     */
    record Grain(String name, boolean bySex, @Nullable String level) {
        String columns(@Nullable String place) {
            return level == null ? (bySex ? "[sex]" : "[]") : bySex ? "[sex, " + place + "]" : "[" + place + "]";
        }
    }

    /** Counties nest in parts, and markets in neither. The codes of the counties do not sort as those of their towns. */
    private static final String MAP = """
            create table map as from (values
                ('R1', 'R1', 'C3', 'north', 'M1'), ('R2', 'R2', 'C1', 'south', 'M1'), ('R3', 'R3', 'C2', 'south', 'M2'),
                ('R4', 'R4', 'C1', 'south', 'M2'), ('R5', 'R5', 'C3', 'north', 'M2'),
                ('R6', 'N', 'C2', 'south', 'M1'), ('R7', 'N', 'C2', 'south', 'M1')) t(town, region, county, part, market);
            """;

    private static final List<String> CELLS = List.of("period-cohort", "age-period", "age-cohort");

    final boolean isRegister;
    final List<Grain> totals;

    private final SplittableRandom random;
    private final Path source;
    private final String cell;
    private final String method;
    private final String space;
    private final String smoothing;
    private final String moves;
    private final int width;
    private final boolean givesPersons;

    /** The query of each input file, with $region and $to_region where its codes belong, and the year that dates them. */
    private final Map<String, List<String>> files = new LinkedHashMap<>();

    MergedTowns(int seed, Path source) {
        this.source = source;
        random = new SplittableRandom(seed);
        isRegister = seed % 2 == 0;
        cell = CELLS.get(seed % 3);
        method = cell.equals("period-cohort") ? any("observed", "gill", "linear") : any("observed", "linear");
        space = any("state", "state", "region", "state-region");
        smoothing = space.equals("state") ? any("regional", "none") : "none";
        width = method.equals("observed") || cell.equals("age-period") ? any(5, 10) : 1;
        givesPersons = seed % 4 == 1 || seed % 4 == 2;
        moves = space.equals("state") && !givesPersons ? any("pool", "separate") : "separate";
        totals = List.of(
                any(new Grain("counties", true, "county"), new Grain("markets", true, "market")),
                any(
                        new Grain("country", true, null),
                        new Grain("country", true, null),
                        new Grain("everyone", false, null),
                        new Grain("towns", false, "region")));
        SoundRegister register = new SoundRegister(seed, 4000, 4, 7).write(source, lost -> false);
        if (isRegister) {
            addRegister();
        } else {
            Sojourn.run(source, register.configuration()).succeeded();
            addPublished();
        }
        if (givesPersons) {
            addPersons();
        }
    }

    /** Writes the input of the whole, and returns its configuration. */
    String withTotals(Path folder) throws IOException {
        write(
                folder,
                "copy (select distinct region, county, part, market from map order by all) to '$/levels.csv';",
                (code, year) ->
                        "if(%s >= 2002, (select m.region from map m where town = %s), %2$s)".formatted(year, code));
        Sojourn.write(folder, "changes.csv", "from,to,year\nR6,N,2002\nR7,N,2002\n");
        return configuration(new Grain("whole", true, "region"))
                + "regions: {levels: levels.csv, changes: changes.csv}\n"
                + totals.stream()
                        .map(total -> total.name + ": " + total.columns(total.level))
                        .collect(Collectors.joining(", ", "totals: {", "}\n"));
    }

    /** Writes the input with the total's units as its regions, and returns the configuration of a direct run. */
    String recodedTo(Grain grain, Path folder) throws IOException {
        String level = grain.level == null ? "region" : grain.level;
        String above =
                Map.of("region", ", county, part, market", "county", ", part").getOrDefault(level, "");
        write(
                folder,
                "copy (select distinct %s region %s from map order by all) to '$/levels.csv';".formatted(level, above),
                (code, year) -> "(select m.%s from map m where town = %s)".formatted(level, code));
        return configuration(grain) + (grain.level == null ? "" : "regions: {levels: levels.csv}\n");
    }

    @Override
    public String toString() {
        return String.join(", ", isRegister ? "a register" : "published tables", cell, method, space, smoothing, moves);
    }

    private void addRegister() {
        add("persons", "* replace ($region as region) from 'persons.csv' t", "year(entry_date)");
        add("events", "* replace ($region as region) from 'events.csv' t", "year(date)");
    }

    private void addPublished() {
        String scales = switch (cell) {
            case "age-period" -> "year, age";
            case "period-cohort" -> "year, cohort";
            default -> "year, cohort, age";
        };
        String keys = "sex, $region region, " + scales;
        add("stocks", "sex, $region region, year, year - cohort - 1 age, state, count from stocks t", "year");
        add("flows", keys + ", kind, from_state, to_state, $to_region to_region, count from flows t", "year");
        add("births", keys + ", state, confinements from births t", "year");
        if (method.equals("observed")) {
            add("exposures", keys + ", state, person_years from exposures t", "year");
        }
    }

    private void addPersons() {
        String strata =
                "(select town region from map) t, (values ('F'), ('M')) s(sex), (values ('single'), ('married')) l(state)";
        add(
                "base",
                "sex, $region region, state, age, 1 + hash(t.region, sex, state, age) % 40 count from " + strata
                        + ", range(80) a(age)",
                "2004");
        add(
                "entrants",
                "sex, $region region, state, 25.5 age, 2004 \"from\", 2020 \"to\", 1 + hash(t.region, sex) % 9 count from "
                        + strata,
                "2004");
    }

    private void add(String file, String query, String year) {
        files.put(file, List.of(query, year));
    }

    private void write(Path folder, String levels, BinaryOperator<String> recoded) throws IOException {
        Files.createDirectories(folder);
        StringBuilder sql = new StringBuilder(MAP + levels.replace("$", folder.toString()));
        sql.append("set file_search_path = '").append(source).append("';");
        files.forEach((file, query) -> {
            String rows = "select "
                    + query.get(0)
                            .replace("$region", recoded.apply("t.region", query.get(1)))
                            .replace("$to_region", recoded.apply("t.to_region", query.get(1)));
            String amount = Map.of("births", "confinements", "exposures", "person_years")
                    .getOrDefault(file, "count");
            sql.append("copy (%s order by all) to '%s/%s.csv';"
                    .formatted(
                            List.of("persons", "events").contains(file)
                                    ? rows
                                    : "select * exclude (%s), sum(%1$s) %1$s from (%s) group by all"
                                            .formatted(amount, rows),
                            folder,
                            file));
        });
        Duck.rows(isRegister ? source : source.resolve("out"), sql.toString());
    }

    private String configuration(Grain grain) {
        List<String> summed = new ArrayList<>();
        if (!grain.bySex) {
            summed.add("sex");
        }
        if (grain.level == null) {
            summed.add("region");
        }
        List<String> input = new ArrayList<>();
        List<String> given = new ArrayList<>();
        files.keySet()
                .forEach(file -> (List.of("base", "entrants").contains(file) ? given : input)
                        .add(
                                List.of("persons", "events").contains(file) || summed.isEmpty()
                                        ? "%s: %1$s.csv".formatted(file)
                                        : "%s: {path: %1$s.csv, sum_over: %s}".formatted(file, summed)));
        if (grain.level != null) {
            given.add("moves: " + moves);
        }
        String ofRegions = grain.level == null ? "" : ", space: %s, smoothing: %s".formatted(space, smoothing);
        // A projection with births is left out of a total without sex.
        return """
                states: [single, married, dead]
                absorbing: [dead]
                window: {from: 2000, to: 2004}
                by: %s
                input: {%s}
                events: {death: {to: dead}, marriage: {to: married}, divorce: {to: single}}
                estimate: {cell: %s, method: %s, ages: %d, cohorts: %5$d, years: 2, open_age: 80%s}
                life_table: {}
                semi_markov: {durations: 3, rates: %s}
                """.formatted(
                                grain.columns("region"),
                                String.join(", ", input),
                                cell,
                                method,
                                width,
                                ofRegions,
                                isRegister && space.equals("state") ? "age-and-duration" : "age")
                + (grain.bySex
                        ? "fertility: {mothers: F}\nprojection: {years: [2009], ages: 5, max_age: 100, %s}\n"
                                .formatted(String.join(", ", given))
                        : "");
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
