package org.sojourn.jobs.config;

import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.simulation.DurationFactor;

/**
 * The {@code simulation} section.
 *
 * @param born the share of persons born in the window; null for that of a stationary population
 * @param immigrantAges the weight of each age from 0
 * @param shares for some {@code by} columns, the weight of each value
 */
public record SimulationSettings(
        int seed,
        @Nullable Double born,
        double immigrants,
        List<Double> immigrantAges,
        int maxAge,
        double twins,
        Map<String, Map<String, Double>> shares,
        List<DurationFactor> durationFactors,
        Format format,
        Ids ids)
        implements Serializable {
    /** The kind of file that is written. */
    public enum Format {
        PARQUET,
        CSV
    }

    /** How persons are named. */
    public enum Ids {
        /** 1, 2, 3, … */
        SERIAL,
        /** Eleven digits, in no order. */
        NUMERIC,
        /** A letter and ten digits, in no order. */
        TEXT
    }

    private static final int MAX_YEARS = 130;
    private static final int MAX_REGIONS = 9999;
    private static final double MAX_WEIGHT = 1e12;
    private static final double MAX_FACTOR = 1000;
    private static final Map<Integer, Double> IMMIGRANT_AGES =
            Map.of(0, 2.0, 18, 5.0, 22, 8.0, 30, 5.0, 36, 3.0, 44, 1.5, 55, 0.5, 70, 0.0);

    /** Returns the settings of a configuration, which need not have the section. */
    public static SimulationSettings of(Config config) {
        if (config.simulation() != null) {
            return config.simulation();
        }
        Study study = new Study(config.states(), config.window(), config.by(), config.input(), config.events());
        return read(Section.root(new Path("defaults"), MissingNode.getInstance()), study);
    }

    static SimulationSettings read(Section section, Study study) {
        section.only(
                "seed",
                "born",
                "immigrants",
                "immigrant_ages",
                "max_age",
                "twins",
                "shares",
                "regions",
                "duration_factors",
                "format",
                "ids");
        Double born = section.has("born") ? section.number("born", 0, 1) : null;
        double immigrants = section.number("immigrants", 0, 1, 0);
        if (born != null && born + immigrants > 1 + 1e-12) {
            throw section.refusal(
                    "born", "and immigrants are shares of all persons, but add up to more than 1. Lower one.");
        }
        return new SimulationSettings(
                section.integer("seed", 0, Integer.MAX_VALUE, 1),
                born,
                immigrants,
                immigrantAges(section),
                section.integer("max_age", 1, MAX_YEARS, 100),
                section.number("twins", 0, 1, 0.015),
                shares(section, study.by()),
                durationFactors(section, study.states()),
                section.choice("format", Format.PARQUET),
                section.choice("ids", Ids.SERIAL));
    }

    private static List<Double> immigrantAges(Section section) {
        if (!section.has("immigrant_ages")) {
            return yearByYear(new TreeMap<>(IMMIGRANT_AGES), 0);
        }
        List<Double> weights =
                yearByYear(section.steps("immigrant_ages", 0, MAX_YEARS, MAX_WEIGHT, "{20: 1, 40: 0}"), 0);
        if (weights.get(weights.size() - 1) > 0 || weights.stream().allMatch(weight -> weight == 0)) {
            throw section.refusal(
                    "immigrant_ages", "must give some age a weight, and end with a weight of 0, as in {20: 1, 40: 0}.");
        }
        return weights;
    }

    private static Map<String, Map<String, Double>> shares(Section section, List<String> by) {
        Map<String, Map<String, Double>> shares = new LinkedHashMap<>();
        Section columns = section.section("shares");
        for (String column : columns.keys()) {
            if (!by.contains(column)) {
                throw columns.refusal(column, "is not a column of 'by'. Add it there, or remove it here.");
            }
            Section values = columns.section(column);
            Map<String, Double> weights = new TreeMap<>();
            values.keys().forEach(value -> weights.put(value.strip(), values.number(value, 0, MAX_WEIGHT)));
            weights.values().removeIf(weight -> weight == 0);
            if (weights.isEmpty() || weights.containsKey("")) {
                throw columns.refusal(column, "must name values and give one a positive weight, as in {F: 49, M: 51}.");
            }
            shares.put(column, weights);
        }
        if (section.has("regions")) {
            if (!by.contains(Region.COLUMN) || shares.containsKey(Region.COLUMN)) {
                throw section.refusal("regions", "needs region in 'by', and no simulation.shares.region beside it.");
            }
            shares.put(Region.COLUMN, unevenRegions(section.integer("regions", 1, MAX_REGIONS)));
        }
        return shares;
    }

    /** The k largest of n regions hold (k / n)^0.6 of the weight. */
    private static Map<String, Double> unevenRegions(int count) {
        Map<String, Double> weights = new TreeMap<>();
        for (int k = 1; k <= count; k++) {
            weights.put(String.format(Locale.ROOT, "%04d", k), StrictMath.pow(k, 0.6) - StrictMath.pow(k - 1, 0.6));
        }
        return weights;
    }

    private static List<DurationFactor> durationFactors(Section section, States states) {
        List<DurationFactor> factors = new ArrayList<>();
        for (Section item : section.sections("duration_factors")) {
            item.only("from", "to", "factors");
            int from = states.named(item, "from", item.text("from"));
            int to = states.named(item, "to", item.text("to"));
            if (from == to || !states.space().isLive(from)) {
                throw item.refusal("from", "must be a live state other than 'to'. Correct it.");
            }
            if (factors.stream().anyMatch(other -> other.from() == from && other.to() == to)) {
                throw item.refusal("to", "repeats an earlier item's transition. List it once.");
            }
            NavigableMap<Integer, Double> steps = item.steps("factors", 0, MAX_YEARS, MAX_FACTOR, "{0: 2, 5: 1}");
            factors.add(new DurationFactor(from, to, yearByYear(steps, 1)));
        }
        return factors;
    }

    private static List<Double> yearByYear(NavigableMap<Integer, Double> steps, double beforeTheFirst) {
        return IntStream.rangeClosed(0, steps.lastKey())
                .mapToObj(steps::floorEntry)
                .map(step -> step == null ? beforeTheFirst : step.getValue())
                .toList();
    }
}
