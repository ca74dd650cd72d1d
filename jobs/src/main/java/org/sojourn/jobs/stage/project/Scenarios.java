package org.sojourn.jobs.stage.project;

import java.util.List;
import java.util.Map;
import org.sojourn.jobs.config.Assumption;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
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
                if (!item.toRegions().isEmpty() && space == RegionalSpace.Kind.STATE) {
                    throw config.refusal(
                            "projection.scenarios." + name,
                            "has to_region, but regions are strata, whose moves have no destination. Remove it, or set"
                                    + " estimate.space to region or state-region.");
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

    /** Returns a scaling for each assumption, in their order. */
    static List<Scaling> of(String scenario, Stratum stratum, Setting setting) {
        return setting.projection().scenarios().getOrDefault(scenario, List.of()).stream()
                .map(item -> scaling(item, stratum, setting))
                .toList();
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
        Scaling.Choice choice = (flow, from, to) -> {
            if (flow != Flow.TRANSITION) {
                return origins[from]
                        && item.flows().contains(flow)
                        && item.toRegions().isEmpty();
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
