package org.sojourn.jobs.stage;

import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.markov.Status;

/** Suggests smoothing in the summary of a stage whose results by region are mostly thin. */
public final class SmoothingHint {
    private SmoothingHint() {}

    /** Goes by the stage's counts by status. A graver status, such as an unfinished cohort's, hides whether one is thin. */
    public static void offer(StageRun run, String byStatus) {
        Config config = run.config();
        StageNotes notes = run.notes();
        long sound = Stream.of(Status.OK, Status.EMPTIED, Status.POOLED)
                .mapToLong(status -> notes.counted(byStatus + Names.of(status)))
                .sum();
        boolean couldSmooth =
                config.by().contains(Region.COLUMN) && !config.estimate().smooths();
        if (couldSmooth && notes.counted(byStatus + Names.of(Status.THIN)) > sound) {
            notes.say(
                    "the regions' results are mostly thin; with estimate.smoothing: regional, small regions lean on the others");
        }
    }
}
