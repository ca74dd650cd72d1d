package org.sojourn.jobs.stage.lifetable;

import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;

/** The {@code life-table} stage. */
public final class LifeTableStage implements Stage {
    @Override
    public void run(StageRun run) {
        throw new UnsupportedOperationException("The life-table stage is not built yet");
    }
}
