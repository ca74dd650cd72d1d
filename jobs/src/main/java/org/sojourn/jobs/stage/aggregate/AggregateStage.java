package org.sojourn.jobs.stage.aggregate;

import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;

/** The {@code aggregate} stage. */
public final class AggregateStage implements Stage {
    @Override
    public void run(StageRun run) {
        throw new UnsupportedOperationException("The aggregate stage is not built yet");
    }
}
