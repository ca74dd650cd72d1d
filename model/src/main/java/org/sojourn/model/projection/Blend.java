package org.sojourn.model.projection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/**
 * Projected regions as one population. Its rate of any year and age is their events over their person-years, so it has
 * their means. The relative error of a rate is that of their events of all years, Σ (time at risk)² × variance / events².
 */
final class Blend implements Serializable {
    private static final long serialVersionUID = 1;

    /** Less than this share of a sum is what rounding leaves of it, when its only term is taken away. */
    private static final double ROUNDING = 1e-9;

    /** Stands among the estimates for moving in. */
    private static final Occurrence ARRIVAL = new Occurrence(FlowKind.ENTRY, 0);

    /** A flow at a whole age. Only a transition has two states. */
    record Way(Flow flow, int from, int to, int age) implements Serializable {
        static Way of(Occurrence what, int from, int age) {
            return new Way(
                    Objects.requireNonNull(Flow.of(what)), from, what.isTransition() ? what.target() : from, age);
        }

        static Way of(Arrival arrival) {
            return new Way(arrival.flow(), arrival.state(), arrival.state(), (int) arrival.age());
        }
    }

    /** A state, within the age interval that begins at some age. */
    private record Place(double age, int state) implements Serializable {}

    private record Estimate(Place place, Occurrence what) implements Serializable {}

    // The sums of an estimate: events and their variance; and of smoothed rates, the events projected and observed.
    private static final int EVENTS = 0;
    private static final int VARIANCE = 1;
    private static final int SMOOTHED = 2;
    private static final int OBSERVED = 3;

    private final ProjectionPlan plan;

    /** By age group and state. */
    private final double[][] base;

    /** By age × states + state, and t. */
    private final double[][] years;

    /** By t: the events, or the entrants whatever their sign. */
    private final Map<Way, double[]> flows = new LinkedHashMap<>();

    private final Map<Estimate, double[]> estimates = new LinkedHashMap<>();

    /** The yearly number and its variance, by a stream of one person that is otherwise like them. */
    private final Map<Arrival, double[]> streams = new LinkedHashMap<>();

    Blend(ProjectionPlan plan) {
        this.plan = plan;
        base = Dense.zeros(plan.groups(), plan.states());
        years = Dense.zeros(plan.maxAge() * plan.states(), plan.horizon());
    }

    /** Returns the blend of one region, whose pass has kept its person-years. */
    static Blend of(Trajectory region) {
        Blend blend = new Blend(region.grid.plan);
        Tally tally = blend.new Tally(region);
        for (int t = 0; t < region.personYears.size(); t++) {
            tally.add(t, region.personYears.get(t));
        }
        tally.complete();
        return blend;
    }

    /** Adds one region, a year at a time. */
    final class Tally {
        private final Trajectory region;

        /** By risk: the person-years times the factors on its rate. */
        private final Map<Risks, double[]> times = new LinkedHashMap<>();

        // By segment: the risks that it last had, and the flow of each.
        private final Risks[] known;
        private final double[][][] flowsOf;

        Tally(Trajectory region) {
            this.region = region;
            known = new Risks[region.grid.segments.size()];
            flowsOf = new double[known.length][][];
        }

        void add(int t, PersonYears lived) {
            for (Segment segment : region.grid.segments) {
                Intensities intensities = segment.intensities(t);
                Risks risks = intensities.risks;
                if (!risks.equals(known[segment.index])) {
                    known[segment.index] = risks;
                    flowsOf[segment.index] = IntStream.range(0, risks.count())
                            .mapToObj(
                                    r -> series(flows, Way.of(risks.rate(r).occurrence(), risks.from(r), segment.age)))
                            .toArray(double[][]::new);
                }
                double[] time = times.computeIfAbsent(risks, added -> new double[added.count()]);
                for (int r = 0; r < time.length; r++) {
                    time[r] += lived.of(segment, risks.from(r)) * intensities.factor(r);
                    flowsOf[segment.index][r][t] += lived.of(segment, risks.from(r)) * intensities.rate(r);
                }
                for (int state = 0; state < plan.states(); state++) {
                    years[segment.age * plan.states() + state][t] += lived.of(segment, state);
                }
            }
        }

