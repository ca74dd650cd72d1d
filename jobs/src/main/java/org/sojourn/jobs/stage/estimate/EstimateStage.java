package org.sojourn.jobs.stage.estimate;

import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;

/** The {@code estimate} stage. */
public final class EstimateStage implements Stage {
    @Override
    public void run(StageRun run) {
        throw new UnsupportedOperationException("The estimate stage is not built yet");
    }
}
