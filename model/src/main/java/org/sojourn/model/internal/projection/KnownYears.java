package org.sojourn.model.internal.projection;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.RegionalSpace;

/**
 * The years in which the counts know each stratum, so that a projection takes no missing year for one of zeros.
 *
 * @param covered the years of the rates that any stratum has flows of, rising
 */
public record KnownYears(Missing missing, List<Integer> covered, RegionalSpace space) implements Serializable {
    /**
     * Returns the years that a flow's own year stands for in a yearly mean over the covered ones: more than 1 where
     * others are missing, and 0 where it is missing itself or its stratum has since ceased to exist.
     *
     * @param receiver a stratum that must exist in those years too
     */
    public double weight(Count flow, Stratum receiver) {
        Stratum stratum = flow.stratum();
        if (!missing.strata().contains(stratum) && !missing.strata().contains(receiver)) {
            return 1;
        }
        What what = What.of(Objects.requireNonNull(flow.occurrence()).kind());
        Predicate<Integer> isKnown =
                year -> !isUnknown(stratum, year, flow.age(), what) && !missing.isOutside(receiver, year);
        long known = covered.stream().filter(isKnown).count();
        return known == 0
                        || hasEnded(stratum)
                        || hasEnded(receiver)
                        || !isKnown.test(flow.year().from())
                ? 0
                : (double) covered.size() / known;
    }

    /** Tells whether a stratum of the tables exists in the last covered year, but at some age lacks something in all that it has. */
    public boolean alwaysLacks(Stratum stratum, What what) {
        return !covered.isEmpty()
                && !hasEnded(stratum)
                && missing.of(stratum).stream()
                        .map(hole -> Span.of(hole.ages().from()))
                        .distinct()
                        .anyMatch(age -> covered.stream().allMatch(year -> isUnknown(stratum, year, age, what)));
    }

    /** Tells whether all the covered years of a stratum are missing at every age. */
    public boolean lacksAll(Stratum stratum) {
        return alwaysLacks(stratum, What.YEAR)
                && covered.stream()
                        .allMatch(year -> missing.lacksAll(stratum, year) || missing.isOutside(stratum, year));
    }

    /** Tells whether a stratum of the tables does not exist in the last covered year. */
    public boolean hasEnded(Stratum stratum) {
        return !covered.isEmpty() && missing.isOutside(stratum, covered.get(covered.size() - 1));
    }

    /** Tells whether something is known in a year of all that makes up a stratum of the model. */
    public boolean has(Stratum ofModel, int year, What what) {
        return space.regionsAreStates()
                ? missing.strata().stream()
                        .noneMatch(part -> part.within(space).equals(ofModel) && missing.lacks(part, year, what))
                : !isUnknown(ofModel, year, Span.ALL_AGES, what);
    }

    /** Tells whether all that leads into a stratum of the model, and out of it, is known in a year. */
    public boolean hasFlows(Stratum ofModel, int year) {
        Stratum allRegions = ofModel.acrossRegions();
        return Stream.of(What.OUTSIDE, What.EXIT, What.MOVE, What.ENTRY, What.BIRTH)
                        .allMatch(what -> has(ofModel, year, what))
                && missing.strata().stream()
                        .filter(origin -> missing.lacks(origin, year, What.MOVE)
                                && origin.acrossRegions().equals(allRegions))
                        .flatMap(origin -> missing.of(origin).stream())
                        .noneMatch(hole -> hole.year() == year && hole.what() == What.MOVE);
    }

    private boolean isUnknown(Stratum stratum, int year, Span ages, What what) {
        return missing.lacks(stratum, year, ages, what) || missing.isOutside(stratum, year);
    }
}
