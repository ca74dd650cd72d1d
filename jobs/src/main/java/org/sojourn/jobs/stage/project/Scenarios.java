package org.sojourn.jobs.stage.project;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.jobs.config.Assumption;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.Persons;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.projection.Flow;
import org.sojourn.model.projection.Scaling;

/** Turns a scenario's assumptions, which speak of configured states and of regions, into scalings of the model's. */
final class Scenarios {
    private Scenarios() {}

    /** Refuses what the configured kind of state space cannot tell apart. */
    static void check(Config config, ProjectionSettings settings) {
        RegionalSpace.Kind space = config.estimate().space();
        int live = config.states().space().liveCount();
        settings.scenarios().forEach((name, assumptions) -> {
            for (Assumption item : assumptions) {
                boolean toStrata = !item.toRegions().isEmpty() && space == RegionalSpace.Kind.STATE;
                if (toStrata && settings.moves() == ProjectionSettings.Moves.SEPARATE) {
                    throw config.refusal(
                            "projection.scenarios." + name,
                            "has to_region, but regions are strata, whose moves have no destination. Remove it, or set"
                                    + " estimate.space to region or state-region, or projection.moves to pool.");
                }
                if (toStrata && !item.movesOutOf().isEmpty()) {
                    throw config.refusal(
                            "projection.scenarios." + name,
                            "has both to_region and a region under 'where', but a pool does not know where its movers"
                                    + " come from. Keep one of them, or set estimate.space to region or state-region.");
                }
                if (space == RegionalSpace.Kind.REGION && item.from().size() < live) {
                    throw config.refusal(
                            "projection.scenarios." + name,
                            "scales '" + item.name() + "' in some states only, but estimate.space: region does not tell"
                                    + " states apart. Use state-region.");
                }
            }
        });
    }

    /** Returns the regions whose moves out any scenario scales apart from those of the others. */
    static Set<String> origins(Setting setting) {
        return setting.projection().scenarios().values().stream()
                .flatMap(List::stream)
                .filter(item -> !setting.poolsMoves())
                .flatMap(item -> item.movesOutOf().stream())
                .collect(Collectors.toSet());
    }

    /** Returns a scaling for each assumption, in their order; and then those of the persons who move in. */
    static List<Scaling> of(String scenario, Member member, Setting setting) {
        List<Assumption> items = setting.projection().scenarios().getOrDefault(scenario, List.of());
        List<Scaling> scalings = new ArrayList<>();
        items.forEach(item -> scalings.add(scaling(item, member.stratum(), setting)));
        List<Assumption> byOrigin =
                items.stream().filter(item -> !item.movesOutOf().isEmpty()).toList();
        if (!byOrigin.isEmpty()) {
            member.persons()
                    .origins()
                    .forEach(movers -> scalings.add(ofMovers(movers, byOrigin, member.stratum(), setting)));
        }
        return scalings;
    }

    /** Where regions are strata, those who move in take the factors on the moves out of the region that they come from. */
    private static Scaling ofMovers(Persons.Origins movers, List<Assumption> items, Stratum stratum, Setting setting) {
        int baseYear = setting.projection().baseYear();
        double[] factors = new double[setting.plan().horizon()];
        Arrays.fill(factors, 1);
        movers.shares().forEach((origin, share) -> {
            List<Assumption> felt = items.stream()
                    .filter(item -> item.from().contains(movers.state()) && isWithin(stratum.in(origin), item.where()))
                    .filter(item -> movers.age() >= item.fromAge() && movers.age() < item.toAge())
                    .toList();
            for (int t = 0; t < factors.length; t++) {
                double factor = 1;
                for (Assumption item : felt) {
                    factor *= item.factor().in(baseYear + t);
                }
                factors[t] = Math.max(0, factors[t] + share * (factor - 1));
            }
        });
        Scaling.Choice choice = (flow, from, to) -> flow == Flow.MOVE_IN && from == movers.state();
        return new Scaling(choice, movers.age(), movers.age() + 1, year -> factors[year - baseYear]);
    }

    private static Scaling scaling(Assumption item, Stratum stratum, Setting setting) {
        RegionalSpace space = setting.space();
        int size = space.states().size();
        boolean[] origins = new boolean[size];
        boolean[] ofMoves = new boolean[size];
        int[] own = new int[size];
        for (int state = 0; state < size; state++) {
            String region = space.region(state);
            Stratum place = region == null ? stratum : stratum.in(new Region(region));
            own[state] = space.baseState(state);
            origins[state] = item.from().contains(own[state]) && isWithin(place, item.where());
            ofMoves[state] = region != null
                    && item.flows().contains(Flow.MOVE_OUT)
                    && (item.toRegions().isEmpty() || item.toRegions().contains(region));
        }
        int baseYear = setting.projection().baseYear();
        double[] factors = new double[setting.plan().horizon()];
        for (int t = 0; t < factors.length; t++) {
            factors[t] = item.factor().in(baseYear + t);
        }
        boolean pooled = setting.poolsMoves();
        boolean attracts = item.toRegions().stream().anyMatch(code -> code.equals(stratum.get(Region.COLUMN)));
        Scaling.Choice choice = (flow, from, to) -> {
            // Those who come from a pool follow the moves out, which a factor on their destination raises as well.
            if (pooled && flow == Flow.MOVE_IN) {
                return origins[from] && attracts;
            }
            if (flow != Flow.TRANSITION) {
                return origins[from]
                        && item.flows().contains(flow)
                        && item.toRegions().isEmpty()
                        && (flow != Flow.MOVE_IN || item.movesOutOf().isEmpty());
            }
            return origins[from] && (own[from] == own[to] ? ofMoves[to] : own[to] == item.to());
        };
        return new Scaling(choice, item.fromAge(), item.toAge(), year -> factors[year - baseYear]);
    }

    private static boolean isWithin(Stratum place, Map<String, List<String>> where) {
        return where.entrySet().stream().allMatch(column -> {
            String value = place.get(column.getKey());
            return value != null && column.getValue().contains(value);
        });
    }
}
