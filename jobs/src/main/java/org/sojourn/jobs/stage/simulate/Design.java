package org.sojourn.jobs.stage.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.SimulationSettings;
import org.sojourn.jobs.input.GivenRates;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.sql.Connectors;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.simulation.DurationFactor;
import org.sojourn.model.simulation.Population;
import org.sojourn.model.simulation.Simulator;

/**
 * Puts the rates and the {@code simulation} section together into a population. Where the rates lack a {@code by} column,
 * they hold for each value that the section gives it.
 */
final class Design {
    private static final int MAX_STRATA = 100_000;

    private final Config config;
    private final SimulationSettings settings;
    private final String file;

    /** The {@code by} columns that the rates have. */
    private final List<String> listed;

    /** The schedules by stratum, which spans the other columns, and by year. */
    private final SortedMap<Stratum, NavigableMap<Integer, Schedule>> rates = new TreeMap<>();

    /** For each {@code by} column, the weight of each value that is drawn. */
    private final Map<String, SortedMap<String, Double>> weights = new HashMap<>();

    Design(Config config, Connectors connectors) {
        this.config = config;
        settings = SimulationSettings.of(config);
        GivenRates given = new Inputs(config, connectors).rates(true);
        file = given.schema().file();
        listed = given.schema().listed();
        given.collect()
                .forEach((key, schedule) -> rates.computeIfAbsent(key.stratum(), stratum -> new TreeMap<>())
                        .put(Objects.requireNonNullElse(key.year(), 0), schedule));
        given.entry().rows().stream()
                .filter(rate -> !rate.hasValue())
                .findFirst()
                .ifPresent(rate -> {
                    throw Refusal.data(file + " has no value at age " + rate.age() + " for " + rate.key()
                            + ", and a simulation needs every rate. Give one, or leave out that year with 'except'.");
                });
        if (rates.isEmpty()) {
            throw Refusal.data(file + " has no rate from a live state to another. List at least one.");
        }
        config.by().forEach(column -> weights.put(column, weights(column)));
    }

    SyntheticRegister register(Years window) {
        SortedMap<String, Double> regions = regions();
        SortedMap<Stratum, Double> groups = groups(regions.size());
        List<Population.Group> drawn = new ArrayList<>();
        groups.forEach((group, weight) -> {
            Stream<Stratum> strata = regions.keySet().stream().map(region -> group.in(Region.of(region)));
            drawn.add(Population.Group.of(weight, strata.map(this::ratesOf).toList()));
        });
        Population.Origins origins = new Population.Origins(
                settings.born(), settings.immigrants(), settings.immigrantAges(), settings.maxAge());
        Population population = new Population(
                window, drawn, List.copyOf(regions.values()), settings.durationFactors(), origins, settings.twins());
        StateSpace states = config.states().space();
        return new SyntheticRegister(
                simulator(population),
                settings,
                states,
                config.by(),
                List.copyOf(groups.keySet()),
                List.copyOf(regions.keySet()),
                new Vocabulary(config.events(), states, origins()));
    }

    /** Returns lines about rates that the register will not show. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (regions().size() == 1
                && intervals().flatMap(ages -> ages.rates().stream()).anyMatch(from -> from.moveRate() > 0)) {
            remarks.add("Nobody moves: the rates of moving need region in 'by', and two regions or more.");
        }
        int firstAge = (int) schedules().mapToDouble(Schedule::firstAge).max().orElseThrow();
        if (firstAge > 0) {
            remarks.add("Persons enter at age " + firstAge + ", the lowest that has rates in every stratum and year.");
        }
        return remarks;
    }

    private SortedMap<String, Double> weights(String column) {
        Map<String, Double> shares = settings.shares().get(column);
        String key = "simulation.shares." + column;
        if (!listed.contains(column)) {
            if (shares == null) {
                throw config.refusal(
                        key,
                        "is missing, and " + file + " has no column " + column + " to take its values from. Give them"
                                + " with their weights, as in {a: 2, b: 1}"
                                + (column.equals(Region.COLUMN) ? ", or a number as simulation.regions." : "."));
            }
            return new TreeMap<>(shares);
        }
        SortedMap<String, Double> even = new TreeMap<>();
        rates.keySet().forEach(stratum -> even.put(value(stratum, column), 1.0));
        for (String value : shares == null ? even.keySet() : shares.keySet()) {
            if (!even.containsKey(value)) {
                throw config.refusal(
                        key,
                        "has the value '" + value + "', which has no rates in " + file + ". "
                                + Names.suggestion(value, even.keySet())
                                + " Rates without that column hold for any value.");
            }
        }
        return shares == null ? even : new TreeMap<>(shares);
    }

    /** Without the column, there is one nameless region. */
    private SortedMap<String, Double> regions() {
        return weights.getOrDefault(Region.COLUMN, new TreeMap<>(Map.of("", 1.0)));
    }

