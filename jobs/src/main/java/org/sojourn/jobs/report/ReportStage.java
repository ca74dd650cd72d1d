package org.sojourn.jobs.report;

import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;

/** The {@code report} stage. */
public final class ReportStage implements Stage {
    @Override
    public void run(StageRun run) {
        throw new UnsupportedOperationException("The report stage is not built yet");
    }
}
