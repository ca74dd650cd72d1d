package org.sojourn.jobs.stage.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Assumption;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.KnownYears;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.projection.OpenAges;

/** The strata to project. From their outlines, it refuses what cannot be projected before any work is done. */
final class ProjectedStrata {

    private final Setting setting;
    private final Config config;
    private final List<Outline> outlines;

    /** The value of sex that boys get; null if there is no such column, no fertility, or no men. */
    final @Nullable String sons;

    /** The strata that are projected, in order. */
    final SortedSet<Stratum> all = new TreeSet<>();

    /** Those of them that bear children. */
    final SortedSet<Stratum> mothers = new TreeSet<>();

    /** The projected years that the input has stocks of. */
    final SortedSet<Integer> observedYears = new TreeSet<>();

    ProjectedStrata(List<Outline> found, Setting setting) {
        this.setting = setting;
        config = setting.config();
        outlines = found.stream().sorted(Comparator.comparing(Outline::stratum)).toList();
        outlines.stream().filter(Outline::hasRates).forEach(outline -> all.add(outline.stratum()));
        outlines.stream().filter(Outline::fertile).forEach(outline -> mothers.add(outline.stratum()));
        outlines.forEach(outline -> observedYears.addAll(outline.observedYears()));
        new TreeSet<>(setting.known().missing().strata()).forEach(this::checkMissing);
        checkBase();
        outlines.forEach(this::checkRates);
        outlines.forEach(this::checkResidual);
        setting.projection().scenarios().forEach((name, items) -> items.forEach(item -> checkPlaces(name, item)));
        sons = config.fertility() == null ? null : findSons();
        if (config.fertility() != null) {
            checkBirths();
        }
    }

    double persons() {
        return outlines.stream().mapToDouble(Outline::persons).sum();
    }

    void warn(Warnings warnings) {
        for (Outline outline : outlines) {
            Doubts.ofMigration(outline.stratum(), outline.unexplained(), setting, warnings);
            if (outline.entrantsEnd() > 0) {
                Doubts.ofEntrants(outline.stratum(), outline.entrantsEnd(), setting.projection(), warnings);
            }
        }
    }

    /** Returns what a user should know of how the strata were read. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        long empty = outlines.stream()
                .filter(outline -> outline.hasRates() && outline.persons() == 0)
                .count();
        if (empty > 0) {
            remarks.add(empty + " of " + all.size() + " strata have rates but nobody in the base");
        }
        if (config.fertility() != null && config.hasSexes() && sons == null) {
            remarks.add("boys are left out, since the data have no men");
        }
        int step = outlines.stream().mapToInt(Outline::ageStep).max().orElse(1);
        if (step > 1 && setting.projection().base() != null) {
            remarks.add("the base's ages lie " + step + " apart and were read as single years; if they are groups, set"
                    + " projection.ages: " + step);
        }
        remarkOnResidual(remarks);
        remarkOnOpenGroup(remarks);
        return remarks;
    }

    private void remarkOnResidual(List<String> remarks) {
        double migrants = outlines.stream()
                .mapToDouble(one -> one.unexplained().migrants())
                .sum();
        double born = outlines.stream()
                .mapToDouble(one -> one.unexplained().newcomers())
                .sum();
        if (setting.projection().residual()) {
            remarks.add("the residual brings a net " + Names.grouped(Math.round(migrants)) + " migrants"
                    + (born >= 1 ? " and " + Names.grouped(born) + " of the youngest age" : "") + " a year");
        } else if (born >= 1) {
            remarks.add("nobody is born, though the stocks gain " + Names.grouped(born)
                    + " of the youngest age a year (add fertility, or set projection.entrants: residual)");
        }
    }

    private void remarkOnOpenGroup(List<String> remarks) {
        int end = Math.min(OpenAges.OLDEST, setting.projection().maxAge());
        Map<Boolean, Optional<Outline>> youngest = outlines.stream()
                .filter(outline -> !setting.given() && Math.ceil(outline.openAge()) < end)
                .collect(Collectors.partitioningBy(
                        Outline::rises, Collectors.minBy(Comparator.comparingDouble(Outline::openAge))));
        youngest.forEach((rises, found) -> found.ifPresent(outline -> {
            String group = (int) Math.ceil(outline.openAge()) + "+";
            remarks.add(
                    rises
                            ? "mortality rises within " + group + " along Kannisto's curve"
                            : "one death rate holds for all of " + group + " in " + outline.stratum());
        }));
    }

    private void checkResidual(Outline outline) {
        if (setting.projection().residual() && !outline.unexplained().known()) {
            throw setting.refusal(
                    "entrants",
                    "is 'residual', but for " + outline.stratum() + " the years " + setting.ratesFrom()
                            + " hold no two stocks with the flows of every year between them. Add those, choose another"
                            + " projection.rates_from, or write observed.");
        }
    }

    /** Refuses a stratum of the tables whose base, or all of whose events of one kind, would be taken for zeros. */
    private void checkMissing(Stratum stratum) {
        ProjectionSettings settings = setting.projection();
        KnownYears known = setting.known();
        if (settings.base() == null && known.missing().lacks(stratum, settings.baseYear(), What.STOCKS)) {
            throw Refusal.data("The projection starts on 1 January " + settings.baseYear() + ", but the stocks of "
                    + stratum + " are missing then. Add them, take another projection.base_year, or give a table as"
                    + " projection.base.");
        }
        Map<What, Boolean> needed = new EnumMap<>(What.class);
        if (known.lacksAll(stratum)) {
            // A region can borrow all its rates, but no entrants.
            needed.put(What.YEAR, outlines.stream().anyMatch(Outline::hasObservedEntrants));
        } else {
            needed.put(What.YEAR, true);
            needed.put(What.CHILDBIRTH, setting.bearsChildren(stratum));
            needed.put(What.EXIT, true);
            needed.put(What.MOVE, true);
            needed.put(What.ENTRY, settings.observedEntrants());
            needed.put(What.BIRTH, settings.observedEntrants() && config.fertility() == null);
        }
        needed.forEach((what, isNeeded) -> {
            if (isNeeded && known.alwaysLacks(stratum, what)) {
                throw Refusal.data("The projection rests on the years " + setting.ratesFrom()
                        + ", but in all of them the "
                        + (what == What.YEAR ? "counts" : "events of the kind " + Names.of(what)) + " are missing for "
                        + stratum
                        + ", at some or all ages. Add their rows, with counts of 0 if there were none, or choose another"
                        + " projection.rates_from.");
            }
        });
    }

