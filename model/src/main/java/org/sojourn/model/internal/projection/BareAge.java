package org.sojourn.model.internal.projection;

import java.util.List;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.projection.Headcount;
import org.sojourn.model.projection.OpenAges;

/**
 * The oldest age of a table that writes 85 for 85+. Its size gives it away: a closed group h years wide loses nearly 1 / h
 * of its members a year by ageing, and an open one loses them by death alone.
 *
 * @param age {@link Span#OPEN} if there is no such age
 */
public record BareAge(int age) {
    private static final BareAge NONE = new BareAge(Span.OPEN);
    private static final int YOUNGEST = 65;

    /** The fewest persons in a year of age just below, from which the size of the group says anything. */
    private static final double FEWEST = 20;

    /** A higher death rate is that of a table in which everyone dies at the last age. */
    private static final double HIGHEST_RATE = 0.5;

    /** The most that an open group's entrants exceed its deaths by, as a part of 1 / h. */
    private static final double MOST_AGEING = 0.65;

    /** Judges the persons or person-years behind some rates. */
    static BareAge of(List<Headcount> persons, Schedule schedule) {
        int age = persons.stream().mapToInt(Headcount::fromAge).max().orElse(0);
        int end = persons.stream().mapToInt(Headcount::toAge).max().orElse(0);
        if (age < YOUNGEST || end >= OpenAges.OLDEST) {
            return NONE;
        }
        Survival survival = new Survival(schedule, OpenAges.FLAT);
        double entrants = persons.stream()
                .filter(some -> some.toAge() == age)
                .mapToDouble(some -> some.count() * survival.shares(some.fromAge(), age)[age - 1 - some.fromAge()])
                .sum();
        double members = persons.stream()
                .filter(some -> some.fromAge() == age)
                .mapToDouble(Headcount::count)
                .sum();
        double rate = survival.mortality(age);
        double ageing = entrants * Math.exp(-survival.mortality(age - 1) / 2) / members - rate;
        return entrants >= FEWEST && rate < HIGHEST_RATE && ageing * (end - age) < MOST_AGEING
                ? new BareAge(age)
                : NONE;
    }

    /** Returns some counts with those of this age as an open group, unless they go on to higher ages. */
    public List<Headcount> opened(List<Headcount> counts) {
        return counts.stream().anyMatch(some -> some.fromAge() > age)
                ? counts
                : counts.stream()
                        .map(some -> some.fromAge() == age
                                ? new Headcount(age, Survival.AGES, some.state(), some.count())
                                : some)
                        .toList();
    }
}
