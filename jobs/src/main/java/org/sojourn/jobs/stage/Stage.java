package org.sojourn.jobs.stage;

import java.io.IOException;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.model.internal.quality.Warnings;

/** One step of a run: it reads tables, calls the model on the executors, and writes tables. */
public interface Stage {
    /**
     * Opens the inputs that this stage reads, and refuses what can be seen to be wrong without Spark: in the
     * configuration, and in their headers and first rows. It adds the warnings that it can already see.
     */
    default void check(Config config, Inputs inputs, Warnings warnings) {}

    void run(StageRun run) throws IOException;
}
