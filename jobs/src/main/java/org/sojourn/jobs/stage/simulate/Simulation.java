package org.sojourn.jobs.stage.simulate;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.files.Storage;

/** The {@code simulate} command: a synthetic register drawn from known rates. */
public final class Simulation {
    private Simulation() {}

    /** Writes the register, and returns the lines of its summary. */
    @SuppressWarnings("DoNotCallSuggester")
    public static List<String> run(
            Config config, Storage storage, Supplier<JavaSparkContext> spark, long persons, String out)
            throws IOException {
        throw new UnsupportedOperationException("The simulate command is not built yet");
    }
}
