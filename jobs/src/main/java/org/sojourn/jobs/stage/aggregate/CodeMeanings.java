package org.sojourn.jobs.stage.aggregate;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.sojourn.jobs.input.Records;

/** The numbers that the codes of one column stand for, each looked up once. */
final class CodeMeanings {
    /** The meaning of an empty value. */
    static final int EMPTY = Integer.MIN_VALUE + 1;

    private static final int UNSEEN = Integer.MAX_VALUE;

    private final Records records;
    private final int field;
    private final ToIntFunction<String> lookUp;
    private int[] meanings = new int[0];

    CodeMeanings(Records records, int field, ToIntFunction<String> lookUp) {
        this.records = records;
        this.field = field;
        this.lookUp = lookUp;
    }

    int field() {
        return field;
    }

    /** Returns the meaning of the present row's code. */
    int get() {
        int code = field < 0 ? -1 : records.code(field);
        if (code < 0) {
            return EMPTY;
        }
        if (code >= meanings.length) {
            int seen = meanings.length;
            meanings = Arrays.copyOf(meanings, 2 * code + 1);
            Arrays.fill(meanings, seen, meanings.length, UNSEEN);
        }
        if (meanings[code] == UNSEEN) {
            meanings[code] = lookUp.applyAsInt(records.codeText(field, code));
        }
        return meanings[code];
    }
}
