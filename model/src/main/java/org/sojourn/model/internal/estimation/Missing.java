package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Occurrence;

/**
 * What published tables say nothing of, within the years that they cover. Its strata are those of the tables, with their
 * region also where regions are states. A sum over strata lacks whatever one of its terms lacks.
 */
public final class Missing implements Serializable {
    public static final Missing NONE = new Missing(Map.of());

    /** What a stratum can lack. */
    public enum What {
        /** Its exposure or some transition, so that no count of the year is used. */
        YEAR,
        /** Nothing: no table has the stratum yet, or any longer. */
        OUTSIDE,
        /** The rows of 1 January in the table of stocks. */
        STOCKS,
        /** The rows in the table of exposures, whether or not the cells rest on it. */
        EXPOSURES,
        CHILDBIRTH,
        EXIT,
        MOVE,
        ENTRY,
        BIRTH;

        /** Returns what is lacking where a kind of event is not known. */
        public static What of(FlowKind kind) {
            return switch (kind) {
                case TRANSITION, CENSOR -> YEAR;
                case CHILDBIRTH -> CHILDBIRTH;
                case EXIT -> EXIT;
                case MOVE -> MOVE;
                case ENTRY -> ENTRY;
                case BIRTH -> BIRTH;
            };
        }

        private boolean implies(What other) {
            return this == other || (this == YEAR && other != OUTSIDE && other != STOCKS);
        }
    }

    /** Something that is not known in one year, at some ages. */
    public record Hole(int year, Span ages, What what) implements Serializable {}

    /** The occurrences whose rates can be missing while the transitions of the year are known. */
    public static final List<Occurrence> ALONE = List.of(Occurrence.confinement(1), Occurrence.EXIT, Occurrence.MOVE);

    /** The ages at which a year of unknown births matters. */
    public static final Span FERTILE_AGES = new Span(12, 44);

    private final Map<Stratum, Map<Integer, List<Hole>>> holes = new HashMap<>();

    public Missing(Map<Stratum, List<Hole>> listed) {
        listed.forEach((stratum, all) -> all.forEach(hole -> holes.computeIfAbsent(stratum, added -> new HashMap<>())
                .computeIfAbsent(hole.year, added -> new ArrayList<>())
                .add(hole)));
    }

    public boolean isEmpty() {
        return holes.isEmpty();
    }

    /** Tells whether anything is lacking of a stratum that exists. */
    public boolean hasUnknowns() {
        return strata().stream().flatMap(stratum -> of(stratum).stream()).anyMatch(hole -> hole.what != What.OUTSIDE);
    }

    /** Returns the strata that have holes. */
    public Set<Stratum> strata() {
        return Collections.unmodifiableSet(holes.keySet());
    }

    public List<Hole> of(Stratum stratum) {
        return holes.getOrDefault(stratum, Map.of()).values().stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Tells whether something is not known in a year, at any age. A year that is lacking lacks all its flows. */
    public boolean lacks(Stratum stratum, int year, What what) {
        return lacks(stratum, year, Span.ALL_AGES, what);
    }

    public boolean lacks(Stratum stratum, int year, Span ages, What what) {
        return has(stratum, year, what, lacking -> overlap(lacking, ages));
    }

    /** Tells whether a year is lacking at all ages. */
    public boolean lacksAll(Stratum stratum, int year) {
        return has(stratum, year, What.YEAR, Span.ALL_AGES::equals);
    }

    /** Tells whether a count must be left out. A year of unknown births is left out at other ages than the fertile too. */
    public boolean spoils(Stratum stratum, int year, Span ages, What what) {
        return has(stratum, year, what, lacking -> lacking.equals(FERTILE_AGES) || overlap(lacking, ages));
    }

    private boolean has(Stratum stratum, int year, What what, Predicate<Span> atAges) {
        for (Hole hole : holes.getOrDefault(stratum, Map.of()).getOrDefault(year, List.of())) {
            if (hole.what.implies(what) && atAges.test(hole.ages)) {
                return true;
            }
        }
        return false;
    }

    private static boolean overlap(Span lacking, Span ages) {
        return ages.isAbsent() || (lacking.from() < ages.end() && lacking.end() > ages.from());
    }

    /** Returns how many of some years lack something. */
    public int lacking(Stratum stratum, Years years, What what) {
        return (int) IntStream.range(years.from(), years.to())
                .filter(year -> lacks(stratum, year, what))
                .count();
    }

    /** Tells whether a stratum does not yet, or no longer, exist in a year. */
    public boolean isOutside(Stratum stratum, int year) {
        return lacks(stratum, year, What.OUTSIDE);
    }
}
