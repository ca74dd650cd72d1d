package org.sojourn.jobs.stage.schedule;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.RegionalSpace;

/**
 * What all the strata together have observed: the ages of each period and cohort, and the ways of dying. Its size does
 * not depend on the number of strata.
 */
final class Coverage implements Serializable {
    private static final long serialVersionUID = 1;

    /** A register in which someone is younger than this covers childhood, and lacks the ages below by chance. */
    private static final int CHILDHOOD = 10;

    /** Likewise, data that reach this age cover old age. */
    private static final int OLD_AGE = 80;

    private final Map<ScheduleKey, NavigableSet<Ages>> ages = new HashMap<>();
    private final Set<List<Integer>> deaths = new HashSet<>();

    Coverage add(ScheduleKey key, Experience experience, RegionalSpace space) {
        observed(key).addAll(experience.ages());
        for (int from = 0; from < space.states().liveCount(); from++) {
            for (int to = space.states().liveCount(); to < space.states().size(); to++) {
                List<Integer> death = List.of(space.baseState(from), space.baseState(to));
                if (!deaths.contains(death) && experience.hasTransitions(from, to)) {
                    deaths.add(death);
                }
            }
        }
        return this;
    }

    Coverage add(Coverage other) {
        other.ages.forEach((key, observed) -> observed(key).addAll(observed));
        deaths.addAll(other.deaths);
        return this;
    }

    /** Returns the periods and cohorts, without their strata. */
    Set<ScheduleKey> keys() {
        return Set.copyOf(ages.keySet());
    }

    boolean isEmpty() {
        return ages.values().stream().allMatch(Set::isEmpty);
    }

    Pooling pooling(Config config, RegionalSpace space) {
        return new Pooling(
                space,
                (from, to) ->
                        deaths.contains(List.of(from, to)) || config.events().allows(from, to));
    }

    /** Returns the bounds of the age intervals of one of the {@link #keys}, which all strata share. */
    double[] bounds(ScheduleKey key, Config config) {
        NavigableSet<Ages> observed = Objects.requireNonNull(ages.get(key));
        boolean register = config.input().isIndividual();
        boolean byAge = config.estimate().cell().isCutByAge();
        double end = observed.stream().mapToDouble(Ages::to).max().orElseThrow();
        boolean fromBirth = register && key.year() != null && observed.first().from() < CHILDHOOD;
        boolean old =
                end >= config.estimate().ages().openAge() || (end >= OLD_AGE && (register || !byAge || hasOpenGroup()));
        boolean toDeath = old && (key.year() != null || hasDiedOut(key, end, config));
        AgeAxis axis = new AgeAxis(observed, config.estimate().ages(), fromBirth, toDeath);
        return byAge
                ? axis.ofAgeGroups()
                : axis.ofCentredCells(
                        key.year() != null
                                ? config.estimate().cohorts()
                                : config.estimate().years());
    }

    /** Returns bounds from birth to an open age group, for all the periods together. */
    double[] lifelongBounds(Config config, boolean byAge) {
        NavigableSet<Ages> observed = new TreeSet<>();
        ages.values().forEach(observed::addAll);
        AgeAxis axis = new AgeAxis(observed, config.estimate().ages(), true, true);
        return byAge
                ? axis.ofAgeGroups()
                : axis.ofCentredCells(config.estimate().cohorts());
    }

    private boolean hasOpenGroup() {
        return ages.values().stream()
                .anyMatch(observed -> !observed.isEmpty() && observed.last().to() == Double.POSITIVE_INFINITY);
    }

    /** Tells whether even the youngest of a cohort would have passed an age within the window. */
    private static boolean hasDiedOut(ScheduleKey key, double age, Config config) {
        Years window = config.window();
        return window != null
                && Objects.requireNonNull(key.cohort()) + config.estimate().cohorts() + age <= window.to();
    }

    private NavigableSet<Ages> observed(ScheduleKey key) {
        return ages.computeIfAbsent(key.in(Stratum.WHOLE), added -> new TreeSet<>());
    }
}
