package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.FertilitySettings;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.ScheduleMaker;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.projection.Outlook;
import org.sojourn.model.projection.Population;
import org.sojourn.model.projection.Projection;
import org.sojourn.model.projection.Snapshot;

/**
 * Projects one family of strata under one scenario, on an executor.
 *
 * @param sons the value of sex that boys get; null if they are not followed
 * @param coefficients whether the results keep their coefficients
 */
record Projector(Setting setting, String scenario, @Nullable String sons, boolean coefficients)
        implements Serializable {

    List<Result> project(Iterable<Part> family) {
        SortedMap<Stratum, Member> members = Member.of(family, setting);
        List<Result> results = new ArrayList<>();
        members.values().stream()
                .filter(member -> setting.bearsChildren(member.stratum()) && member.isFertile())
                .findFirst()
                .ifPresent(mothers -> results.addAll(withBirths(mothers, members)));
        results.forEach(result -> members.remove(result.stratum()));
        for (Member member : members.values()) {
            if (member.rates() != null) {
                Population population = population(member, member);
                results.add(result(member, population, Projection.of(setting.plan(), population), 0));
            }
        }
        return results;
    }

    /** Where no man of a family was ever observed, the sons borrow their mothers' rates. */
    private List<Result> withBirths(Member mothers, SortedMap<Stratum, Member> members) {
        FertilitySettings fertility = Objects.requireNonNull(setting.config().fertility());
        double share = !setting.config().hasSexes() ? 1 : fertility.girlsShare();
        Population parents = population(mothers, mothers);
        try {
            if (sons == null) {
                return List.of(
                        result(mothers, parents, Projection.withBirths(setting.plan(), parents, share, null), 0));
            }
            Stratum stratum = mothers.stratum().ofSex(sons);
            Member men = members.getOrDefault(stratum, Member.of(stratum, List.of(), setting));
            Population boys = population(men, men.rates() == null ? mothers : men);
            Projection both = Projection.withBirths(setting.plan(), parents, share, boys);
            return List.of(result(mothers, parents, both, 0), result(men, boys, both, 1));
        } catch (ArithmeticException e) {
            throw Refusal.data(
                    "In " + mothers.stratum() + ", scenario " + scenario + ", the births grow"
                            + " without bound. Check the rates of childbirth, above all at age 0; they are per person and year.");
        }
    }

    private Population population(Member member, Member withRates) {
        Schedule rates = Objects.requireNonNull(withRates.rates());
        return new Population(
                member.rates() == null ? ScheduleMaker.borrowed(rates) : rates,
                member.base(),
                member.arrivals(),
                Scenarios.of(scenario, member.stratum(), setting));
    }

    private Result result(Member member, Population population, Projection projection, int place) {
        Outlook outlook = projection.strata().get(place);
        if (!coefficients) {
            List<Snapshot> snapshots = outlook.snapshots().stream()
                    .map(Snapshot::withoutCoefficients)
                    .toList();
            outlook = new Outlook(snapshots, outlook.changes(), outlook.check(), outlook.applied());
        }
        return new Result(
                member.stratum(),
                scenario,
                (int) population.schedule().firstAge(),
                outlook,
                member.observed(),
                place == 0 ? projection.together() : List.of());
    }
}
