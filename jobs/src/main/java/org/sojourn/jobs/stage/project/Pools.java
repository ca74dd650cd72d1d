package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.projection.Moments;
import org.sojourn.model.projection.MoverPool;
import org.sojourn.model.projection.PoolProjection;
import org.sojourn.model.projection.ProjectionInput;

/**
 * The pools of movers of one scenario, under {@code moves: pool}. One task fills those of the families that differ in
 * region alone; then every family is projected by itself, as without pools.
 *
 * @param byStratum by the strata that span all regions; empty where moves are not pooled
 * @param everyone by projected year, the sum of all strata; empty likewise, or without variances
 */
record Pools(Map<Stratum, MoverPool> byStratum, Map<Integer, Moments> everyone) implements Serializable {
    /** Beside smoothed rates, a share rests on so many observed movers for each region. */
    private static final double MOVERS_PER_REGION = 20;

    /** Returns the pools of each projector's scenario, from one job. */
    static Map<String, Pools> of(JavaRDD<Iterable<Member>> families, Setting setting, List<Projector> projectors) {
        Map<String, Pools> pools = new HashMap<>();
        projectors.forEach(projector -> pools.put(projector.scenario(), empty()));
        if (setting.poolsMoves()) {
            JavaRDD<Iterable<Member>> countries = families.flatMap(Iterable::iterator)
                    .groupBy(part -> setting.family(part.stratum()).acrossRegions())
                    .values();
            projectors.stream()
                    .map(projector -> countries.map(parts -> fill(parts, projector)))
                    .reduce(JavaRDD::union)
                    .orElseThrow()
                    .collect()
                    .stream()
                    .flatMap(List::stream)
                    .sorted(Comparator.comparing(one -> one.strata.get(0)))
                    .forEach(one ->
                            Objects.requireNonNull(pools.get(one.scenario)).add(one, setting));
        }
        return pools;
    }

    /** Returns a stratum's input with its share of its pool, if it has one. */
    ProjectionInput join(Stratum stratum, ProjectionInput input) {
        MoverPool pool = byStratum.get(stratum.acrossRegions());
        return pool == null ? input : pool.join(input);
    }

    private static Pools empty() {
        return new Pools(new HashMap<>(), new HashMap<>());
    }

    /** The pools of a stratum that spans all regions, and of its sons. */
    private record Filled(String scenario, List<Stratum> strata, PoolProjection projection) implements Serializable {}

    private void add(Filled filled, Setting setting) {
        for (int k = 0; k < filled.strata.size(); k++) {
            byStratum.put(filled.strata.get(k), filled.projection.pools().get(k));
        }
        List<Moments> together = filled.projection.together();
        for (int target = 0; target < together.size(); target++) {
            everyone.merge(setting.projection().years().get(target), together.get(target), Moments::plus);
        }
    }

    private static List<Filled> fill(Iterable<Member> parts, Projector projector) {
        Setting setting = projector.setting();
        Map<Stratum, SortedMap<Stratum, Member>> families = new HashMap<>();
        Member.assemble(parts)
                .forEach(
                        (stratum, member) -> families.computeIfAbsent(setting.family(stratum), added -> new TreeMap<>())
                                .put(stratum, member));
        // By the stratum that spans all regions, and then by family, which is what mothers and sons have in common.
        SortedMap<Stratum, SortedMap<Stratum, ProjectionInput>> inputs = new TreeMap<>();
        families.forEach((family, members) -> projector
                .inputs(members)
                .forEach((stratum, input) -> inputs.computeIfAbsent(stratum.acrossRegions(), added -> new TreeMap<>())
                        .put(family, input)));
        PoolProjection.Request request = new PoolProjection.Request(
                setting.plan(), setting.config().estimate().smooths() ? MOVERS_PER_REGION * families.size() : 0, true);
        List<Filled> filled = new ArrayList<>();
        for (Stratum mother : projector.mothers()) {
            Stratum women = mother.acrossRegions();
            SortedMap<Stratum, ProjectionInput> parents = inputs.remove(women);
            if (parents != null) {
                Stratum men = women.ofSex(projector.sons());
                Map<Stratum, ProjectionInput> sons = Objects.requireNonNullElse(inputs.remove(men), Map.of());
                PoolProjection both = projector.bounded(
                        women, () -> PoolProjection.withBirths(request, parents, setting.girlsShare(), sons));
                filled.add(
                        new Filled(projector.scenario(), sons.isEmpty() ? List.of(women) : List.of(women, men), both));
            }
        }
        inputs.forEach((stratum, regions) ->
                filled.add(new Filled(projector.scenario(), List.of(stratum), PoolProjection.of(request, regions))));
        return filled;
    }
}
