package org.sojourn.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.LoggerFactory;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.FetchFailure;
import org.sojourn.model.internal.counts.ImpossibleCounts;

/** Turns whatever ended a command into one message and an exit code. */
final class Failure {
    private Failure() {}

    static int report(Throwable thrown, SparkLog log, PrintWriter err) {
        Refusal refusal = explain(thrown);
        err.println("sojourn: " + refusal.getMessage());
        if (refusal.exitCode() == 1) {
            LoggerFactory.getLogger(Failure.class).error("The command failed", thrown);
            log.file().ifPresent(file -> err.println("The log is in " + file));
        }
        return refusal.exitCode();
    }

    private static Refusal explain(Throwable thrown) {
        List<Throwable> causes = ExceptionUtils.getThrowableList(thrown);
        for (Throwable cause : causes) {
            String message = String.valueOf(cause.getMessage());
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
            if (cause instanceof ImpossibleCounts) {
                return Refusal.data(message);
            }
            if (message.contains("No space left on device")
                    || message.contains("quota exceeded")
                    || cause.getClass().getSimpleName().contains("QuotaExceeded")) {
                return Refusal.passing("The disk is full. Free space in the output folder and in Spark's scratch folder"
                        + " (spark.local.dir), and run again. The former output is unchanged.");
            }
            if (cause instanceof FetchFailure) {
                return Refusal.passing(message + ". Check the disk or the connection, and run again.");
            }
            if (cause instanceof OutOfMemoryError) {
                return Refusal.passing("Out of memory. Give Java more, as in SOJOURN_JAVA_OPTS=-Xmx8g, or on a cluster"
                        + " raise spark.executor.memory. The former output is unchanged.");
            }
        }
        Throwable root = causes.get(causes.size() - 1);
        return Refusal.passing(
                root instanceof IOException
                        ? "A file could not be read or written: " + root.getMessage() + ". Check it, and run again."
                        : Main.unexpected(root));
    }
}
