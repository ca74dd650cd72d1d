package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.Persons;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.ScheduleMaker;
import org.sojourn.model.markov.RateSurface;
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
    List<Result> project(Iterable<Member> family) {
        SortedMap<Stratum, Member> members = Member.assemble(family);
        List<Result> results = new ArrayList<>();
        members.values().stream()
                .filter(member -> mothers.contains(member.stratum()))
                .findFirst()
                .ifPresent(women -> results.addAll(withBirths(women, members)));
        Set<Stratum> done = results.stream().map(Result::stratum).collect(Collectors.toSet());
        for (Member member : members.values()) {
            if (member.rates() != null && !done.contains(member.stratum())) {
                ProjectionInput population = population(member, member.rates().get(), members);
                results.add(result(member, population, Projection.of(setting.plan(), population), 0));
            }
        }
        return results;
    }

    /** Where no man of a family was ever observed, the sons borrow their mothers' rates. */
    private List<Result> withBirths(Member women, SortedMap<Stratum, Member> members) {
        double share = setting.girlsShare();
        RateSurface rates = Objects.requireNonNull(women.rates()).get();
        ProjectionInput parents = population(women, rates, members);
        try {
            if (sons == null) {
                return List.of(result(women, parents, Projection.withBirths(setting.plan(), parents, share, null), 0));
            }
            Stratum stratum = women.stratum().ofSex(sons);
            Member men = members.getOrDefault(stratum, new Member(stratum, null, new Persons()));
            Member.Recipe ofMen = men.rates();
            RateSurface ofBoys = ofMen == null
                    ? RateSurface.constant(
                            ScheduleMaker.borrowed(rates.in(setting.plan().baseYear())))
                    : ofMen.get();
            ProjectionInput boys = population(men, ofBoys, members);
            Projection both = Projection.withBirths(setting.plan(), parents, share, boys);
            return List.of(result(women, parents, both, 0), result(men, boys, both, 1));
        } catch (ArithmeticException e) {
            throw Refusal.data("In " + women.stratum() + ", scenario " + scenario + ", the births grow without bound."
                    + " Check the rates of childbirth, above all at age 0; they are per person and year.");
        }
    }

    private ProjectionInput population(Member member, RateSurface rates, SortedMap<Stratum, Member> members) {
        return Start.of(member, rates, members.values(), setting, false).under(Scenarios.of(scenario, member, setting));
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
