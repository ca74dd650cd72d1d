package org.sojourn.model.projection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.model.markov.Schedule;

/**
 * The first of two steps in projecting regions whose movers are pooled. It follows the means of all regions together, at
 * a cost in proportion to their number. Then each region {@linkplain MoverPool#join joins} its pool, and {@link
 * Projection} projects it alone, under the same plan and with the same children.
 *
 * <p>A region's arrivals of the flow {@link Flow#MOVE_IN} are those that it was seen to get, and give it its shares.
 *
 * <p>It is public for the application's sake alone, and may change in any release.
 *
 * @param pools that of the regions that were given, and then that of their sons, if any
 * @param together for each year asked for, the sum over all regions, both sexes and the live states, with its variances;
 *     empty where there are none
 */
public record PoolProjection(List<MoverPool> pools, List<Moments> together) implements Serializable {
    public PoolProjection {
        pools = List.copyOf(pools);
        together = List.copyOf(together);
    }

    /**
     * What is asked for.
     *
     * @param leastMovers the observed movers that a share should rest on, for which neighbouring ages are joined; with 0,
     *     only those without any are
     * @param withVariances whether the variances allow for the pool. They need schedules with the same ages everywhere,
     *     and give each rate one error for all years
     */
    public record Request(ProjectionPlan plan, double leastMovers, boolean withVariances) {
        boolean hasVariances() {
            return withVariances && plan.hasVariances();
        }
    }

    /** Pools regions that nobody is born into, except as an entrant. The order of the map is that of all sums. */
    public static <K> PoolProjection of(Request request, Map<K, ProjectionInput> regions) {
        return project(request, regions, false, 0, Map.of());
    }

    /**
     * Pools regions with their children.
     *
     * @param share the share of the children who join the parents
     * @param sons whom the other children join, under their parents' key; empty if they are not followed
     * @throws ArithmeticException if the births grow without bound
     */
    public static <K> PoolProjection withBirths(
            Request request, Map<K, ProjectionInput> parents, double share, Map<K, ProjectionInput> sons) {
        return project(request, parents, true, share, sons);
    }

    private static <K> PoolProjection project(
            Request request,
            Map<K, ProjectionInput> parents,
            boolean fertile,
            double share,
            Map<K, ProjectionInput> sons) {
        Map<K, Trajectory> mothers = new HashMap<>();
        MoverPool first = fill(request, parents, fertile, share, mothers);
        List<MoverPool> pools =
                sons.isEmpty() ? List.of(first) : List.of(first, fill(request, sons, false, 1 - share, mothers));
        if (!request.hasVariances()) {
            return new PoolProjection(pools, List.of());
        }
        Schedule like = parents.values().iterator().next().rates().in(request.plan.baseYear());
        return new PoolProjection(pools, PoolVariances.ofCountry(request.plan, pools, like));
    }

    /** Fills a pool. Its regions have children of the trajectories under their keys, and leave their own in their place. */
    private static <K> MoverPool fill(
            Request request,
            Map<K, ProjectionInput> regions,
            boolean fertile,
            double share,
            Map<K, Trajectory> trajectories) {
        ProjectionPlan plan = request.plan;
        MoverPool pool = new MoverPool(request, regions.values(), share);
        List<ForwardPass> passes = new ArrayList<>();
        regions.forEach((key, region) -> {
            ForwardPass pass =
                    new ForwardPass(new AgeGrid(plan, pool.join(region), fertile), share, trajectories.get(key), false);
            trajectories.put(key, pass.trajectory);
            passes.add(pass);
        });
        new PoolPass(plan, pool, passes).run();
        return pool;
    }
}