    /** Returns the weight of each combination of fixed values that has rates. */
    private SortedMap<Stratum, Double> groups(int regionCount) {
        SortedMap<Stratum, Double> groups = new TreeMap<>(Map.of(Stratum.everyone(config.by()), 1.0));
        for (String name : config.by()) {
            if (name.equals(Region.COLUMN)) {
                continue;
            }
            SortedMap<String, Double> values = Objects.requireNonNull(weights.get(name));
            if ((double) groups.size() * values.size() * regionCount > MAX_STRATA) {
                throw config.refusal(
                        "by", "makes more than the " + MAX_STRATA + " strata that simulate takes. Use fewer values.");
            }
            SortedMap<Stratum, Double> finer = new TreeMap<>();
            groups.forEach((group, weight) ->
                    values.forEach((value, share) -> finer.put(group.with(name, value), weight * share)));
            groups = finer;
        }
        groups.keySet()
                .removeIf(group -> regions().keySet().stream()
                        .noneMatch(region -> rates.containsKey(inRates(group.in(Region.of(region))))));
        if (groups.isEmpty()) {
            throw config.refusal("simulation.shares", "leaves no stratum that has rates in " + file + ". Add values.");
        }
        return groups;
    }

    private RateSurface ratesOf(Stratum stratum) {
        NavigableMap<Integer, Schedule> byYear = rates.get(inRates(stratum));
        if (byYear == null) {
            throw Refusal.data(file + " has no rates for " + inRates(stratum) + ", where persons may be"
                    + " born or move to. Add them, or leave that region out of simulation.shares.region.");
        }
        return new RateSurface(byYear);
    }

    /** Returns the stratum that spans the columns which the rates lack. */
    private Stratum inRates(Stratum stratum) {
        Stream<String> values = config.by().stream().map(name -> listed.contains(name) ? stratum.get(name) : null);
        return Stratum.of(config.by(), values.toArray(String[]::new));
    }

    private Simulator simulator(Population population) {
        try {
            return new Simulator(population, settings.seed());
        } catch (IllegalArgumentException e) {
            throw Refusal.data(
                    file + ": " + e.getMessage() + ". Give rates per person-year that add up to less than 365.");
        }
    }

    /** Returns, for each state, those that a positive rate leads to it from. */
    private SortedMap<Integer, SortedSet<Integer>> origins() {
        SortedMap<Integer, SortedSet<Integer>> origins = new TreeMap<>();
        intervals().forEach(ages -> {
            for (int from = 0; from < ages.rates().size(); from++) {
                StateRates out = ages.rates().get(from);
                for (int k = 0; k < out.destinationCount(); k++) {
                    origins.computeIfAbsent(out.destination(k), to -> new TreeSet<>())
                            .add(from);
                }
            }
        });
        for (DurationFactor factor : settings.durationFactors()) {
            if (!origins.getOrDefault(factor.to(), new TreeSet<>()).contains(factor.from())) {
                StateSpace states = config.states().space();
                throw config.refusal(
                        "simulation.duration_factors",
                        "multiplies the rate from '" + states.name(factor.from()) + "' to '" + states.name(factor.to())
                                + "', which is 0 at every age in " + file + ". Give that rate, or remove the item.");
            }
        }
        return origins;
    }

    private Stream<Schedule> schedules() {
        return rates.values().stream().flatMap(byYear -> byYear.values().stream());
    }

    private Stream<AgeInterval> intervals() {
        return schedules().flatMap(schedule -> schedule.intervals().stream());
    }

    private static String value(Stratum stratum, String column) {
        return Objects.requireNonNull(stratum.get(column));
    }
}
