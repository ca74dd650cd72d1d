package org.sojourn.model.internal.rates;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.sojourn.model.internal.numeric.Exponential;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.Status;

/**
 * The exact ages that a whole cohort passes within the years of observation. The rate of an age group that it passes in
 * part is that of the part: a cohort that is first seen at six months has had its infant deaths.
 */
record CohortAges(double from, double to) {
    /** A cohort that is followed to this age, and some years into its open group, has as good as died out. */
    private static final int LAST_AGE = 100;

    private static final int YEARS_IN_OPEN_GROUP = 5;
    private static final int END_OF_FERTILE_AGES = 50;

    /** So has one of which no more than this share is left. */
    private static final double FEW_LEFT = 0.05;

    /** Period-cohort cells go by the cohort's mean age, which stands for its members only once they are all born. */
    static CohortAges of(Cell line, Years years, boolean byAge) {
        int born = Objects.requireNonNull(line.cohort());
        double width = Objects.requireNonNull(line.cohortWidth());
        double oldest = years.from() - born;
        double youngest = years.to() - born - width;
        return byAge
                ? new CohortAges(oldest, youngest)
                : new CohortAges(oldest <= 0 ? 0 : Math.max(oldest, width) - width / 2, youngest + width / 2);
    }

    /**
     * Returns the intervals of the cohort's schedule that lie within these ages. An open group that is not followed to its
     * end is closed where the ages end. If no interval is left, all stay, and are incomplete.
     *
     * @param pool gives the cohort's experience in all regions, with the states alive and dead
     * @param ofParents whether the ages after childbearing do not matter
     */
    Schedule cut(Schedule schedule, Supplier<Experience> pool, boolean ofParents) {
        AgeInterval last = schedule.intervals().get(schedule.intervals().size() - 1);
        double enough = ofParents ? END_OF_FERTILE_AGES : Math.max(LAST_AGE, last.from() + YEARS_IN_OPEN_GROUP);
        boolean toTheEnd =
                last.isOpen() && ((to >= enough && to >= last.from()) || hasDiedOut(pool.get(), last.from()));
        List<AgeInterval> whole = new ArrayList<>();
        for (AgeInterval ages : schedule.intervals()) {
            if (ages.from() >= from && (toTheEnd || ages.to() <= to)) {
                whole.add(ages);
            } else if (ages.from() >= from && ages.isOpen() && ages.from() < to) {
                whole.add(new AgeInterval(ages.from(), to, ages.rates()));
            }
        }
        return new Schedule(
                schedule.states(),
                whole.isEmpty()
                        ? schedule.intervals().stream()
                                .map(CohortAges::incomplete)
                                .toList()
                        : whole);
    }

    /** Tells whether nobody reached the open group, or nearly all who did have died in it. */
    private boolean hasDiedOut(Experience pool, double openAge) {
        List<Experience.Ages> groups = pool.ages();
        double lastSeen = 0;
        double entrants = 0;
        double deaths = 0;
        double exposure = 0;
        for (int group = 0; group < groups.size(); group++) {
            StateRates rates = pool.rates(group, 0);
            Experience.Ages ages = groups.get(group);
            if (rates != null && ages.from() >= openAge) {
                deaths += rates.transitionRate() * rates.exposure();
                exposure += rates.exposure();
            } else if (rates != null) {
                double width = ages.to() - ages.from();
                double hazard = rates.transitionRate() * width;
                entrants = rates.exposure() / width / Exponential.meanSurvival(-hazard);
                lastSeen = ages.to();
            }
        }
        if (exposure == 0) {
            return lastSeen <= to;
        }
        // Migrants upset the count of those left, but a cohort that has died out cannot have lived longer than it was
        // seen.
        double hazard = deaths / exposure * (to - openAge);
        return Math.exp(-hazard) <= FEW_LEFT || (hazard >= 1 && deaths >= (1 - FEW_LEFT) * entrants);
    }

    private static AgeInterval incomplete(AgeInterval ages) {
        List<StateRates> byState = new ArrayList<>();
        for (StateRates own : ages.rates()) {
            StateRates.Builder rates = StateRates.builder()
                    .exposure(own.exposure())
                    .status(own.status().or(Status.INCOMPLETE));
            own.all().forEach(rates::add);
            byState.add(rates.build());
        }
        return new AgeInterval(ages.from(), ages.to(), byState);
    }
}