    private void checkBase() {
        ProjectionSettings settings = setting.projection();
        if (settings.base() == null && persons() == 0) {
            throw setting.refusal(
                    "base_year",
                    "is " + settings.baseYear() + ", but the stocks hold nobody on 1 January of that year. Take a year"
                            + " that they cover, or give a table as projection.base.");
        }
        if (outlines.stream().allMatch(outline -> Double.isInfinite(outline.youngest()))) {
            throw Refusal.data("The table projection.base holds nobody, and there are no entrants. Give some persons.");
        }
        int oldest = outlines.stream().mapToInt(Outline::oldest).max().orElse(0);
        if (oldest >= settings.maxAge()) {
            throw Refusal.data("The stocks of " + settings.baseYear() + " hold persons aged up to " + oldest
                    + ", but everyone leaves at projection.max_age, " + settings.maxAge()
                    + ". Raise max_age to at least "
                    + (oldest + 1) + ", or end those persons' records if they are no longer alive.");
        }
    }

    private void checkRates(Outline outline) {
        Stratum where = outline.stratum();
        if (!outline.hasRates() && Double.isFinite(outline.youngest())) {
            throw Refusal.data("The projection has persons in " + where + ", but no rates for them. "
                    + (setting.given()
                            ? "Add them to input.rates"
                            : "Nobody there was observed from " + setting.ratesFrom() + ": widen projection.rates_from")
                    + ", or check how the stratum is spelled.");
        }
        if (outline.youngest() < outline.firstAge()) {
            throw Refusal.data("The projection has persons aged " + (int) outline.youngest() + " in " + where
                    + ", but the rates there start at age " + (int) outline.firstAge()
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
            throw setting.refusal(
                    "scenarios." + scenario,
                    "names the " + column + " '" + value + "', which has no rates."
                            + (known.isEmpty() ? "" : " " + Names.suggestion(value, known)));
        }
    }

    private List<String> values(String column) {
        return all.stream()
                .map(stratum -> stratum.get(column))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private @Nullable String findSons() {
        if (!config.hasSexes()) {
            return null;
        }
        List<String> sexes = values(Stratum.SEX);
        List<String> others = new ArrayList<>(sexes);
        others.removeIf(sex -> setting.bearsChildren(all.first().ofSex(sex)));
        if (sexes.size() - others.size() != 1) {
            throw config.refusal(
                    "fertility.mothers",
                    "must name exactly one of the values of sex, which are " + String.join(", ", sexes)
                            + ". Correct it, or the data's codes.");
        }
        String named = setting.projection().sons();
        if (named == null ? others.size() > 1 : !others.contains(named)) {
            throw setting.refusal(
                    "sons",
                    (named == null ? "is missing" : "is '" + named + "'")
                            + ", and beside the mothers' the values of sex are " + others
                            + ". Name the one that boys get, as in sons: M.");
        }
        return named != null ? named : others.stream().findFirst().orElse(null);
    }

    private void checkBirths() {
        if (mothers.isEmpty()) {
            throw config.refusal(
                    "fertility",
                    "makes the projection's births follow from the rates of childbirth, but there are none. Add"
                            + " childbirths to the input, widen projection.rates_from, or remove the section.");
        }
        Set<Stratum> joined = new TreeSet<>(mothers);
        for (Stratum stratum : mothers) {
            Stratum boys = sons == null ? stratum : stratum.ofSex(sons);
            if (!all.contains(boys) && setting.given()) {
                throw Refusal.data("The mothers in " + stratum + " have sons, but input.rates has no rates for " + boys
                        + ". Add them.");
            }
            joined.add(boys);
        }
        all.addAll(joined);
        for (Outline outline : outlines) {
            if (outline.firstAge() > 0 && joined.contains(outline.stratum())) {
                throw Refusal.data("Children are born into " + outline.stratum() + ", but the rates there"
                        + " start at age " + (int) outline.firstAge() + ". Give rates from age 0.");
            }
        }
    }
}
