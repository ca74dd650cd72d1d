package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Events and exposure by age group and live state: what rates are estimated from, in a form that can be added up.
 *
 * <p>Sums do not depend on the order in which their terms were given. The counts lie in two flat arrays, so that
 * millions of cells are cheap to hold and to send.
 */
public final class Experience implements Serializable {
    private static final long serialVersionUID = 1;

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

    // A key holds the age group, the state and the item, 21 bits each. The items are:
    static final int EXPOSURE = 0;
    static final int EMPTIED = 1;
    static final int NOT_CONVERGED = 2;
    static final int EXIT = 3;
    static final int MOVE = 4;
    static final int CONFINEMENT = 5; // plus the multiplicity
    static final int TRANSITION = 1 << 20; // plus the destination

    private static final int BITS = 21;
    private static final int MASK = (1 << BITS) - 1;
    private static final int DROPPED = -1;

    private final double[] from;
    private final double[] to;
    private final long[] keys;
    private final double[] amounts;

    private Experience(List<Ages> ages, long[] keys, double[] amounts) {
        from = ages.stream().mapToDouble(Ages::from).toArray();
        to = ages.stream().mapToDouble(Ages::to).toArray();
        this.keys = keys;
        this.amounts = amounts;
    }

    public static Builder builder() {
        return new Builder();
    }

    public static Experience sum(Iterable<Experience> parts) {
        Builder sum = builder();
        for (Experience part : parts) {
            sum.addAll(part, part.ages(), state -> state, (state, item) -> item);
        }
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
        Tally tally = new Tally().add(this, group, state);
        return tally.exposure() > 0 ? tally.rates() : null;
    }

    /** Returns the experience of a process with the states alive and dead: the sum over the live states of a space. */
    public Experience overStates(StateSpace states) {
        return recoded(
                state -> 0,
                (state, item) ->
                        item < TRANSITION ? item : states.isLive(item - TRANSITION) ? DROPPED : TRANSITION + 1);
    }

    /** Returns this with other states and items; an item of {@link #DROPPED} is left out. */
    Experience recoded(IntUnaryOperator states, IntBinaryOperator items) {
        return builder().addAll(this, ages(), states, items).build();
    }

    /**
     * Returns the sums over the intervals between rising bounds, every one of which becomes an age group. A group goes
     * whole to the interval that holds its middle, or else to the nearest.
     */
    Experience onto(double[] bounds) {
        Builder regrouped = builder();
        for (int x = 0; x + 1 < bounds.length; x++) {
            regrouped.at(new Ages(bounds[x], bounds[x + 1]), 0);
        }
        List<Ages> targets = new ArrayList<>();
        for (Ages ages : ages()) {
            int found = Arrays.binarySearch(bounds, ages.middle());
            int x = Math.max(0, Math.min(bounds.length - 2, found >= 0 ? found : -found - 2));
            targets.add(new Ages(bounds[x], bounds[x + 1]));
        }
        return regrouped
                .addAll(this, targets, state -> state, (state, item) -> item)
                .build();
    }

    /** Tells whether anyone of any age went from one state to another. */
    public boolean hasTransitions(int origin, int destination) {
        for (int group = 0; group < from.length; group++) {
            if (amount(group, origin, TRANSITION + destination) > 0) {
                return true;
            }
        }
        return false;
    }

    double amount(int group, int state, int item) {
        int entry = Arrays.binarySearch(keys, key(group, state, item));
        return entry < 0 ? 0 : amounts[entry];
    }

    /** Returns the first entry of a state in a group. Its entries end where those of the next state begin. */
    int firstEntry(int group, int state) {
        int entry = Arrays.binarySearch(keys, key(group, state, 0));
        return entry < 0 ? -entry - 1 : entry;
    }

    int itemOf(int entry) {
        return (int) keys[entry] & MASK;
    }

    double amountOf(int entry) {
        return amounts[entry];
    }

    private static long key(int group, int state, int item) {
        return ((long) group << (2 * BITS)) | ((long) state << BITS) | item;
    }

    /** Collects counts for the ages and the state last named with {@link #at}. Each must be finite and not negative. */
    public static final class Builder {
        private final Map<Ages, Integer> groups = new HashMap<>();
        private long[] keys = new long[16];
        private double[] amounts = new double[16];
        private int size;
        private long slot = -1;

