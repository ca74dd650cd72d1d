package org.sojourn.jobs.stage.semimarkov;

import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;

/** The {@code semi-markov} stage. */
public final class SemiMarkovStage implements Stage {
    @Override
    public void run(StageRun run) {
        throw new UnsupportedOperationException("The semi-markov stage is not built yet");
    }
}
