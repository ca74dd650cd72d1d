package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.FlowKind;

/**
 * Events and exposure by age group and live state: what rates are estimated from, in a form that can be added up.
 *
 * <p>Sums do not depend on the order in which their terms were given. The counts lie in flat arrays, so that millions
 * of cells are cheap to hold and to send.
 */
public final class Experience implements Serializable {
    private static final long serialVersionUID = 2;

    /**
     * The exact ages that a cell stands for.
     *
     * @param from negative for a period-cohort cell whose members are mostly not yet born
     * @param to infinite for an open age group
     */
    public record Ages(double from, double to) implements Comparable<Ages>, Serializable {
        @Override
        public int compareTo(Ages other) {
            return from == other.from ? Double.compare(to, other.to) : Double.compare(from, other.from);
        }

        /** Returns the middle age; for an open group, the first. */
        double middle() {
            return to == Double.POSITIVE_INFINITY ? from : (from + to) / 2;
        }
    }

    /** Receives what a {@link Builder} was given, summed by age interval and state. */
    public interface Visitor {
        void exposure(int interval, int state, double personYears);

        void unseen(int interval, int state, FlowKind kind, double personYears);

        void events(int interval, int state, Occurrence occurrence, double events);
    }

    private static final long DROPPED = 0;

    private final double[] from;
    private final double[] to;

    /** By {@link CellKey}, with the age group as its place. */
    private final KeyedSums.Sorted sums;

    private Experience(List<Ages> ages, KeyedSums.Sorted sums) {
        from = ages.stream().mapToDouble(Ages::from).toArray();
        to = ages.stream().mapToDouble(Ages::to).toArray();
        this.sums = sums;
    }

    public static Builder builder() {
        return new Builder();
    }

    public static Experience sum(Iterable<Experience> parts) {
        Builder sum = builder();
        parts.forEach(sum::add);
        return sum.build();
    }

    /** Returns the age groups, in rising order. */
    public List<Ages> ages() {
        return IntStream.range(0, from.length)
                .mapToObj(group -> new Ages(from[group], to[group]))
                .toList();
    }

    /** Returns the rates of a state in the group at a place in {@link #ages}; null where it has no exposure. */
    public @Nullable StateRates rates(int group, int state) {
        StateCounts counts = counts(group, state);
        return counts.exposure() > 0 ? counts.rates() : null;
    }

    /** Returns the experience of a process with the states alive and dead: the sum over the live states of a space. */
    public Experience overStates(StateSpace states) {
        return recoded(state -> 0, (origin, destination) -> states.isLive(destination) ? -1 : 1);
    }

    /** Returns this without the exposure in which births are not known. The rates of other events stay as they are. */
    public Experience ofParents() {
        if (IntStream.range(0, sums.size()).noneMatch(entry -> CellKey.measure(sums.key(entry)) == Measure.UNSEEN)) {
            return this;
        }
        KeyedSums seen = new KeyedSums(sums.size());
        sums.forEach((key, sum) -> {
            double all = sums.of(CellKey.of(CellKey.place(key), CellKey.state(key), Measure.EXPOSURE));
            double unseen = sums.of(CellKey.unseen(CellKey.place(key), CellKey.state(key), FlowKind.CHILDBIRTH));
            double share = unseen > 0 ? Math.max(0, 1 - unseen / all) : 1;
            boolean ofBirths = CellKey.kind(key) == FlowKind.CHILDBIRTH;
            if (share > 0 && !(ofBirths && CellKey.measure(key) == Measure.UNSEEN)) {
                seen.add(key, ofBirths ? sum : share * sum);
            }
        });
        return new Experience(ages(), seen.sorted());
    }

    /** Tells whether anyone of any age went from one state to another. */
    public boolean hasTransitions(int origin, int destination) {
        return IntStream.range(0, from.length)
                .anyMatch(group -> sums.of(CellKey.of(group, origin, FlowKind.TRANSITION, destination)) > 0);
    }

    /** Hands on the counts of each interval between rising bounds. A group goes whole to the one that holds its middle. */
    public void forEach(double[] bounds, Visitor visitor) {
        onto(bounds).sums.forEach((key, sum) -> {
            int interval = CellKey.place(key);
            int state = CellKey.state(key);
            switch (CellKey.measure(key)) {
                case EXPOSURE -> visitor.exposure(interval, state, sum);
                case UNSEEN -> visitor.unseen(interval, state, CellKey.kind(key), sum);
                case EVENTS ->
                    visitor.events(interval, state, new Occurrence(CellKey.kind(key), CellKey.target(key)), sum);
                default -> {}
            }
        });
    }

    StateCounts counts(int group, int state) {
        StateCounts counts = new StateCounts();
        long end = CellKey.first(group, state + 1);
        for (int entry = sums.ceiling(CellKey.first(group, state));
                entry < sums.size() && sums.key(entry) < end;
                entry++) {
            counts.add(sums.key(entry), sums.sum(entry));
        }
        return counts;
    }

