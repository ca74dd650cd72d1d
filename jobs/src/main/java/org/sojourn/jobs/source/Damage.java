package org.sojourn.jobs.source;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.sojourn.jobs.Refusal;

/** Tells a damaged file, which no retry mends, from a failing file system. */
final class Damage {
    private Damage() {}

    /** Refuses a damaged file; returns any other fault, which a retry may mend. A decoder's words may quote the data. */
    static IOException explained(String file, String kind, Exception fault) {
        if (fault instanceof Refusal refusal) {
            throw refusal;
        }
        if (isInData(fault)) {
            throw Refusal.data(file + " is a " + kind + " file that is damaged or cut short. Copy or export it again.");
        }
        return fault instanceof IOException failure ? failure : new IOException(fault);
    }

    /** Tells whether a fault arose in decoding bytes, or at their early end, and not in fetching them. */
    private static boolean isInData(Exception fault) {
        Throwable cause = ExceptionUtils.getRootCause(fault);
        return cause instanceof EOFException
                || Arrays.stream(cause.getStackTrace())
                        .map(StackTraceElement::getClassName)
                        .noneMatch(name ->
                                name.startsWith("org.apache.hadoop.fs.") || name.startsWith("org.apache.hadoop.hdfs."));
    }
}