        /** Adds the base, the entrants and the errors, once the years are in. */
        void complete() {
            for (int group = 0; group < base.length; group++) {
                Dense.add(base[group], 1, region.base[group], plan.states());
            }
            times.forEach((risks, time) -> {
                for (int r = 0; r < time.length; r++) {
                    addEstimate(risks, r, time[r]);
                }
            });
            for (Arrival arrival : region.grid.population.arrivals()) {
                List<Segment> segments = region.grid.at((int) arrival.age());
                addStream(arrival, segments.get(segments.size() - 1));
            }
        }
    }

    private double[] series(Map<Way, double[]> sums, Way way) {
        return sums.computeIfAbsent(way, added -> new double[plan.horizon()]);
    }

    private double[] estimate(double age, int state, Occurrence what) {
        return estimates.computeIfAbsent(new Estimate(new Place(age, state), what), added -> new double[OBSERVED + 1]);
    }

    /** Smoothed rates lean on each other, so together they get the error of the events that they were fitted to. */
    private void addEstimate(Risks risks, int risk, double time) {
        Rate rate = risks.rate(risk);
        StateRates all = risks.interval().rates().get(risks.from(risk));
        double[] sums = estimate(risks.interval().from(), risks.from(risk), rate.occurrence());
        sums[EVENTS] += time * rate.value();
        if (rate.origin() == Rate.Origin.SMOOTHED) {
            sums[SMOOTHED] += time * rate.value();
            sums[OBSERVED] += Double.isFinite(all.exposure()) ? all.exposure() * rate.value() : 0;
        } else {
            sums[VARIANCE] += time * time * rate.variance();
        }
    }

    private void addStream(Arrival arrival, Segment segment) {
        double[] flow = series(flows, Way.of(arrival));
        double time = 0;
        for (int t = 0; t < flow.length; t++) {
            double factor = segment.factor(arrival, t);
            flow[t] += Math.abs(arrival.yearly()) * factor;
            time += factor;
        }
        if (arrival.flow() == Flow.MOVE_IN) {
            double[] sums =
                    estimate(segment.intensities(Segment.PAST).risks.interval().from(), arrival.state(), ARRIVAL);
            sums[EVENTS] += time * arrival.yearly();
            sums[VARIANCE] += time * time * arrival.variance();
        } else if (arrival.yearly() != 0) {
            double[] sums = streams.computeIfAbsent(
                    new Arrival(
                            arrival.flow(),
                            arrival.state(),
                            segment.age,
                            arrival.spread(),
                            arrival.years(),
                            Math.signum(arrival.yearly()),
                            0),
                    added -> new double[2]);
            sums[0] += Math.abs(arrival.yearly());
            sums[1] += arrival.variance();
        }
    }

    /** Returns the rest of these regions beside one of them. Its movers are those who arrive in that one. */
    Blend without(Blend own) {
        Blend rest = new Blend(plan);
        Arrays.setAll(rest.base, group -> less(base[group], own.base[group]));
        Arrays.setAll(rest.years, k -> less(years[k], own.years[k]));
        flows.forEach((way, all) -> rest.flows.put(way, less(all, own.flows.get(way))));
        estimates.forEach((key, all) -> rest.estimates.put(key, less(all, own.estimates.get(key))));
        streams.forEach((key, all) -> rest.streams.put(key, less(all, own.streams.get(key))));
        rest.estimates.keySet().removeIf(key -> key.what.equals(Occurrence.MOVE));
        own.estimates.forEach((key, sums) -> {
            if (key.what.equals(ARRIVAL)) {
                rest.estimates.put(new Estimate(key.place, Occurrence.MOVE), sums);
            }
        });
        rest.flows.keySet().removeIf(way -> way.flow == Flow.MOVE_OUT);
        own.flows.forEach((way, sums) -> {
            if (way.flow == Flow.MOVE_IN) {
                rest.flows.put(new Way(Flow.MOVE_OUT, way.from, way.to, way.age), sums);
            }
        });
        return rest;
    }

