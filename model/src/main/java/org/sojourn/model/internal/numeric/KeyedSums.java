package org.sojourn.model.internal.numeric;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Sums by a key that is not zero, in a hash table of primitives.
 *
 * <p>Each sum is held as a whole part and a fraction in units of 2⁻⁶², so that neither the order of its terms nor their
 * grouping into partial sums changes a bit of it. Sums must stay within the range of a {@code long}.
 */
public final class KeyedSums implements Serializable {
    private static final int FRACTION_BITS = 62;
    private static final double UNIT = 0x1p62;
    private static final long[] NONE = {};

    /** Receives sums. */
    @FunctionalInterface
    public interface Visitor {
        void visit(long key, double sum);
    }

    /** Finished sums in the order of their keys, in flat arrays that are cheap to hold and to send. */
    public static final class Sorted implements Serializable {
        private final long[] keys;
        private final long[] wholes;
        private final long[] fractions;

        private Sorted(long[] keys, long[] wholes, long[] fractions) {
            this.keys = keys;
            this.wholes = wholes;
            this.fractions = fractions;
        }

        public int size() {
            return keys.length;
        }

        public long key(int entry) {
            return keys[entry];
        }

        public double sum(int entry) {
            return (double) wholes[entry] + (double) fraction(entry) / UNIT;
        }

        /** Returns the first entry whose key is not below this one. */
        public int ceiling(long key) {
            int entry = Arrays.binarySearch(keys, key);
            return entry < 0 ? -entry - 1 : entry;
        }

        /** Returns the sum of a key; 0 if it was never added. */
        public double of(long key) {
            int entry = Arrays.binarySearch(keys, key);
            return entry < 0 ? 0 : sum(entry);
        }

        public void forEach(Visitor visitor) {
            for (int entry = 0; entry < keys.length; entry++) {
                visitor.visit(keys[entry], sum(entry));
            }
        }

        /** Returns each key followed by the whole part of its sum. */
        public long[] toPairs() {
            long[] pairs = new long[2 * keys.length];
            Arrays.setAll(pairs, k -> k % 2 == 0 ? keys[k / 2] : wholes[k / 2]);
            return pairs;
        }

        private long fraction(int entry) {
            return fractions.length == 0 ? 0 : fractions[entry];
        }
    }

    /** Each key, followed by the whole part of its sum. */
    private long[] slots;

    /** One for each pair of slots; none until a term has a fraction. */
    private long[] fractions = NONE;

    private int size;

    public KeyedSums(int expectedKeys) {
        slots = new long[8 * Integer.highestOneBit(Math.max(2, expectedKeys))];
    }

    public int size() {
        return size;
    }

    /** Adds a whole number. Zero makes no entry. */
    public void addWhole(long key, long amount) {
        if (amount != 0) {
            add(key, amount, 0);
        }
    }

    /** Adds a number. Zero too makes an entry, which tells that the key was seen. */
    public void add(long key, double amount) {
        if (!(Math.abs(amount) < UNIT)) {
            throw new IllegalArgumentException("A count must lie within ±4e18, unlike " + amount);
        }
        double whole = Math.floor(amount);
        add(key, (long) whole, (long) ((amount - whole) * UNIT));
    }

    /** Adds a finished sum under a key of choice, with no rounding. */
    public void add(long key, Sorted sums, int entry) {
        add(key, sums.wholes[entry], sums.fraction(entry));
    }

    public KeyedSums addAll(Sorted sums) {
        for (int entry = 0; entry < sums.size(); entry++) {
            add(sums.key(entry), sums, entry);
        }
        return this;
    }

    /** Returns the whole part of a sum; 0 for a key that was never added. */
    public long whole(long key) {
        return slots[find(key) + 1];
    }

    /** Returns each key followed by the whole part of its sum, in no particular order. */
    public long[] toPairs() {
        long[] pairs = new long[2 * size];
        for (int slot = 0, next = 0; slot < slots.length; slot += 2) {
            if (slots[slot] != 0) {
                pairs[next++] = slots[slot];
                pairs[next++] = slots[slot + 1];
            }
        }
        return pairs;
    }

    public Sorted sorted() {
        long[] keys = new long[size];
        for (int slot = 0, next = 0; slot < slots.length; slot += 2) {
            if (slots[slot] != 0) {
                keys[next++] = slots[slot];
            }
        }
        Arrays.sort(keys);
        Sorted sorted = new Sorted(keys, new long[size], fractions.length == 0 ? NONE : new long[size]);
        for (int entry = 0; entry < size; entry++) {
            int slot = find(keys[entry]);
            sorted.wholes[entry] = slots[slot + 1];
            if (fractions.length > 0) {
                sorted.fractions[entry] = fractions[slot / 2];
            }
        }
        return sorted;
    }

    private void add(long key, long whole, long fraction) {
        int slot = find(key);
        slots[slot + 1] += fraction == 0 ? whole : whole + addFraction(slot, fraction);
        if (slots[slot] == 0) {
            slots[slot] = key;
            if (++size * 4 > slots.length) {
                grow();
            }
        }
    }

    /** Returns what is carried to the whole part. */
    private long addFraction(int slot, long fraction) {
        if (fractions.length == 0) {
            fractions = new long[slots.length / 2];
        }
        long sum = fractions[slot / 2] + fraction;
        fractions[slot / 2] = sum & ((1L << FRACTION_BITS) - 1);
        return sum >>> FRACTION_BITS;
    }

    private int find(long key) {
        int mask = slots.length - 2;
        // The table's size salts the hash: keys copied in one table's order would otherwise crowd a smaller one.
        long mixed = (key + mask) * 0x9E3779B97F4A7C15L;
        int slot = (int) (((mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L) >>> 32) & mask;
        while (slots[slot] != 0 && slots[slot] != key) {
            slot = (slot + 2) & mask;
        }
        return slot;
    }

    private void grow() {
        long[] old = slots;
        long[] oldFractions = fractions;
        slots = new long[2 * old.length];
        fractions = oldFractions.length == 0 ? NONE : new long[old.length];
        for (int k = 0; k < old.length; k += 2) {
            if (old[k] != 0) {
                int slot = find(old[k]);
                slots[slot] = old[k];
                slots[slot + 1] = old[k + 1];
                if (fractions.length > 0) {
                    fractions[slot / 2] = oldFractions[k / 2];
                }
            }
        }
    }
}
