package org.sojourn.jobs.sql;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.Storage;

/**
 * The way to the inputs that are no plain files. It names no class of Spark SQL, so that holding it loads none.
 *
 * @param spark gives Spark, which starts when it is first asked for
 */
public record Connectors(Storage storage, Supplier<JavaSparkContext> spark) {
    /**
     * Opens an entry that has a connector, and counts its rows.
     *
     * @param personal whether the rows are of persons
     */
    public SparkTable open(InputSpec spec, boolean personal) {
        return SparkTable.open(this, spec, personal);
    }
}
