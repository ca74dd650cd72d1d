package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.Persons;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.ScheduleMaker;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.projection.Moments;
import org.sojourn.model.projection.Outlook;
import org.sojourn.model.projection.Projection;
import org.sojourn.model.projection.ProjectionInput;
import org.sojourn.model.projection.Snapshot;

/**
 * Projects one family of strata under one scenario, on an executor.
 *
 * @param mothers the strata that bear children
 * @param sons the value of sex that boys get; null if they are not followed
 * @param coefficients whether the results keep their coefficients
 */
record Projector(
        Setting setting,
        String scenario,
        Set<Stratum> mothers,
        @Nullable String sons,
        boolean coefficients) implements Serializable {
    List<Result> project(Iterable<Member> family, Pools pools) {
        SortedMap<Stratum, Member> members = Member.assemble(family);
        SortedMap<Stratum, ProjectionInput> inputs = inputs(members);
        inputs.replaceAll(pools::join);
        List<Result> results = new ArrayList<>();
        for (Stratum women : members.keySet().stream().filter(mothers::contains).toList()) {
            ProjectionInput parents = Objects.requireNonNull(inputs.remove(women));
            ProjectionInput boys = sons == null ? null : inputs.remove(women.ofSex(sons));
            Projection both =
                    bounded(women, () -> Projection.withBirths(setting.plan(), parents, setting.girlsShare(), boys));
            results.add(result(member(women, members), parents, both, 0));
            if (boys != null) {
                results.add(result(member(women.ofSex(sons), members), boys, both, 1));
            }
        }
        inputs.forEach((stratum, input) ->
                results.add(result(member(stratum, members), input, Projection.of(setting.plan(), input), 0)));
        return results;
    }

    /** Returns what the members start from. Where no man of a family was ever observed, the sons borrow their mothers' rates. */
    SortedMap<Stratum, ProjectionInput> inputs(SortedMap<Stratum, Member> members) {
        SortedMap<Stratum, RateSurface> rates = new TreeMap<>();
        members.forEach((stratum, member) -> {
            if (member.rates() != null) {
                rates.put(stratum, member.rates().get());
            }
        });
        for (Stratum women : members.keySet()) {
            if (sons != null && mothers.contains(women)) {
                Schedule own = Objects.requireNonNull(rates.get(women))
                        .in(setting.plan().baseYear());
                rates.computeIfAbsent(women.ofSex(sons), men -> RateSurface.constant(ScheduleMaker.borrowed(own)));
            }
        }
        SortedMap<Stratum, ProjectionInput> inputs = new TreeMap<>();
        rates.forEach((stratum, surface) -> {
            Member member = member(stratum, members);
            Start start = Start.of(member, surface, members.values(), setting, false);
            inputs.put(stratum, start.under(Scenarios.of(scenario, member, setting)));
        });
        return inputs;
    }

    /** Runs a projection of mothers, and refuses it if their births explode. */
    <T> T bounded(Stratum women, Supplier<T> projection) {
        try {
            return projection.get();
        } catch (ArithmeticException e) {
            throw Refusal.data("In " + women + ", scenario " + scenario + ", the births grow without bound."
                    + " Check the rates of childbirth, above all at age 0; they are per person and year.");
        }
    }

    private static Member member(Stratum stratum, SortedMap<Stratum, Member> members) {
        return members.getOrDefault(stratum, new Member(stratum, null, new Persons()));
    }

    private Result result(Member member, ProjectionInput population, Projection projection, int place) {
        Outlook outlook = projection.strata().get(place);
        if (!coefficients) {
            List<Snapshot> snapshots = outlook.snapshots().stream()
                    .map(Snapshot::withoutCoefficients)
                    .toList();
            outlook = new Outlook(snapshots, outlook.changes(), outlook.check(), outlook.applied());
        }
        int firstAge = (int) population.rates().in(setting.plan().baseYear()).firstAge();
        Map<Integer, double[]> observed = member.persons().observed(setting.plan());
        List<Moments> together = place == 0 ? projection.together() : List.of();
        Result result = new Result(member.stratum(), scenario, firstAge, outlook, observed, together, new Warnings());
        Doubts.ofMovers(scenario, population, setting, result.warnings());
        Doubts.ofLeavers(result, result.warnings());
        return result;
    }
}