    private static double[] less(double[] all, double @Nullable [] part) {
        double[] rest = new double[all.length];
        Arrays.setAll(rest, k -> part == null ? all[k] : all[k] - part[k] > ROUNDING * all[k] ? all[k] - part[k] : 0);
        return rest;
    }

    /** Returns its mean rates over all years, each with its error, at the ages of a schedule. */
    Schedule schedule(Schedule like) {
        Map<Place, StateRates.Builder> rates = new HashMap<>();
        estimates.forEach((key, sums) -> {
            double lived = lived(like.at(key.place.age), key.place.state);
            double smoothed = sums[OBSERVED] > 0 ? sums[SMOOTHED] * sums[SMOOTHED] / sums[OBSERVED] : 0;
            if (lived > 0 && !key.what.equals(ARRIVAL)) {
                double variance = (sums[VARIANCE] + smoothed) / lived / lived;
                rates.computeIfAbsent(key.place, added -> StateRates.builder())
                        .add(new Rate(key.what, sums[EVENTS] / lived, variance, Rate.Origin.OWN));
            }
        });
        List<AgeInterval> intervals = new ArrayList<>();
        for (AgeInterval ages : like.intervals()) {
            List<StateRates> byState = IntStream.range(0, plan.states())
                    .mapToObj(state -> rates.getOrDefault(new Place(ages.from(), state), StateRates.builder())
                            .build())
                    .toList();
            intervals.add(new AgeInterval(ages.from(), ages.to(), byState));
        }
        return new Schedule(like.states(), intervals);
    }

    private double lived(AgeInterval ages, int state) {
        double sum = 0;
        for (int age = (int) ages.from(); age < Math.min(ages.to(), plan.maxAge()); age++) {
            sum += overlap(ages, age) * Dense.sum(years[age * plan.states() + state]);
        }
        return sum;
    }

    private static double overlap(AgeInterval ages, int age) {
        return Math.max(0, Math.min(ages.to(), age + 1) - Math.max(ages.from(), age));
    }

    /** Returns the base, by age group and state. */
    double[][] base() {
        return base;
    }

    /** Returns the entrants from outside, before any factor. */
    List<Arrival> arrivals() {
        List<Arrival> arrivals = new ArrayList<>();
        streams.forEach((one, sums) -> arrivals.add(new Arrival(
                one.flow(), one.state(), one.age(), one.spread(), one.years(), one.yearly() * sums[0], sums[1])));
        return arrivals;
    }

    /** Returns, by t, what takes a schedule's rates and the {@link #arrivals} to those of each year. */
    Map<Way, double[]> factors(Schedule schedule) {
        Map<Way, double[]> unscaled = new LinkedHashMap<>();
        for (AgeInterval ages : schedule.intervals()) {
            for (int age = (int) ages.from(); age < Math.min(ages.to(), plan.maxAge()); age++) {
                for (int state = 0; state < plan.states(); state++) {
                    for (Rate rate : ages.rates().get(state).all()) {
                        if (Flow.of(rate.occurrence()) != null) {
                            double[] sum = series(unscaled, Way.of(rate.occurrence(), state, age));
                            double[] lived = years[age * plan.states() + state];
                            Dense.add(sum, overlap(ages, age) * rate.value(), lived, sum.length);
                        }
                    }
                }
            }
        }
        for (Arrival arrival : arrivals()) {
            double[] sum = series(unscaled, Way.of(arrival));
            Arrays.setAll(
                    sum,
                    t -> sum[t] + (arrival.years().contains(plan.baseYear() + t) ? Math.abs(arrival.yearly()) : 0));
        }
        unscaled.forEach((way, sum) -> {
            double[] projected = flows.getOrDefault(way, sum);
            Arrays.setAll(sum, t -> sum[t] > 0 ? projected[t] / sum[t] : 1);
        });
        return unscaled;
    }
}
