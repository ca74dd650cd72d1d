package org.sojourn.jobs.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.published.PartSums;
import org.sojourn.model.internal.published.Recoding;
import org.sojourn.model.lexis.Years;

/** Puts the rows of tables that are used together on today's map, and refuses those that have no place on it. */
public record OnMap(Config config, Recoding recoding) implements Serializable {
    private static final Field REGION = Field.code(Region.COLUMN);

    /**
     * Reads some tables once more, on the driver, if there are changes to follow.
     *
     * @param told the table in whose name the findings are told
     * @param window the years that are used, if not all
     * @param seen gives the map that holds for these tables, from the one that they show
     */
    static OnMap of(
            Config config,
            List<ParsedTable<PartSums.Row>> written,
            InputTable told,
            @Nullable Years window,
            UnaryOperator<Boundaries> seen) {
        Boundaries map = written.get(0).table().regions().boundaries();
        PartSums sums = new PartSums(map);
        if (map.hasChanges()) {
            written.forEach(table -> table.stream().forEach(sums::add));
        }
        Recoding recoding = new Recoding(
                sums, seen.apply(sums.map()), config.estimate().cells().years(), window);
        told.entries().get(0).decisions().addAll(recoding.remarks());
        told.entries().get(0).warnings().addAll(recoding.warnings());
        return new OnMap(config, recoding);
    }

    /** Returns the year whose codes a row has. A row without one is taken to be of the first that is used. */
    static int yearOfCodes(InputRow row, Field year, Config config) {
        return row.has(year)
                ? row.yearOfCodes(year)
                : config.window() == null ? 0 : config.window().from();
    }

    /** Returns the counts that a row is on today's map. */
    List<Count> counts(InputRow row, PartSums.Row written) {
        return admits(row, REGION, written)
                        && (written.count().toRegion() == null || admits(row, CountSchema.TO_REGION, written))
                ? recoding.apply(written)
                : List.of();
    }

    /** Returns the strata on today's map that a row is shared among; none if it is to be left out. */
    public Map<Stratum, Double> strata(InputRow row, PartSums.Row written) {
        Stratum stratum = written.count().stratum();
        if (stratum.region() == null || recoding.map().isEmpty()) {
            return Map.of(stratum, 1.0);
        }
        Map<Stratum, Double> strata = new TreeMap<>();
        if (admits(row, REGION, written)) {
            recoding.shares(written).forEach((region, share) -> strata.put(stratum.in(region), share));
        }
        return strata;
    }

    /** A code that the map lacks is let pass in a row that counts nobody, or in a year that is not used. */
    private boolean admits(InputRow row, Field field, PartSums.Row written) {
        String label = String.valueOf(row.text(field));
        Count count = written.count();
        Optional<String> problem = recoding.map().problem(label);
        if (problem.isPresent() && count.amount() > 0 && new UsedYears(config, row.spec()).has(count.year())) {
            throw row.refusal(field, problem.get() + " If it is a sum of regions, leave it out with 'except'.");
        }
        if (count.year().isAbsent() && count.amount() > 0) {
            NavigableSet<Integer> turns = recoding.map().turns(label);
            Integer turn = turns.higher(written.used());
            if (turn != null
                    && (config.window() == null || turn < config.window().to())) {
                throw row.refusal(
                        field,
                        "has one territory before " + turn + " and another from then, and the row has no year. Take a"
                                + " table with years; or, if it is on today's map, take the code out of regions.changes.");
            }
        }
        return problem.isEmpty();
    }
}
