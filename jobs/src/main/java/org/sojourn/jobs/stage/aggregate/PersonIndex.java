package org.sojourn.jobs.stage.aggregate;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.jobs.Refusal;
import org.sojourn.model.history.History;

/**
 * Brings together the records of each person in one partition, and orders the persons by group and cohort, so that the
 * counts being added to stay in the processor's cache. A record is known by its address: its block and its place there.
 */
final class PersonIndex {
    static final int MAX_RECORDS_PER_PERSON = 10_000;

    private static final int PLACE_MASK = (1 << Blocks.PLACE_BITS) - 1;
    private static final int COHORT_BITS = 14;

    private final Codebook codebook;
    private long[][] blocks = new long[64][];
    private int[] splits = new int[64];
    private int blockCount;
    private final List<int[]> personsOfBlocks = new ArrayList<>();
    private final int[] personsOfBlock = new int[1 << Blocks.PLACE_BITS];
    private final long[] hashesOfBlock = new long[1 << Blocks.PLACE_BITS];

    /** Two words a slot: the id's hash; and the person's number plus one, beside the first address. Zero is free. */
    private long[] slots = new long[1 << 12];

    private int[] sizes = new int[1 << 10];
    private int[] ranks = new int[1 << 10];
    private int personCount;
    private int recordCount;
    private int[] starts = new int[1];
    private int[] addresses = new int[0];

    @SuppressWarnings("UnusedVariable") // keeps the loads that fill the cache from being optimized away
    private long touched;

    PersonIndex(Codebook codebook) {
        this.codebook = codebook;
    }

    void add(Parcel.Block block) {
        long[] words = block.toWords();
        int base = Math.multiplyExact(blockCount, 1 << Blocks.PLACE_BITS);
        if (blockCount == blocks.length) {
            blocks = Arrays.copyOf(blocks, 2 * blockCount);
            splits = Arrays.copyOf(splits, 2 * blockCount);
        }
        blocks[blockCount] = words;
        splits[blockCount++] = block.split();
        int count = 0;
        for (int at = 0; at < words.length; at += Packed.length(words[at])) {
            hashesOfBlock[count++] = Packed.hashOfId(words, at);
        }
        reserve(count);
        // These loads do not wait for each other, as the look-ups below would.
        for (int k = 0; k < count; k++) {
            touched += slots[firstSlot(hashesOfBlock[k])];
        }
        for (int k = 0, at = 0; k < count; k++, at += Packed.length(words[at])) {
            personsOfBlock[k] = person(hashesOfBlock[k], words, at, base + at);
        }
        for (int k = 0, at = 0; k < count; k++, at += Packed.length(words[at])) {
            int person = personsOfBlock[k];
            if (++sizes[person] > MAX_RECORDS_PER_PERSON) {
                throw tooManyRecords(block.split(), words[at]);
            }
            if (Packed.kind(words[at]) != Packed.EVENT) {
                ranks[person] = rank(block.split(), words, at, ranks[person]);
            }
        }
        personsOfBlocks.add(Arrays.copyOf(personsOfBlock, count));
        recordCount += count;
    }

    /** Ends the adding, and puts the persons in order. */
    void arrange() {
        slots = new long[0];
        int[] order = new int[personCount];
        Arrays.setAll(order, person -> person);
        order = sorted(order, 0, COHORT_BITS);
        order = sorted(order, COHORT_BITS, Integer.SIZE - 1 - COHORT_BITS);
        starts = new int[personCount + 1];
        int[] next = ranks;
        for (int k = 0; k < personCount; k++) {
            next[order[k]] = starts[k];
            starts[k + 1] = starts[k] + sizes[order[k]];
        }
        addresses = new int[recordCount];
        for (int block = 0; block < blockCount; block++) {
            long[] words = blocks[block];
            int at = 0;
            for (int person : personsOfBlocks.get(block)) {
                addresses[next[person]++] = block << Blocks.PLACE_BITS | at;
                at += Packed.length(words[at]);
            }
        }
        personsOfBlocks.clear();
    }

    int personCount() {
        return personCount;
    }

