package org.sojourn.jobs.stage.aggregate;

import java.util.function.BiConsumer;

/** Collects a split's records into a block for each partition, by the hash of the person's id. */
final class Blocks {
    /** No block is longer, so a place in one fits in this many bits. */
    static final int PLACE_BITS = 13;

    private static final int WORDS_PER_TASK = 1 << 22;

    private final int split;
    private final BiConsumer<Integer, Parcel> out;
    private final int capacity;
    private final long[][] open;
    private final int[] filled;

    Blocks(int split, int partitions, BiConsumer<Integer, Parcel> out) {
        this.split = split;
        this.out = out;
        capacity = Math.max(Packed.MAX_WORDS, Math.min(1 << PLACE_BITS, WORDS_PER_TASK / partitions));
        open = new long[partitions][];
        filled = new int[partitions];
    }

    /** Copies the record that starts an array. */
    void add(long[] record) {
        int partition = (int) (((Packed.hashOfId(record, 0) >>> 32) * filled.length) >>> 32);
        int length = Packed.length(record[0]);
        if (filled[partition] + length > capacity) {
            send(partition);
        }
        if (open[partition] == null) {
            open[partition] = new long[capacity];
        }
        System.arraycopy(record, 0, open[partition], filled[partition], length);
        filled[partition] += length;
    }

    void finish() {
        for (int partition = 0; partition < filled.length; partition++) {
            if (filled[partition] > 0) {
                send(partition);
            }
        }
    }

    private void send(int partition) {
        out.accept(partition, Parcel.Block.of(split, open[partition], filled[partition]));
        filled[partition] = 0;
    }
}
