package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.StateRates;

/**
 * A short-lived species in which everything happens: two sexes, single and married in two regions (states 0 and 1, 2 and
 * 3), twins, exits, immigrants, rates that change at a fractional age, and a scenario.
 */
final class TwoRegions {
    static final double GIRLS = 0.45;
    static final int MAX_AGE = 24;
    static final double[] AGES = {0, 6, 11.5, 18};
    static final double EXPOSURE = 500;
    static final double OBSERVED_YEARS = 5;

    /** Names one rate or stream of entrants. The kinds are numbered in the order in which they are used below. */
    record Parameter(int sex, int interval, int state, int kind) {}

    static final int ENTRANTS = 6;

    private TwoRegions() {}

    static ProjectionPlan plan(int width) {
        return new ProjectionPlan(2000, List.of(2004, 2020), width, MAX_AGE, false, List.of(0, 0, 2, 2));
    }

    static double value(Parameter of) {
        boolean married = of.state() % 2 == 1;
        boolean fertile = of.sex() == 0 && (of.interval() == 1 || of.interval() == 2);
        return switch (of.kind()) {
            case 0 -> of.interval() == 0 ? 0 : married ? 0.08 : 0.25;
            case 1 -> of.state() < 2 ? 0.06 : 0.03;
            case 2 -> (0.01 + 0.02 * of.interval()) * (1 + 0.3 * of.sex());
            case 3 -> 0.01;
            case 4 -> !fertile ? 0 : married ? 0.35 - 0.05 * of.state() : 0.08;
            case 5 -> fertile && married ? 0.08 : 0;
            default -> of.interval() == 1 && of.state() % 3 == 0 ? 0.6 : 0;
        };
    }

    /** Returns women (0) or men (1), with the given value of each parameter. */
    static Population population(int sex, ToDoubleFunction<Parameter> values) {
        List<Headcount> base = new ArrayList<>();
        for (int age = 0; age < MAX_AGE; age++) {
            base.add(new Headcount(age, age + 1, 2 * (age % 2) + (age > 8 && age % 3 == 0 ? 1 : 0), 1));
        }
        List<Arrival> arrivals = new ArrayList<>();
        for (int state : new int[] {0, 3}) {
            double yearly = values.applyAsDouble(new Parameter(sex, 1, state, ENTRANTS));
            arrivals.add(new Arrival(
                    Flow.ENTRY,
                    state,
                    state == 0 ? 7 : 9.25,
                    state == 0,
                    new Years(2000 + state, 2015),
                    yearly,
                    yearly / OBSERVED_YEARS));
        }
        return new Population(
                Examples.schedule(4, AGES, (k, state) -> {
                    ToDoubleFunction<Integer> rate = kind -> values.applyAsDouble(new Parameter(sex, k, state, kind));
                    return StateRates.builder()
                            .to(state ^ 1, rate.applyAsDouble(0))
                            .to(state ^ 2, rate.applyAsDouble(1))
                            .to(4, rate.applyAsDouble(2))
                            .exit(rate.applyAsDouble(3))
                            .confinements(1, rate.applyAsDouble(4))
                            .confinements(2, rate.applyAsDouble(5))
                            .exposure(EXPOSURE);
                }),
                base,
                arrivals,
                List.of(
                        new Scaling(
                                (flow, from, to) -> flow == Flow.CHILDBIRTH, 0, 99, year -> 1 - 0.01 * (year - 2000)),
                        new Scaling((flow, from, to) -> flow == Flow.ENTRY, 0, 99, year -> year < 2008 ? 1 : 0.5)));
    }

    static Projection project(int width, ToDoubleFunction<Parameter> values) {
        return Projection.withBirths(plan(width), population(0, values), GIRLS, population(1, values));
    }
}