    /** Returns the first of a person's records, which end where the next person's start. */
    int firstRecord(int person) {
        return starts[person];
    }

    long[] words(int record) {
        return blocks[addresses[record] >>> Blocks.PLACE_BITS];
    }

    int split(int record) {
        return splits[addresses[record] >>> Blocks.PLACE_BITS];
    }

    int place(int record) {
        return addresses[record] & PLACE_MASK;
    }

    /** Draws the records of some persons into the cache, all at once. */
    void prefetch(int fromPerson, int toPerson) {
        for (int record = starts[fromPerson]; record < starts[toPerson]; record++) {
            long[] words = words(record);
            touched += words[place(record)] + words[place(record) + 2];
        }
    }

    /** Sorts persons by some bits of their ranks, by counting, and keeps the order of equals. */
    private int[] sorted(int[] persons, int shift, int bits) {
        int mask = (1 << bits) - 1;
        int[] next = new int[mask + 2];
        for (int person = 0; person < personCount; person++) {
            next[((ranks[person] >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit <= mask; digit++) {
            next[digit + 1] += next[digit];
        }
        int[] sorted = new int[personCount];
        for (int person : persons) {
            sorted[next[(ranks[person] >>> shift) & mask]++] = person;
        }
        return sorted;
    }

    private int person(long hash, long[] words, int at, int address) {
        boolean numeric = Packed.hasNumericId(words[at]);
        for (int slot = firstSlot(hash); ; slot = (slot + 2) & (slots.length - 1)) {
            long entry = slots[slot + 1];
            if (entry == 0) {
                slots[slot] = hash;
                // Numbers with one hash are the same number, so they need no address to be compared at.
                slots[slot + 1] = Packed.pair(++personCount, numeric ? -1 : address);
                return personCount - 1;
            }
            int first = Packed.low(entry);
            if (slots[slot] == hash && (first < 0 ? numeric : hasIdAt(first, words, at))) {
                return Packed.high(entry) - 1;
            }
        }
    }

    private boolean hasIdAt(int address, long[] words, int at) {
        return Packed.haveSameId(blocks[address >>> Blocks.PLACE_BITS], address & PLACE_MASK, words, at);
    }

    private int firstSlot(long hash) {
        return (int) hash & (slots.length - 2);
    }

    private void reserve(int more) {
        while (personCount + more > sizes.length) {
            sizes = Arrays.copyOf(sizes, 2 * sizes.length);
            ranks = Arrays.copyOf(ranks, sizes.length);
        }
        while (3L * (personCount + more) > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (int k = 0; k < old.length; k += 2) {
                if (old[k + 1] != 0) {
                    int slot = firstSlot(old[k]);
                    while (slots[slot + 1] != 0) {
                        slot = (slot + 2) & (slots.length - 1);
                    }
                    slots[slot] = old[k];
                    slots[slot + 1] = old[k + 1];
                }
            }
        }
    }

    /** A claim may leave out the birth or the group, which then stay as an earlier record gave them. */
    private int rank(int split, long[] words, int at, int earlier) {
        int body = Packed.body(words, at);
        boolean isClaim = Packed.kind(words[at]) == Packed.CLAIM;
        int birth = Packed.high(words[isClaim ? body + 1 : body]);
        int group =
                codebook.groupOfStratum(split, isClaim ? Packed.low(words[body + 1]) : Packed.high(words[body + 2]));
        int cohort =
                birth == History.UNKNOWN ? earlier : LocalDate.ofEpochDay(birth).getYear();
        return (codebook.isWhole(group) ? group : earlier >>> COHORT_BITS) << COHORT_BITS
                | (cohort & ((1 << COHORT_BITS) - 1));
    }

    private Refusal tooManyRecords(int split, long header) {
        return Refusal.data(codebook.file(split) + ", row " + codebook.row(split, Packed.row(header))
                + ": this row's person_id has more than the " + MAX_RECORDS_PER_PERSON
                + " records that one person may have. If it is a placeholder for unknown persons, leave it empty;"
                + " otherwise check that person_id is the right column.");
    }
}
