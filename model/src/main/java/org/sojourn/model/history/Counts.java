package org.sojourn.model.history;

/** Sums by a key that is not zero: a hash table of primitives, since a tally adds to it for every event. */
final class Counts {
    private long[] slots;
    private int size;

    Counts(int expected) {
        slots = new long[8 * Integer.highestOneBit(Math.max(2, expected))];
    }

    void add(long key, long amount) {
        if (amount == 0) {
            return;
        }
        int slot = find(key);
        slots[slot + 1] += amount;
        if (slots[slot] == 0) {
            slots[slot] = key;
            if (++size * 4 > slots.length) {
                grow();
            }
        }
    }

    /** Returns each key followed by its sum, in no particular order. */
    long[] toPairs() {
        long[] pairs = new long[2 * size];
        for (int slot = 0, next = 0; slot < slots.length; slot += 2) {
            if (slots[slot] != 0) {
                pairs[next++] = slots[slot];
                pairs[next++] = slots[slot + 1];
            }
        }
        return pairs;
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
        slots = new long[2 * old.length];
        for (int k = 0; k < old.length; k += 2) {
            if (old[k] != 0) {
                int slot = find(old[k]);
                slots[slot] = old[k];
                slots[slot + 1] = old[k + 1];
            }
        }
    }
}
