package org.sojourn.jobs.sql;

import java.io.InterruptedIOException;
import java.io.Serializable;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientException;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.package$;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.FetchFailure;
import org.sojourn.jobs.files.Storage;

/**
 * Turns the failures of drivers and connectors into refusals, mostly by their SQLSTATE. A refusal has no cause, so that no
 * log gets more than its words, and those hold neither a secret nor a value of the table.
 */
final class Faults implements Serializable {
    private static final int MAX_WORDS = 400;
    private static final String NO_SUCH_TABLE =
            "TABLE_OR_VIEW_NOT_FOUND|SCHEMA_NOT_FOUND|CATALOG_NOT_FOUND|REQUIRES_SINGLE_PART_NAMESPACE";

    /** What the decoders of ORC, Parquet and Avro throw at a damaged file. */
    private static final String DAMAGE = "(FileFormat|InvalidProtocolBuffer|ParquetDecoding|InvalidAvroMagic)Exception";

    private final String input;
    private final List<String> secrets;

    Faults(InputSpec spec, List<String> secrets) {
        this.secrets = secrets;
        input = spec.key() + " (" + Storage.shown(spec.path()) + ")";
    }

    static String giveJar(String what) {
        return "give the jar of " + what + " in SOJOURN_JARS, or to spark-submit with --jars.";
    }

    /** Returns what a step on the driver gives. A fault there is the configuration's, unless it is known to be another's. */
    <T> T opening(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception | LinkageError | ServiceConfigurationError e) {
            throw explain(e, true);
        }
    }

    /** Returns the refusal for a fault amid the rows, which a retry may mend unless it is known not to. */
    Refusal reading(Throwable fault) {
        return explain(fault, false);
    }

    Refusal changed(String evidence) {
        return Refusal.passing(input + " changed while it was read: " + evidence + ". Run again when nothing writes to"
                + " it; or read a copy, or a version of it that stands still.");
    }

    Refusal reordered() {
        return Refusal.passing(input + " gave its rows in another order when a task was repeated, so the two results"
                + " do not fit together. Run again.");
    }

    private Refusal explain(Throwable fault, boolean opening) {
        Refusal own = ExceptionUtils.throwableOfType(fault, Refusal.class);
        if (own != null) {
            return own;
        }
        if (has(fault, OutOfMemoryError.class)) {
            throw ExceptionUtils.throwableOfType(fault, OutOfMemoryError.class);
        }
        Throwable telling = telling(fault);
        String condition =
                telling instanceof SparkThrowable spark ? StringUtils.defaultString(spark.getCondition()) : "";
        String state = StringUtils.defaultString(
                telling instanceof SQLException answer
                        ? answer.getSQLState()
                        : telling instanceof SparkThrowable spark ? spark.getSqlState() : null);
        String root = ExceptionUtils.getRootCause(fault).getClass().getSimpleName();
        boolean isPlanning = opening && !String.valueOf(telling.getMessage()).startsWith("Job aborted");
        // Amid the rows only a database's own words are shown, for a decoder may quote the data.
        String words =
                isPlanning || telling instanceof SQLException ? words(telling) : (condition + " " + root).strip();

        if (has(fault, LinkageError.class, ServiceConfigurationError.class)) {
            return Refusal.usage(
                    input + " cannot be read, because a connector does not fit this Spark, "
                            + package$.MODULE$.SPARK_VERSION() + ", or lacks a library: "
                            + words(ExceptionUtils.getRootCause(fault))
                            + ". Put one that fits in SOJOURN_JARS, or run sojourn.jar by the spark-submit of a release that it supports.");
        }
        if (has(fault, ClassNotFoundException.class) || words.contains("Failed to find data source")) {
            return Refusal.usage(input + " needs a connector that was not found: "
                    + StringUtils.substringBefore(words, ". ") + ". Check the name, and " + giveJar("the connector"));
        }
        if (condition.matches(NO_SUCH_TABLE)) {
            return Refusal.usage(
                    input + " is no table of Spark's catalogue. Correct the name, and check that its catalogue"
                            + " is set up: -Dspark.sql.catalog.NAME=CLASS in SOJOURN_JAVA_OPTS, with the connector in SOJOURN_JARS."
                            + " A table of a database needs jdbc: URL beside it.");
        }
        if (condition.startsWith("DELTA_CONFIGURE_SPARK_SESSION")) {
            return Refusal.usage(input
                    + " needs Delta's settings. Add -Dspark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension and"
                    + " -Dspark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog to SOJOURN_JAVA_OPTS,"
                    + " or give them to spark-submit with --conf.");
        }
        if (state.startsWith("28") || state.equals("08004")) {
            return Refusal.usage(input + " does not let this user in: " + words
                    + ". Check user, and the password in the variable that password_env names.");
        }
        if (state.matches("(08|40|53|55|57|58).*")
                || has(fault, SQLTransientException.class, SQLRecoverableException.class, FetchFailure.class)
                || has(fault, SocketException.class, UnknownHostException.class, InterruptedIOException.class)) {
            return Refusal.passing(input + " could not be read: " + words
                    + ". Check the address and that the server is running, and run again.");
        }
        if (state.startsWith("22")
                || ExceptionUtils.stream(fault)
                        .anyMatch(cause -> cause.getClass().getSimpleName().matches(DAMAGE))) {
            return Refusal.data(input + " has a value or a file that cannot be read ("
                    + (state.isEmpty() ? root : "SQLSTATE " + state)
                    + "). The source's own words may quote the data, and are left out: read it with another client to find the"
                    + " place, and mend it.");
        }
        return isPlanning || state.startsWith("42")
                ? Refusal.usage(input + " cannot be opened: " + words + ". Correct the entry, or this user's rights.")
                : Refusal.passing(input + " could not be read: " + words + ". Check the source, and run again.");
    }

    /** Returns the database's answer, or else the innermost fault that Spark has a name for. */
    private static Throwable telling(Throwable fault) {
        Throwable answer = ExceptionUtils.throwableOfType(fault, SQLException.class);
        return answer != null
                ? answer
                : ExceptionUtils.stream(fault)
                        .filter(cause -> cause instanceof SparkThrowable spark && spark.getCondition() != null)
                        .reduce((outer, inner) -> inner)
                        .orElse(fault);
    }

    private String words(Throwable fault) {
        String words =
                Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
        for (String secret : secrets) {
            words = words.replace(secret, "***");
        }
        return StringUtils.stripEnd(
                StringUtils.abbreviate(words.lines().findFirst().orElse(""), MAX_WORDS), ".; ");
    }

    private static boolean has(Throwable fault, Class<?>... types) {
        return ExceptionUtils.stream(fault)
                .anyMatch(cause -> Stream.of(types).anyMatch(type -> type.isInstance(cause)));
    }
}
