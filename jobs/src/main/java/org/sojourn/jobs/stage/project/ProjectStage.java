package org.sojourn.jobs.stage.project;

import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;

/** The {@code project} stage. */
public final class ProjectStage implements Stage {
    @Override
    public void run(StageRun run) {
        throw new UnsupportedOperationException("The project stage is not built yet");
    }
}