    /** Returns this with other states, and other destinations by origin; a transition to -1 is left out. */
    Experience recoded(IntUnaryOperator states, IntBinaryOperator destinations) {
        LongUnaryOperator recoding = key -> {
            long moved = CellKey.moved(key, CellKey.place(key), states.applyAsInt(CellKey.state(key)));
            if (CellKey.measure(key) != Measure.EVENTS || CellKey.kind(key) != FlowKind.TRANSITION) {
                return moved;
            }
            int destination = destinations.applyAsInt(CellKey.state(key), CellKey.target(key));
            return destination < 0 ? DROPPED : CellKey.withTarget(moved, destination);
        };
        return new Experience(
                ages(), addTo(new KeyedSums(sums.size()), recoding).sorted());
    }

    /**
     * Returns the sums over the intervals between rising bounds, every one of which becomes an age group. A group goes
     * whole to the interval that holds its middle, or else to the nearest.
     */
    Experience onto(double[] bounds) {
        List<Ages> intervals = IntStream.range(1, bounds.length)
                .mapToObj(x -> new Ages(bounds[x - 1], bounds[x]))
                .toList();
        int[] places = ages().stream()
                .mapToInt(ages -> Arrays.binarySearch(bounds, ages.middle()))
                .map(found -> Math.max(0, Math.min(bounds.length - 2, found >= 0 ? found : -found - 2)))
                .toArray();
        return regrouped(intervals, places);
    }

    /** Returns the sums over other age groups, given the place among them of each of the present ones. */
    private Experience regrouped(List<Ages> groups, int[] places) {
        boolean same = IntStream.range(0, places.length).allMatch(group -> places[group] == group);
        return new Experience(
                groups,
                same ? sums : addTo(new KeyedSums(sums.size()), to(places)).sorted());
    }

    private static LongUnaryOperator to(int[] places) {
        return key -> CellKey.moved(key, places[CellKey.place(key)], CellKey.state(key));
    }

    private KeyedSums addTo(KeyedSums total, LongUnaryOperator keys) {
        for (int entry = 0; entry < sums.size(); entry++) {
            long key = keys.applyAsLong(sums.key(entry));
            if (key != DROPPED) {
                total.add(key, sums, entry);
            }
        }
        return total;
    }

    /** Collects counts for the ages and the state last named with {@link #at}. Each must be finite and not negative. */
    public static final class Builder {
        /** The age groups, numbered as they come. */
        private final Map<Ages, Integer> groups = new LinkedHashMap<>();

        private final KeyedSums sums = new KeyedSums(16);
        private int group = -1;
        private int state;

        private Builder() {}

        public Builder at(Ages ages, int state) {
            group = number(ages);
            this.state = state;
            return this;
        }

        public Builder exposure(double personYears) {
            return add(CellKey.of(group, state, Measure.EXPOSURE), personYears);
        }

        /** Notes that a kind of event is not known in a part of the exposure, which then does not count in its rate. */
        public Builder unseen(FlowKind kind, double personYears) {
            return add(CellKey.unseen(group, state, kind), personYears);
        }

        public Builder transitions(int destination, double events) {
            return add(Occurrence.transition(destination), events);
        }

        public Builder exits(double events) {
            return add(Occurrence.EXIT, events);
        }

        public Builder moves(double events) {
            return add(Occurrence.MOVE, events);
        }

        public Builder confinements(int multiplicity, double events) {
            return add(Occurrence.confinement(multiplicity), events);
        }

        public Builder add(Occurrence occurrence, double events) {
            if (occurrence.target() < 0 || occurrence.target() >= CellKey.LIMIT) {
                throw new IllegalArgumentException("There can be no count of " + occurrence);
            }
            return add(CellKey.of(group, state, occurrence.kind(), occurrence.target()), events);
        }

        /** Adds all the counts of another, at their own ages and states. */
        public Builder add(Experience part) {
            part.addTo(sums, to(part.ages().stream().mapToInt(this::number).toArray()));
            return this;
        }

        /** Notes that the exposure is a fallback, if the status is {@code EMPTIED} or {@code NOT_CONVERGED}. */
        public Builder status(Status status) {
            return switch (status) {
                case EMPTIED -> add(CellKey.of(group, state, Measure.EMPTIED), 1);
                case NOT_CONVERGED -> add(CellKey.of(group, state, Measure.NOT_CONVERGED), 1);
                default -> this;
            };
        }

        public Experience build() {
            List<Ages> unsorted = List.copyOf(groups.keySet());
            List<Ages> rising =
                    unsorted.stream().sorted(Comparator.naturalOrder()).toList();
            int[] places = unsorted.stream()
                    .mapToInt(ages -> Collections.binarySearch(rising, ages))
                    .toArray();
            return new Experience(unsorted, sums.sorted()).regrouped(rising, places);
        }

        private int number(Ages ages) {
            return groups.computeIfAbsent(ages, added -> groups.size());
        }

        private Builder add(long key, double amount) {
            if (group < 0 || state < 0 || state >= CellKey.LIMIT) {
                throw new IllegalStateException("A count needs its ages and its state first");
            }
            if (!(amount >= 0 && amount < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("A count must be finite and not negative, not " + amount);
            }
            if (amount > 0) {
                sums.add(key, amount);
            }
            return this;
        }
    }
}
