package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.sojourn.model.internal.geography.Stratum;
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
 */
record Outline(
        Stratum stratum,
        double firstAge,
        boolean fertile,
        double persons,
        double youngest,
        int oldest,
        int ageStep,
        Set<Integer> observedYears)
        implements Serializable {
    private static final int MANY_AGES = 5;

    static Outline of(Member member, Setting setting) {
        Schedule rates = member.rates() == null ? null : member.rates().get();
        List<Headcount> base = member.persons().base();
        List<Arrival> arrivals = member.persons().arrivals(setting.coveredYears(), setting.plan());
        DoubleStream ages = DoubleStream.concat(
                base.stream().mapToDouble(count -> count.toAge() - 1),
                arrivals.stream().mapToDouble(Arrival::age));
        return new Outline(
                member.stratum(),
                rates == null ? Double.NaN : rates.firstAge(),
                rates != null && setting.bearsChildren(member.stratum()) && isFertile(rates),
                base.stream().mapToDouble(Headcount::count).sum(),
                ages.min().orElse(Double.POSITIVE_INFINITY),
                base.stream().mapToInt(Headcount::fromAge).max().orElse(0),
                ageStep(base),
                Set.copyOf(member.persons().observed(setting.plan()).keySet()));
    }

    boolean hasRates() {
        return !Double.isNaN(firstAge);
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
