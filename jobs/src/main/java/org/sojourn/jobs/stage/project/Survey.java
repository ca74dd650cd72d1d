package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Assumption;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Headcount;

/** A line about each stratum, on the driver: enough to refuse what cannot be projected before any work is done. */
final class Survey {
    /**
     * What one stratum has.
     *
     * @param firstAge the first age of its rates; NaN if it has none
     * @param youngest the lowest age of its base and entrants; infinite if it has neither
     * @param ageStep the distance between the ages of its base, if they are many and evenly apart; else 1
     */
    record Line(
            Stratum stratum,
            double firstAge,
            boolean fertile,
            double persons,
            double youngest,
            int oldest,
            int ageStep,
            Set<Integer> observedYears)
            implements Serializable {
        private static final int MANY_AGES = 5;

        static Line of(Member member) {
            PackedSchedule rates = member.rates();
            List<Headcount> base = member.base();
            int[] singleAges = base.stream()
                    .filter(count -> count.toAge() == count.fromAge() + 1)
                    .mapToInt(Headcount::fromAge)
                    .distinct()
                    .toArray();
            BigInteger step = BigInteger.ZERO;
            for (int age : singleAges) {
                step = step.gcd(BigInteger.valueOf(age));
            }
            return new Line(
                    member.stratum(),
                    rates == null ? Double.NaN : rates.firstAge,
                    rates != null && rates.fertile,
                    base.stream().mapToDouble(Headcount::count).sum(),
                    DoubleStream.concat(
                                    base.stream().mapToDouble(count -> count.toAge() - 1),
                                    member.arrivals().stream().mapToDouble(Arrival::age))
                            .min()
                            .orElse(Double.POSITIVE_INFINITY),
                    base.stream().mapToInt(Headcount::fromAge).max().orElse(0),
                    singleAges.length < MANY_AGES ? 1 : step.intValue(),
                    Set.copyOf(member.observed().keySet()));
        }

        boolean hasRates() {
            return !Double.isNaN(firstAge);
        }
    }

    private final Setting setting;
    private final Config config;
    private final List<Line> lines;

    /** The value of sex that boys get; null if there is no such column, no fertility, or no men. */
    final @Nullable String sons;

    /** The strata that are projected, in order. */
    final SortedSet<Stratum> strata = new TreeSet<>();

    /** The projected years that the input has stocks of. */
    final SortedSet<Integer> observedYears = new TreeSet<>();

    Survey(List<Line> found, Setting setting) {
        this.setting = setting;
        config = setting.config();
        lines = found.stream().sorted(Comparator.comparing(Line::stratum)).toList();
        lines.stream().filter(Line::hasRates).forEach(line -> strata.add(line.stratum()));
        lines.forEach(line -> observedYears.addAll(line.observedYears()));
        checkBase();
        lines.forEach(this::checkRates);
        setting.projection().scenarios().forEach((name, items) -> items.forEach(item -> checkPlaces(name, item)));
        sons = config.fertility() == null ? null : findSons();
        if (config.fertility() != null) {
            checkBirths();
        }
    }

    double persons() {
        return lines.stream().mapToDouble(Line::persons).sum();
    }

