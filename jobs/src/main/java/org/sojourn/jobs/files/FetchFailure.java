package org.sojourn.jobs.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.security.AccessControlException;

/** A file system did not deliver a file's bytes. That says nothing of the file's content, and a retry may mend it. */
public final class FetchFailure extends IOException {
    FetchFailure(String file, Throwable cause) {
        super(file + " could not be read: " + reason(ExceptionUtils.getRootCause(cause)), cause);
    }

    /** Tells whether a fault arose in fetching bytes, and not in decoding them. */
    public static boolean isBehind(Throwable fault) {
        return ExceptionUtils.indexOfType(fault, FetchFailure.class) >= 0 || isOutOfReach(fault);
    }

    /** Tells whether a fault says that a file is not there, or not for this user to read. */
    public static boolean isOutOfReach(Throwable fault) {
        return ExceptionUtils.stream(fault)
                .anyMatch(cause -> cause instanceof FileNotFoundException
                        || cause instanceof AccessDeniedException
                        || cause instanceof AccessControlException);
    }

    private static String reason(Throwable root) {
        return root.getMessage() == null
                ? root.getClass().getSimpleName()
                : root.getMessage().lines().findFirst().orElse("");
    }
}
