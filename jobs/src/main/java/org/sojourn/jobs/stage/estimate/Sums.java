package org.sojourn.jobs.stage.estimate;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Sums by positive key, in an open hash table. Each is held as a whole part and a fraction in units of 2⁻⁶², so that the
 * order of adding changes no bit of it.
 */
final class Sums {
    /** The sums packed for a shuffle. The fractions are empty where all are zero. */
    static final class Block implements Serializable {
        private static final long serialVersionUID = 1;

        final long[] keys;
        private final long[] wholes;
        private final long[] fractions;

        private Block(long[] keys, long[] wholes, long[] fractions) {
            this.keys = keys;
            this.wholes = wholes;
            this.fractions = fractions;
        }
    }

    private static final int FRACTION_BITS = 62;
    private static final double UNIT = 0x1p62;
    private static final int STRIDE = 3;

    private long[] table = new long[16 * STRIDE];
    private int size;

    int size() {
        return size;
    }

    void add(long key, double amount) {
        double whole = Math.floor(amount);
        add(key, (long) whole, (long) ((amount - whole) * UNIT));
    }

    void addAll(Block block) {
        for (int k = 0; k < block.keys.length; k++) {
            add(block.keys[k], block.wholes[k], block.fractions.length == 0 ? 0 : block.fractions[k]);
        }
    }

    /** Returns a sum; 0 for a key that was never added. */
    double get(long key) {
        int at = find(key);
        return (double) table[at + 1] + (double) table[at + 2] / UNIT;
    }

    long[] sortedKeys() {
        long[] keys = new long[size];
        for (int at = 0, k = 0; at < table.length; at += STRIDE) {
            if (table[at] != 0) {
                keys[k++] = table[at];
            }
        }
        Arrays.sort(keys);
        return keys;
    }

    Block pack() {
        long[] keys = sortedKeys();
        long[] wholes = new long[size];
        long[] fractions = new long[size];
        boolean fractional = false;
        for (int k = 0; k < size; k++) {
            int at = find(keys[k]);
            wholes[k] = table[at + 1];
            fractions[k] = table[at + 2];
            fractional |= fractions[k] != 0;
        }
        return new Block(keys, wholes, fractional ? fractions : new long[0]);
    }

    private void add(long key, long whole, long fraction) {
        int at = find(key);
        long sum = table[at + 2] + fraction;
        table[at + 1] += whole + (sum >>> FRACTION_BITS);
        table[at + 2] = sum & ((1L << FRACTION_BITS) - 1);
        if (table[at] == 0) {
            table[at] = key;
            if (++size * 2 * STRIDE > table.length) {
                grow();
            }
        }
    }

    private int find(long key) {
        int mask = table.length / STRIDE - 1;
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (table[slot * STRIDE] != key && table[slot * STRIDE] != 0) {
            slot = (slot + 1) & mask;
        }
        return slot * STRIDE;
    }

    private void grow() {
        long[] old = table;
        table = new long[2 * old.length];
        for (int at = 0; at < old.length; at += STRIDE) {
            if (old[at] != 0) {
                System.arraycopy(old, at, table, find(old[at]), STRIDE);
            }
        }
    }
}
