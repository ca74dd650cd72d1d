package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.Residual;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Headcount;

/**
 * The little that the driver must know of one stratum.
 *
 * @param firstAge the first age of its rates; NaN if it has none
 * @param fertile whether it is of mothers, and has a rate of childbirth
 * @param youngest the lowest age of its base and entrants; infinite if it has neither
 * @param ageStep the distance between the ages of its base, if they are many and evenly apart; else 1
 * @param entrantsEnd the 1 January up to which a table speaks of its entrants; 0 if none does
 * @param openAge the first age of the open group of its rates; NaN if it has none
 * @param rises whether mortality rises within that
 */
record Outline(
        Stratum stratum,
        double firstAge,
        boolean fertile,
        double persons,
        double youngest,
        int oldest,
        int ageStep,
        Set<Integer> observedYears,
        boolean hasObservedEntrants,
        int entrantsEnd,
        double openAge,
        boolean rises,
        Unexplained unexplained)
        implements Serializable {
    private static final int MANY_AGES = 5;

    /**
     * What its stocks and flows leave unexplained in a year.
     *
     * @param known whether any two stocks have all the flows between them
     */
    record Unexplained(boolean known, boolean material, double migrants, double newcomers) implements Serializable {
        static final Unexplained NOTHING = new Unexplained(true, false, 0, 0);

        static Unexplained of(Residual residual) {
            return new Unexplained(
                    residual.isKnown(), residual.isMaterial(), residual.yearlyMigrants(), residual.yearlyNewcomers());
        }
    }

    static List<Outline> ofFamily(Iterable<Member> parts, Setting setting) {
        Collection<Member> family = Member.assemble(parts).values();
        return family.stream().map(member -> of(member, family, setting)).toList();
    }

    private static Outline of(Member member, Collection<Member> family, Setting setting) {
        Start start =
                member.rates() == null ? null : Start.of(member, member.rates().get(), family, setting, true);
        Schedule rates =
                start == null ? null : start.rates().in(setting.projection().baseYear());
        List<Headcount> base = member.persons().base();
        List<Arrival> arrivals =
                start == null ? member.persons().arrivals(setting.coveredYears(), setting.plan()) : start.arrivals();
        DoubleStream ages = DoubleStream.concat(
                base.stream().mapToDouble(count -> count.toAge() - 1),
                arrivals.stream().mapToDouble(Arrival::age));
        return new Outline(
                member.stratum(),
                rates == null ? Double.NaN : rates.firstAge(),
                start != null
                        && setting.bearsChildren(member.stratum())
                        && start.rates().listed().values().stream().anyMatch(Outline::isFertile),
                base.stream().mapToDouble(Headcount::count).sum(),
                ages.min().orElse(Double.POSITIVE_INFINITY),
                base.stream().mapToInt(Headcount::fromAge).max().orElse(0),
                ageStep(base),
                Set.copyOf(member.persons().observed(setting.plan()).keySet()),
                member.persons().hasObservedEntrants(),
                member.persons().plannedEnd(),
                start == null ? Double.NaN : openAge(start),
                start != null && !start.openAges().isFlat(),
                start == null || start.residual() == null ? Unexplained.NOTHING : Unexplained.of(start.residual()));
    }

    boolean hasRates() {
        return !Double.isNaN(firstAge);
    }

    private static double openAge(Start start) {
        List<AgeInterval> intervals =
                start.rates().listed().lastEntry().getValue().intervals();
        return Math.min(
                start.openAges().firstAge(), intervals.get(intervals.size() - 1).from());
    }

    private static boolean isFertile(Schedule rates) {
        return rates.intervals().stream().flatMap(ages -> ages.rates().stream()).anyMatch(from -> from.childRate() > 0);
    }

    private static int ageStep(List<Headcount> base) {
        Set<Integer> singleAges = base.stream()
                .filter(count -> count.toAge() == count.fromAge() + 1)
                .map(Headcount::fromAge)
                .collect(Collectors.toSet());
        return singleAges.size() < MANY_AGES ? 1 : singleAges.stream().reduce(0, ArithmeticUtils::gcd);
    }
}
