package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Headcount;

/**
 * The little that the driver must know of one stratum.
 *
 * @param firstAge the first age of its rates; NaN if it has none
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

    static Outline of(Member member) {
        Schedule rates = member.rates();
        List<Headcount> base = member.base();
        int[] singleAges = base.stream()
                .filter(count -> count.toAge() == count.fromAge() + 1)
                .mapToInt(Headcount::fromAge)
                .distinct()
                .toArray();
        BigInteger step = BigInteger.ZERO;
        for (int age : singleAges) {
            step = step.gcd(BigInteger.valueOf(age));
        }
        return new Outline(
                member.stratum(),
                rates == null ? Double.NaN : rates.firstAge(),
                member.isFertile(),
                base.stream().mapToDouble(Headcount::count).sum(),
                DoubleStream.concat(
                                base.stream().mapToDouble(count -> count.toAge() - 1),
                                member.arrivals().stream().mapToDouble(Arrival::age))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY),
                base.stream().mapToInt(Headcount::fromAge).max().orElse(0),
                singleAges.length < MANY_AGES ? 1 : step.intValue(),
                Set.copyOf(member.observed().keySet()));
    }

    boolean hasRates() {
        return !Double.isNaN(firstAge);
    }
}