        private Builder() {}

        public Builder at(Ages ages, int state) {
            slot = key(group(ages), state, 0);
            return this;
        }

        public Builder exposure(double personYears) {
            return add(EXPOSURE, personYears);
        }

        public Builder transitions(int destination, double events) {
            return add(TRANSITION + destination, events);
        }

        public Builder exits(double events) {
            return add(EXIT, events);
        }

        public Builder moves(double events) {
            return add(MOVE, events);
        }

        public Builder confinements(int multiplicity, double events) {
            if (multiplicity < 1 || multiplicity >= TRANSITION - CONFINEMENT) {
                throw new IllegalArgumentException("A confinement cannot have " + multiplicity + " children");
            }
            return add(CONFINEMENT + multiplicity, events);
        }

        /** Notes that the exposure is a fallback, if the status is {@code EMPTIED} or {@code NOT_CONVERGED}. */
        public Builder status(Status status) {
            return switch (status) {
                case EMPTIED -> add(EMPTIED, 1);
                case NOT_CONVERGED -> add(NOT_CONVERGED, 1);
                default -> this;
            };
        }

        public Experience build() {
            List<Ages> ages =
                    groups.keySet().stream().sorted(Comparator.naturalOrder()).toList();
            long[] rank = new long[ages.size()];
            for (int place = 0; place < rank.length; place++) {
                rank[group(ages.get(place))] = key(place, 0, 0);
            }
            long[] ranked = new long[size];
            boolean rising = true;
            for (int k = 0; k < size; k++) {
                ranked[k] = rank[(int) (keys[k] >>> (2 * BITS))] | (keys[k] & key(0, MASK, MASK));
                rising &= k == 0 || ranked[k] > ranked[k - 1];
            }
            return rising ? new Experience(ages, ranked, Arrays.copyOf(amounts, size)) : summed(ages, ranked);
        }

        /** Adds up the amounts of each key from the smallest to the largest, so that their order has no effect. */
        private Experience summed(List<Ages> ages, long[] ranked) {
            long[] sorted = ranked.clone();
            Arrays.sort(sorted);
            int[] ends = new int[size];
            int distinct = 0;
            for (int k = 0; k < size; k++) {
                if (distinct == 0 || sorted[k] != sorted[distinct - 1]) {
                    ends[distinct] = k;
                    sorted[distinct++] = sorted[k];
                }
            }
            double[] terms = new double[size];
            for (int k = 0; k < size; k++) {
                terms[ends[Arrays.binarySearch(sorted, 0, distinct, ranked[k])]++] = amounts[k];
            }
            double[] sums = new double[distinct];
            for (int entry = 0, start = 0; entry < distinct; start = ends[entry++]) {
                Arrays.sort(terms, start, ends[entry]);
                for (int k = start; k < ends[entry]; k++) {
                    sums[entry] += terms[k];
                }
            }
            return new Experience(ages, Arrays.copyOf(sorted, distinct), sums);
        }

        private Builder addAll(Experience part, List<Ages> ages, IntUnaryOperator states, IntBinaryOperator items) {
            int[] numbers = ages.stream().mapToInt(this::group).toArray();
            for (int entry = 0; entry < part.keys.length; entry++) {
                int state = (int) (part.keys[entry] >>> BITS) & MASK;
                int item = items.applyAsInt(state, part.itemOf(entry));
                if (item != DROPPED) {
                    slot = key(numbers[(int) (part.keys[entry] >>> (2 * BITS))], states.applyAsInt(state), 0);
                    add(item, part.amounts[entry]);
                }
            }
            return this;
        }

        private int group(Ages ages) {
            return groups.computeIfAbsent(ages, added -> groups.size());
        }

        private Builder add(int item, double amount) {
            if (slot < 0) {
                throw new IllegalStateException("A count needs its ages and its state first");
            }
            if (!(amount >= 0 && amount < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("A count must be finite and not negative, not " + amount);
            }
            if (amount > 0) {
                if (size == keys.length) {
                    keys = Arrays.copyOf(keys, 2 * size);
                    amounts = Arrays.copyOf(amounts, 2 * size);
                }
                keys[size] = slot | item;
                amounts[size++] = amount;
            }
            return this;
        }
    }
}
