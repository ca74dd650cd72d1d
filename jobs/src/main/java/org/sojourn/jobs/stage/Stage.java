package org.sojourn.jobs.stage;

import java.io.IOException;
import java.util.List;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.Inputs;

/** One step of a run: it reads tables, calls the model on the executors, and writes tables. */
public interface Stage {
    /**
     * Refuses what can be seen to be wrong without Spark, in the configuration and in the headers and first rows of the
     * input files that this stage reads. Returns lines that say how it reads those files.
     */
    default List<String> check(Config config, Inputs inputs) throws IOException {
        return List.of();
    }

    void run(StageRun run) throws IOException;
}
