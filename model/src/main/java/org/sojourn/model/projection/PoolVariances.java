package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.projection.Change.Component;

/**
 * The variances of regions whose movers are pooled. They are those of small models with the same means, in which a move
 * is a transition and so counts once.
 *
 * <p>The country is one {@link Blend}, in which a move is no event. That leaves out only how far a person's value differs
 * between regions, which enters a variance by its square.
 *
 * <p>A large region and the blend of all others are the two regions of one state space. For a small one that model
 * differs from Poisson arrivals by about its share of the movers, since few come back and the others are not drained.
 */
final class PoolVariances {
    /** A region is large from this share of the pool's moves in or out. */
    private static final double LARGE = 0.02;

    /** The most live states that are doubled for a large region: the cost grows with their cube. */
    private static final int MAX_STATES = 16;

    /** Variances need no fine quadrature, which so small an exposure spares them. */
    private static final double EXPOSURE = 10;

    /** A region of a model: its sums, and the rates that they scale. */
    private record Part(Blend blend, Schedule schedule) {}

    private PoolVariances() {}

    /** Returns the moments of everyone in the pools of parents and sons, whose schedules have the ages of one. */
    static List<Moments> ofCountry(ProjectionPlan plan, List<MoverPool> pools, Schedule like) {
        List<Trajectory> strata = project(
                plan,
                pools.stream()
                        .map(pool -> Objects.requireNonNull(pool.country))
                        .map(country -> List.of(new Part(country, country.schedule(like))))
                        .toList(),
                pools.get(0).share);
        return Projection.assemble(strata, Variances.of(strata)).together();
    }

    /** Returns the variances of parents and sons, if they are of a large region in a pool. */
    static Optional<Variances> ofRegion(List<Trajectory> strata) {
        ProjectionPlan plan = strata.get(0).grid.plan;
        if (plan.states() > MAX_STATES || strata.stream().noneMatch(PoolVariances::isLarge)) {
            return Optional.empty();
        }
        List<List<Part>> parts = new ArrayList<>();
        for (Trajectory stratum : strata) {
            ProjectionInput region = stratum.grid.population;
            MoverPool pool = region.pool();
            // The rest has no births in the model of a region that is projected without any.
            Blend country = pool == null || pool.share != stratum.share ? null : pool.country;
            if (country == null) {
                return Optional.empty();
            }
            Schedule schedule = region.rates().in(plan.baseYear());
            Blend own = Blend.of(stratum);
            Blend rest = country.without(own);
            boolean steady = region.rates().listed().size() == 1;
            parts.add(List.of(
                    new Part(own, steady ? schedule : own.schedule(schedule)),
                    new Part(rest, rest.schedule(schedule))));
        }
        return Optional.of(Variances.of(project(plan, parts, strata.get(0).share), plan.states()));
    }

    private static boolean isLarge(Trajectory region) {
        MoverPool pool = region.grid.population.pool();
        return pool != null
                && Math.max(sum(region, Component.MOVES_IN), sum(region, Component.MOVES_OUT)) > LARGE * pool.total();
    }

    private static double sum(Trajectory region, Component component) {
        return region.changes.stream()
                .mapToDouble(change -> change.total(component))
                .sum();
    }

    /** Runs the forward passes of the parents' parts, and of the sons' if there are any. */
    private static List<Trajectory> project(ProjectionPlan of, List<List<Part>> strata, double share) {
        List<Integer> birthStates = IntStream.range(0, strata.get(0).size() * of.states())
                .mapToObj(
                        state -> state - state % of.states() + of.birthStates().get(state % of.states()))
                .toList();
        ProjectionPlan plan =
                new ProjectionPlan(of.baseYear(), of.years(), of.ageWidth(), of.maxAge(), of.stepwise(), birthStates);
        AgeGrid parents = new AgeGrid(plan, population(of, strata.get(0)), share > 0);
        return Projection.follow(parents, share, strata.size() > 1 ? population(of, strata.get(1)) : null, true);
    }

    /** Lays one or two parts side by side. A move leads to the other part, and is left out if there is none. */
    private static ProjectionInput population(ProjectionPlan plan, List<Part> parts) {
        List<Headcount> base = new ArrayList<>();
        List<Arrival> arrivals = new ArrayList<>();
        List<Scaling> scalings = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            Numbering to = new Numbering(plan.states(), parts.size(), k);
            Blend blend = parts.get(k).blend;
            for (int group = 0; group < plan.groups(); group++) {
                for (int state = 0; state < plan.states(); state++) {
                    int age = group * plan.ageWidth();
                    if (blend.base()[group][state] > 0) {
                        base.add(
                                new Headcount(age, age + plan.ageWidth(), to.state(state), blend.base()[group][state]));
                    }
                }
            }
            for (Arrival one : blend.arrivals()) {
                int state = to.state(one.state());
                arrivals.add(new Arrival(
                        one.flow(), state, one.age(), one.spread(), one.years(), one.yearly(), one.variance()));
            }
            blend.factors(parts.get(k).schedule)
                    .forEach((way, factors) -> scalings.add(new Scaling(
                            to.choice(way),
                            way.age(),
                            way.age() + 1,
                            year -> factors.length == 0 ? 1 : factors[year - plan.baseYear()])));
        }
        return new ProjectionInput(RateSurface.constant(schedule(plan.states(), parts)), base, arrivals, scalings);
    }

    private static Schedule schedule(int live, List<Part> parts) {
        Schedule first = parts.get(0).schedule;
        List<AgeInterval> intervals = new ArrayList<>();
        for (AgeInterval ages : first.intervals()) {
            List<StateRates> byState = new ArrayList<>();
            for (int state = 0; state < parts.size() * live; state++) {
                Numbering to = new Numbering(live, parts.size(), state / live);
                byState.add(to.rates(
                        parts.get(state / live).schedule.at(ages.from()).rates().get(state % live), state % live));
            }
            intervals.add(new AgeInterval(ages.from(), ages.to(), byState));
        }
        int all = parts.size() * live;
        List<String> names = IntStream.range(0, all + first.states().size() - live)
                .mapToObj(String::valueOf)
                .toList();
        return new Schedule(StateSpace.of(names.subList(0, all), names.subList(all, names.size())), intervals);
    }

    /** Takes the states of one of the parts, each with so many live ones, to those of the model. */
    private record Numbering(int live, int parts, int part) {
        int state(int own) {
            return own + live * (own < live ? part : parts - 1);
        }

        private int across(int own) {
            return own + live * (1 - part);
        }

        StateRates rates(StateRates own, int from) {
            StateRates.Builder rates = StateRates.builder().exposure(EXPOSURE);
            for (Rate rate : own.all()) {
                Occurrence what = rate.occurrence();
                boolean moves = what.equals(Occurrence.MOVE);
                if (moves || what.isTransition()) {
                    what = Occurrence.transition(moves ? across(from) : state(what.target()));
                }
                if (!moves || parts > 1) {
                    rates.add(new Rate(what, rate.value(), rate.variance(), rate.origin(), rate.shared()));
                }
            }
            return rates.build();
        }

        Scaling.Choice choice(Blend.Way way) {
            boolean moves = way.flow() == Flow.MOVE_OUT;
            Flow scaled = moves ? Flow.TRANSITION : way.flow();
            int origin = state(way.from());
            int target = !moves ? state(way.to()) : parts > 1 ? across(way.from()) : -1;
            return (flow, from, to) -> from == origin && to == target && flow == scaled;
        }
    }
}
