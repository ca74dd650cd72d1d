package org.sojourn.jobs.stage.fertility;

import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;

/** The {@code fertility} stage. */
public final class FertilityStage implements Stage {
    @Override
    public void run(StageRun run) {
        throw new UnsupportedOperationException("The fertility stage is not built yet");
    }
}
