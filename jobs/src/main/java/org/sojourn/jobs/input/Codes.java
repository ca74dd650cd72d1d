package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.jobs.source.RawValue;

/** Numbers the texts of one column from 0, and finds the number of a cell seen before without decoding it. */
final class Codes {
    static final int UNSEEN = -2;

    private final List<String> texts = new ArrayList<>();
    private final Map<String, Integer> byText = new HashMap<>();

    // Open addressing, at most half full. A key is a cell's bytes or, with no bytes, its number.
    private RawValue[] keys = new RawValue[64];
    private int size;

    /** Returns the code of a cell that is not NULL, or {@link #UNSEEN}. */
    int find(RawValue cell) {
        RawValue key = keys[slot(cell)];
        return key == null ? UNSEEN : key.meaning();
    }

    /** Notes what a cell says, and returns its code: -1 for an empty text. */
    int add(RawValue cell, String text) {
        RawValue key = cell.detached();
        key.remember(text.isEmpty() ? -1 : byText.computeIfAbsent(text, added -> texts.size()));
        if (key.meaning() == texts.size()) {
            texts.add(text);
        }
        keys[slot(key)] = key;
        if (++size * 2 > keys.length) {
            RawValue[] old = keys;
            keys = new RawValue[old.length * 2];
            for (RawValue kept : old) {
                if (kept != null) {
                    keys[slot(kept)] = kept;
                }
            }
        }
        return key.meaning();
    }

    String text(int code) {
        return texts.get(code);
    }

    private int slot(RawValue cell) {
        int hash = 0;
        if (cell.type() == RawValue.Type.TEXT) {
            for (int at = cell.from(); at < cell.to(); at++) {
                hash = 31 * hash + cell.bytes()[at];
            }
        } else {
            hash = Long.hashCode(cell.integer());
        }
        int slot = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(keys.length - 1);
        while (keys[slot] != null && !same(keys[slot], cell)) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private static boolean same(RawValue key, RawValue cell) {
        return key.type() == cell.type()
                && (key.type() == RawValue.Type.TEXT
                        ? Arrays.equals(key.bytes(), key.from(), key.to(), cell.bytes(), cell.from(), cell.to())
                        : key.integer() == cell.integer());
    }
}
