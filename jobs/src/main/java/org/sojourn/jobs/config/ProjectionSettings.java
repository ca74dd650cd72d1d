package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Years;

/**
 * The {@code projection} section.
 *
 * @param ratesFrom null for the last five years of the data before the base year
 * @param base null for the stocks of the base year
 * @param observedEntrants whether the arrivals of {@code ratesFrom} go on
 * @param residual whether the net migration that stocks and flows leave unexplained goes on with them
 * @param entrants the table of entrants, if there is one
 * @param moves what becomes of moves where regions are strata
 * @param sons the value of {@code sex} that boys get; null for the only one beside the mothers'
 * @param addUpTo the total whose projection the strata are scaled to, if any
 * @param scenarios the assumptions of each scenario, by name; {@link #BASE} is always there
 */
public record ProjectionSettings(
        int baseYear,
        List<Integer> years,
        @Nullable Years ratesFrom,
        @Nullable TableSpec base,
        boolean observedEntrants,
        boolean residual,
        @Nullable TableSpec entrants,
        Moves moves,
        int ageWidth,
        int maxAge,
        Method method,
        Coefficients coefficients,
        @Nullable String sons,
        @Nullable String addUpTo,
        SortedMap<String, List<Assumption>> scenarios)
        implements Serializable {

    /** The name of the default scenario. */
    public static final String BASE = "base";

    static final int MAX_AGE = 300;

    private static final int DEFAULT_MAX_AGE = 110;
    private static final int MAX_HORIZON = 300;

    /** Whether each region keeps its observed moves in, or gets its share of all who move out. */
    public enum Moves {
        SEPARATE,
        POOL
    }

    /** How the coefficients of several steps are found. */
    public enum Method {
        DIRECT,
        STEPWISE
    }

    /** When {@code projection_coefficients} is filled. */
    public enum Coefficients {
        AUTO,
        ALWAYS,
        NEVER
    }

    static ProjectionSettings read(Section section, Study study) {
        section.only(
                "base_year",
                "years",
                "rates_from",
                "base",
                "entrants",
                "moves",
                "ages",
                "max_age",
                "method",
                "coefficients",
                "sons",
                "add_up_to",
                "scenarios");
        Years window = study.window();
        int baseYear = window == null
                ? section.integer("base_year", Section.FIRST_YEAR, Section.LAST_YEAR)
                : section.integer("base_year", Section.FIRST_YEAR, Section.LAST_YEAR, window.to());
        int maxAge = section.integer("max_age", 1, MAX_AGE, DEFAULT_MAX_AGE);
        int width = section.integer("ages", 1, maxAge, 1);
        boolean flows =
                study.input().isIndividual() || study.input().table("flows").isPresent();
        String entrants = section.isMapping("entrants") || section.isList("entrants")
                ? ""
                : section.text("entrants", flows ? "observed" : "none");
        boolean residual = entrants.equals("residual");
        boolean observed = residual || entrants.equals("observed");
        boolean stocks =
                study.input().isIndividual() || study.input().table("stocks").isPresent();
        if ((observed && !flows) || (residual && !stocks)) {
            throw section.refusal(
                    "entrants",
                    "is '" + entrants + "', but the input has no " + (flows ? "stocks" : "flows")
                            + ". Write none, or give a table of entrants.");
        }
        if (section.has("sons") && !study.by().contains(Stratum.SEX)) {
            throw section.refusal("sons", "names a value of sex, but 'by' does not list sex. Remove it.");
        }
        return new ProjectionSettings(
                baseYear,
                years(section, baseYear, width),
                ratesFrom(section, study),
                base(section, study, baseYear),
                observed,
                residual,
                observed || entrants.equals("none") ? null : TableSpec.read(section, "entrants"),
                moves(section, study),
                width,
                maxAge,
                section.choice("method", Method.DIRECT),
                section.choice("coefficients", Coefficients.AUTO),
                section.optionalText("sons"),
                section.optionalText("add_up_to"),
                scenarios(section.section("scenarios"), study));
    }

    public int lastYear() {
        return years.get(years.size() - 1);
    }

    private static Moves moves(Section section, Study study) {
        Moves moves = section.has("moves") ? section.choice("moves", Moves.SEPARATE) : Moves.SEPARATE;
        if (moves == Moves.POOL && !study.by().contains(Region.COLUMN)) {
            throw section.refusal(
                    "moves",
                    "is 'pool', but 'by' does not list region, so nobody moves. Add region to 'by', or remove it.");
        }
        if (moves == Moves.POOL && study.input().table("rates").isPresent()) {
            throw section.refusal(
                    "moves",
                    "is 'pool', which shares the movers among the regions as observed, but given rates do not say where"
                            + " they go. Remove it, and list those who move in under projection.entrants.");
        }
        return moves;
    }

    private static List<Integer> years(Section section, int baseYear, int width) {
        List<Integer> years = section.risingIntegers("years", Section.FIRST_YEAR, Section.LAST_YEAR);
        if (years.isEmpty()) {
            int step = (10 + width - 1) / width * width;
            return IntStream.rangeClosed(1, 3)
                    .mapToObj(k -> baseYear + k * step)
                    .toList();
        }
        for (int year : years) {
            if (year < baseYear || year > baseYear + MAX_HORIZON) {
                throw section.refusal(
                        "years",
                        "lists " + year + ", and base_year is " + baseYear
                                + ". List years from the base year to at most " + MAX_HORIZON + " after it.");
            }
            int earlier = year - (year - baseYear) % width;
            if (earlier != year) {
                throw section.refusal(
                        "years",
                        "lists " + year + ", which age groups of " + width + " years cannot reach from " + baseYear
                                + ". Take " + (earlier > baseYear ? earlier + " or " : "") + (earlier + width)
                                + ", or set projection.ages: 1.");
            }
        }
        return years;
    }

    private static @Nullable Years ratesFrom(Section section, Study study) {
        if (!section.has("rates_from")) {
            return null;
        }
        Years years = section.years("rates_from");
        Years window = study.window();
        if (study.input().isIndividual()
                && window != null
                && (years.from() < window.from() || years.to() > window.to())) {
            throw section.refusal("rates_from", "is " + years + ". Keep it within the window, " + window + ".");
        }
        return years;
    }

    private static @Nullable TableSpec base(Section section, Study study, int baseYear) {
        if (section.has("base")) {
            return TableSpec.read(section, "base");
        }
        Years window = study.window();
        if (study.input().isIndividual() && window != null) {
            if (baseYear < window.from() || baseYear > window.to()) {
                throw section.refusal(
                        "base_year",
                        "is " + baseYear + ", but the register has stocks from " + window.from() + " to " + window.to()
                                + ". Take one of those years, or give a table as projection.base.");
            }
        } else if (study.input().table("stocks").isEmpty()) {
            throw section.refusal(
                    "base", "is missing, and the input has no stocks. Give a table with age, state and count.");
        }
        return null;
    }

    private static SortedMap<String, List<Assumption>> scenarios(Section section, Study study) {
        SortedMap<String, List<Assumption>> scenarios = new TreeMap<>();
        scenarios.put(BASE, List.of());
        for (String name : section.keys()) {
            List<Assumption> assumptions = section.sections(name).stream()
                    .map(item -> Assumption.read(item, study))
                    .toList();
            if (assumptions.isEmpty() && !name.equals(BASE)) {
                throw section.refusal(name, "scales nothing. List what it changes, as in {scale: exit, factor: 1.2}.");
            }
            scenarios.put(name, assumptions);
        }
        return scenarios;
    }
}
