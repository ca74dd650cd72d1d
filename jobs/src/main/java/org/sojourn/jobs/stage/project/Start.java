package org.sojourn.jobs.stage.project;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.BareAge;
import org.sojourn.model.internal.projection.KnownYears;
import org.sojourn.model.internal.projection.Persons;
import org.sojourn.model.internal.projection.Residual;
import org.sojourn.model.internal.projection.Survival;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Headcount;
import org.sojourn.model.projection.OpenAges;
import org.sojourn.model.projection.ProjectionInput;
import org.sojourn.model.projection.Scaling;

/**
 * What the projection of one stratum starts from, whatever the scenario.
 *
 * @param residual null where none was asked for, or can be sought
 */
record Start(
        List<Headcount> base,
        RateSurface rates,
        OpenAges openAges,
        List<Arrival> arrivals,
        @Nullable Residual residual) {

    /** Prepares a member of a family. Its residual is found if that is projected, or if {@code toJudge} says so. */
    static Start of(Member member, RateSurface rates, Collection<Member> family, Setting setting, boolean toJudge) {
        Schedule schedule = rates.in(setting.projection().baseYear());
        Persons persons = member.persons();
        BareAge bare = persons.bareAge(schedule);
        OpenAges openAges = persons.openAges(schedule, bare);
        List<Headcount> base = bare.opened(persons.base());
        List<Arrival> arrivals = new ArrayList<>(persons.arrivals(setting.coveredYears(), setting.plan()));
        boolean projected = setting.projection().residual();
        Stratum stratum = member.stratum();
        KnownYears known = setting.known();
        if (setting.balanceDates().isEmpty() || !(projected || toJudge) || known.hasEnded(stratum)) {
            return new Start(base, rates, openAges, arrivals, null);
        }
        List<Integer> dates = setting.balanceDates().stream()
                .filter(year -> known.has(stratum, year, Missing.What.STOCKS))
                .toList();
        Residual residual = new Residual(
                persons.balance().opened(bare),
                new Residual.Known(dates, year -> setting.rateYears().contains(year) && known.hasFlows(stratum, year)),
                children(stratum, family, setting),
                new Survival(schedule, openAges),
                setting.space());
        if (projected) {
            arrivals.addAll(residual.arrivals(setting.plan()));
        }
        return new Start(base, rates, openAges, arrivals, residual);
    }

    ProjectionInput under(List<Scaling> scalings) {
        return new ProjectionInput(rates, base, arrivals, scalings, openAges);
    }

    private static Residual.@Nullable Children children(Stratum stratum, Collection<Member> family, Setting setting) {
        if (setting.config().fertility() == null) {
            return null;
        }
        Member mothers = family.stream()
                .filter(member -> setting.bearsChildren(member.stratum()))
                .findFirst()
                .orElseGet(() -> new Member(stratum, null, new Persons()));
        String sons = setting.projection().sons();
        double ofBoys = sons == null || sons.equals(stratum.sex()) ? 1 - setting.girlsShare() : 0;
        return new Residual.Children(
                mothers.persons().balance(),
                setting.bearsChildren(stratum) ? setting.girlsShare() : ofBoys,
                year -> setting.known().has(mothers.stratum(), year, Missing.What.CHILDBIRTH));
    }
}
