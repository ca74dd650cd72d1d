package org.sojourn.jobs.stage.project;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Assumption;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.GivenRate;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Flow;
import org.sojourn.model.projection.ProjectionInput;
import org.sojourn.model.projection.Scaling;
import org.sojourn.model.projection.Snapshot;

/** The warnings of the stage, each with its rule. */
final class Doubts {
    /** The share of a projected population from which leavers who are not there to leave are warned of. */
    private static final double UNMET_SHARE = 0.001;

    private Doubts() {}

    /** Judges the 1 January up to which the table of entrants speaks of a stratum. */
    static void ofEntrants(Stratum stratum, int end, ProjectionSettings settings, Warnings warnings) {
        if (end < settings.lastYear()) {
            warnings.add(
                    new Warning(
                            Warning.Kind.ENTRANTS_END,
                            "The projection runs to 1 January " + settings.lastYear()
                                    + ", but the rows of projection.entrants end earlier, and nobody enters from then on",
                            "Add rows whose 'to' reaches " + settings.lastYear()
                                    + ", with a count of 0 if nobody is expected."),
                    stratum + " on 1 January " + end);
        }
    }

    /** A projected year that has no row for a kind of rate ends it, though the user may have listed only what changes. */
    static void ofGivenYears(List<GivenRate> rates, StateSpace states, ProjectionSettings settings, Warnings warnings) {
        Map<Stratum, NavigableMap<Integer, Map<Destinations.Way, Double>>> highest = new HashMap<>();
        for (GivenRate rate : rates) {
            highest.computeIfAbsent(rate.key().stratum(), added -> new TreeMap<>())
                    .computeIfAbsent(Objects.requireNonNullElse(rate.key().year(), 0), added -> new HashMap<>())
                    .merge(new Destinations.Way(rate.from(), rate.occurrence()), rate.value(), Math::max);
        }
        Warning dropped = new Warning(
                Warning.Kind.MISSING_YEAR,
                "A projected year of input.rates has no row for a rate that the year before it lists, so that rate is 0"
                        + " from then on",
                "List all the rates in each year, with 0 for one that ends.");
        highest.forEach((stratum, years) -> years.subMap(settings.baseYear(), settings.lastYear())
                .forEach((year, listed) -> Optional.ofNullable(years.lowerEntry(year))
                        .ifPresent(before -> before.getValue().forEach((way, value) -> {
                            if (value > 0 && !listed.containsKey(way)) {
                                warnings.add(
                                        dropped,
                                        states.name(way.from()) + " to " + Destinations.name(states, way.occurrence())
                                                + " for " + stratum + " in " + year);
                            }
                        }))));
    }

    static void ofMigration(Stratum stratum, Outline.Unexplained unexplained, Setting setting, Warnings warnings) {
        if (unexplained.material() && !setting.projection().residual()) {
            warnings.add(
                    new Warning(
                            Warning.Kind.UNEXPLAINED_MIGRATION,
                            "The stocks change by migration that the flows do not explain, and the projection leaves"
                                    + " it out",
                            "To project it, set entrants: residual under projection. Or give a table of entrants, or"
                                    + " entrants: none for a projection without any."),
                    stratum + " (net " + Names.grouped(Math.round(unexplained.migrants())) + " a year over all ages)");
        }
    }

    /** Judges the scalings of a scenario's items, which come in their order, by the arrivals of one stratum. */
    static void ofMovers(String scenario, ProjectionInput population, Setting setting, Warnings warnings) {
        ProjectionSettings settings = setting.projection();
        List<Assumption> items = settings.scenarios().getOrDefault(scenario, List.of());
        for (int k = 0; k < items.size(); k++) {
            Scaling scaling = population.scalings().get(k);
            if (!items.get(k).flows().contains(Flow.MOVE_OUT)
                    && IntStream.range(settings.baseYear(), settings.lastYear())
                            .anyMatch(year -> scaling.factor().applyAsDouble(year) != 1)
                    && population.arrivals().stream().anyMatch(arrival -> scalesMovers(scaling, arrival))) {
                warnings.add(
                        new Warning(
                                Warning.Kind.SCALED_MOVERS,
                                "Regions are strata, so scale: entrants also scales those who move in from other regions,"
                                        + " while as many as before leave them; that makes or loses persons",
                                "Write scale: entry for immigrants, and scale: move for moves. Or set projection.moves"
                                        + " to pool."),
                        "projection.scenarios." + scenario + "[" + (k + 1) + "]");
            }
        }
    }

    static void ofLeavers(Result result, Warnings warnings) {
        List<Snapshot> snapshots = result.outlook().snapshots();
        double left = snapshots.get(snapshots.size() - 1).total().mean();
        if (result.unmet() >= Math.max(0.5, UNMET_SHARE * left)) {
            warnings.add(
                    new Warning(
                            Warning.Kind.IMPLAUSIBLE_RESULT,
                            "Negative entrants would take more persons than there are at some ages, so the projection"
                                    + " stops at zero there and fewer leave than were asked for",
                            "Check their ages, states and numbers; let them fade with a scenario's scale: entry; or give"
                                    + " those who leave as exits, whose rate follows the population."),
                    result.stratum() + " in scenario " + result.scenario() + " (" + Names.grouped(result.unmet())
                            + " fewer)");
        }
    }

    private static boolean scalesMovers(Scaling scaling, Arrival arrival) {
        return arrival.flow() == Flow.MOVE_IN
                && arrival.age() >= scaling.fromAge()
                && arrival.age() < scaling.toAge()
                && scaling.choice().includes(Flow.MOVE_IN, arrival.state(), arrival.state());
    }
}
