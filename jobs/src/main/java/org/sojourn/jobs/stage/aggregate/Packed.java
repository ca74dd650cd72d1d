package org.sojourn.jobs.stage.aggregate;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * How a record lies in a block of {@code long}s on its way through the shuffle: a header, the person's whole id, and a
 * body. Shuffling blocks costs a fraction of what shuffling rows does.
 *
 * <pre>
 * header  event type (11 bits), length in words (10), bytes of a text id or 0 (9), kind (2), row in the split (32)
 * id      the number, or the text's UTF-8 bytes, eight to a word
 * person  birth | entry;  end | state since;  stratum | state;  then day | event type for each date column
 * spell   birth | start;  end | end state;    stratum | state
 * event   day | children, state + 1, region + 1;  then the sequence, if it has one
 * claim   as an event, but with birth | stratum before the sequence
 * </pre>
 *
 * Strata and regions are numbered within the split; the {@link Codebook} translates them.
 */
final class Packed {
    static final int PERSON = 0;
    static final int EVENT = 1;
    static final int SPELL = 2;

    /** An event of a register without persons, which also says who its person is. */
    static final int CLAIM = 3;

    /** In place of a claim's event type: the row has a code that is ignored. */
    static final int IGNORED = 2047;

    /** In place of a claim's event type: the row is an entry, and was rejected. */
    static final int REJECTED_ENTRY = 2046;

    static final int MAX_ID_BYTES = 256;
    static final int MAX_CHILDREN = 20;
    static final int MAX_REGIONS = 10_000;
    static final int MAX_DATE_COLUMNS = 200;

    /** The words of a person's or spell's body, without date columns. */
    static final int FIXED_WORDS = 3;

    /** No record is longer. */
    static final int MAX_WORDS = 1 + MAX_ID_BYTES / 8 + FIXED_WORDS + MAX_DATE_COLUMNS;

    private Packed() {}

    static long header(int kind, long row, int idBytes, int length, int eventType) {
        return (long) eventType << 53 | (long) length << 43 | (long) idBytes << 34 | (long) kind << 32 | row;
    }

    static long row(long header) {
        return header & 0xFFFF_FFFFL;
    }

    static int kind(long header) {
        return (int) (header >>> 32) & 3;
    }

    static int length(long header) {
        return (int) (header >>> 43) & 1023;
    }

    static int eventType(long header) {
        return (int) (header >>> 53);
    }

    /** Returns where the body of the record at a place starts. */
    static int body(long[] words, int at) {
        return at + 1 + idWords(idBytes(words[at]));
    }

    static long pair(int high, int low) {
        return (long) high << 32 | (low & 0xFFFF_FFFFL);
    }

    static int high(long pair) {
        return (int) (pair >> 32);
    }

    static int low(long pair) {
        return (int) pair;
    }

    /** Packs what an event says beside its day and type; -1 is no state or region. */
    static int eventDetails(int children, int state, int region) {
        return children << 25 | (state + 1) << 14 | (region + 1);
    }

    static int children(int details) {
        return details >>> 25;
    }

    static int state(int details) {
        return (details >>> 14 & 2047) - 1;
    }

    static int region(int details) {
        return (details & 16383) - 1;
    }

    static int idWords(int idBytes) {
        return Math.max(1, (idBytes + 7) / 8);
    }

    static void putId(byte[] id, long[] words, int at) {
        for (int from = 0; from < id.length; from += 8) {
            long word = 0;
            for (int k = Math.min(id.length, from + 8) - 1; k >= from; k--) {
                word = word << 8 | (id[k] & 0xFF);
            }
            words[at + 1 + from / 8] = word;
        }
    }

    static String id(long[] words, int at) {
        byte[] id = new byte[idBytes(words[at])];
        for (int k = 0; k < id.length; k++) {
            id[k] = (byte) (words[at + 1 + k / 8] >>> (8 * (k % 8)));
        }
        return id.length == 0 ? Long.toString(words[at + 1]) : new String(id, StandardCharsets.UTF_8);
    }

    static boolean hasNumericId(long header) {
        return idBytes(header) == 0;
    }

    static boolean haveSameId(long[] words, int at, long[] other, int otherAt) {
        return idBytes(words[at]) == idBytes(other[otherAt])
                && Arrays.equals(words, at + 1, body(words, at), other, otherAt + 1, body(other, otherAt));
    }

    /** Mixes the id's words one after the other. Each step is one-to-one, so two numbers never share a hash. */
    static long hashOfId(long[] words, int at) {
        long hash = 0;
        for (int k = at + 1, end = body(words, at); k < end; k++) {
            hash = (hash ^ words[k]) * 0x9E3779B97F4A7C15L;
            hash = (hash ^ hash >>> 32) * 0xBF58476D1CE4E5B9L;
            hash ^= hash >>> 29;
        }
        return hash;
    }

    private static int idBytes(long header) {
        return (int) (header >>> 34) & 511;
    }
}
