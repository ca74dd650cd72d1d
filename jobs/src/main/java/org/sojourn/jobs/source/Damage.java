package org.sojourn.jobs.source;

import java.io.EOFException;
import java.util.Arrays;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Tells a damaged file, which no retry mends, from a failing file system. */
final class Damage {
    private Damage() {}

    /** Tells whether a fault arose in decoding bytes, or at their early end, and not in fetching them. */
    static boolean isInData(Exception fault) {
        Throwable cause = ExceptionUtils.getRootCause(fault);
        return cause instanceof EOFException
                || Arrays.stream(cause.getStackTrace())
                        .map(StackTraceElement::getClassName)
                        .noneMatch(name ->
                                name.startsWith("org.apache.hadoop.fs.") || name.startsWith("org.apache.hadoop.hdfs."));
    }
}