    /** Returns what a user should know of how the strata were read. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        long empty = lines.stream()
                .filter(line -> line.hasRates() && line.persons() == 0)
                .count();
        if (empty > 0) {
            remarks.add(empty + " of " + strata.size() + " strata have rates but nobody in the base");
        }
        if (config.fertility() != null && setting.config().hasSexes() && sons == null) {
            remarks.add("boys are left out, since the data have no men");
        }
        int step = lines.stream().mapToInt(Line::ageStep).max().orElse(1);
        if (step > 1 && setting.projection().base() != null) {
            remarks.add("the base's ages lie " + step + " apart and were read as single years; if they are groups, set"
                    + " projection.ages: " + step);
        }
        return remarks;
    }

    private void checkBase() {
        ProjectionSettings settings = setting.projection();
        if (settings.base() == null && persons() == 0) {
            throw config.refusal(
                    "projection.base_year",
                    "is " + settings.baseYear() + ", but the stocks hold nobody on 1 January of that year. Take a year"
                            + " that they cover, or give a table as projection.base.");
        }
        if (lines.stream().allMatch(line -> Double.isInfinite(line.youngest()))) {
            throw Refusal.data("The table projection.base holds nobody, and there are no entrants. Give some persons.");
        }
        int oldest = lines.stream().mapToInt(Line::oldest).max().orElse(0);
        if (oldest >= settings.maxAge()) {
            throw Refusal.data("The stocks of " + settings.baseYear() + " hold persons aged up to " + oldest
                    + ", but everyone leaves at projection.max_age, " + settings.maxAge()
                    + ". Raise max_age to at least "
                    + (oldest + 1) + ", or end those persons' records if they are no longer alive.");
        }
    }

    private void checkRates(Line line) {
        String where = setting.describe(line.stratum());
        if (!line.hasRates() && Double.isFinite(line.youngest())) {
            throw Refusal.data("The projection has persons in " + where + ", but no rates for them. "
                    + (config.input().isRates()
                            ? "Add them to input.rates"
                            : "Nobody there was observed from "
                                    + setting.period().years() + ": widen projection.rates_from")
                    + ", or check how the stratum is spelled.");
        }
        if (line.youngest() < line.firstAge()) {
            throw Refusal.data("The projection has persons aged " + (int) line.youngest() + " in " + where
                    + ", but the rates there start at age " + (int) line.firstAge()
                    + ". Give rates from the lowest age, or remove those persons.");
        }
    }

    private void checkPlaces(String scenario, Assumption item) {
        item.where().forEach((column, values) -> values.forEach(value -> checkPlace(scenario, column, value)));
        item.toRegions().forEach(region -> checkPlace(scenario, Region.COLUMN, region));
    }

    private void checkPlace(String scenario, String column, String value) {
        List<String> known = column.equals(Region.COLUMN) && setting.space().regionsAreStates()
                ? setting.space().regions()
                : values(column);
        if (!known.contains(value)) {
            throw config.refusal(
                    "projection.scenarios." + scenario,
                    "names the " + column + " '" + value + "', which has no rates."
                            + (known.isEmpty() ? "" : " Did you mean '" + Names.nearest(value, known) + "'?"));
        }
    }

    private List<String> values(String column) {
        return strata.stream()
                .map(stratum -> stratum.get(column))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private @Nullable String findSons() {
        String column = Stratum.SEX;
        if (!config.hasSexes()) {
            return null;
        }
        List<String> others = values(column).stream()
                .filter(sex -> !setting.bearsChildren(strata.first().with(column, sex)))
                .toList();
        if (values(column).size() - others.size() != 1) {
            throw config.refusal(
                    "fertility.mothers",
                    "must name exactly one of the values of sex, which are " + String.join(", ", values(column))
                            + ". Correct it, or the data's codes.");
        }
        String named = setting.projection().sons();
        if (named == null ? others.size() > 1 : !others.contains(named)) {
            throw config.refusal(
                    "projection.sons",
                    (named == null ? "is missing" : "is '" + named + "'")
                            + ", and beside the mothers' the values of sex are " + others
                            + ". Name the one that boys get, as in sons: M.");
        }
        return named != null ? named : others.stream().findFirst().orElse(null);
    }

    private void checkBirths() {
        List<Line> mothers = lines.stream()
                .filter(line -> line.hasRates() && setting.bearsChildren(line.stratum()))
                .toList();
        if (mothers.stream().noneMatch(Line::fertile)) {
            throw config.refusal(
                    "fertility",
                    "makes the projection's births follow from the rates of childbirth, but there are none. Add"
                            + " childbirths to the input, widen projection.rates_from, or remove the section.");
        }
        Set<Stratum> joined = new TreeSet<>();
        for (Line line : mothers) {
            Stratum boys = sons == null ? line.stratum() : line.stratum().ofSex(sons);
            if (line.fertile() && !strata.contains(boys) && config.input().isRates()) {
                throw Refusal.data("The mothers in " + setting.describe(line.stratum()) + " have sons, but input.rates"
                        + " has no rates for " + setting.describe(boys) + ". Add them.");
            }
            if (line.fertile()) {
                joined.addAll(List.of(line.stratum(), boys));
            }
        }
        strata.addAll(joined);
        for (Line line : lines) {
            if (line.firstAge() > 0 && joined.contains(line.stratum())) {
                throw Refusal.data(
                        "Children are born into " + setting.describe(line.stratum()) + ", but the rates there"
                                + " start at age " + (int) line.firstAge() + ". Give rates from age 0.");
            }
        }
    }
}
