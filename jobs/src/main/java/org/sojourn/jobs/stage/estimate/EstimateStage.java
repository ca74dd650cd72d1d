package org.sojourn.jobs.stage.estimate;

import java.util.Objects;
import java.util.Set;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.GivenRates;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.StateSpace;

/**
 * The {@code estimate} stage: intensities and transition probabilities by cell, and the schedules that later stages are
 * built on. It is the last stage that knows whether the run began with a register, published counts or given rates.
 */
public final class EstimateStage implements Stage {
    /** The cubic matrices of all ages are held and solved together. */
    private static final int MAX_STATES_FOR_CUBIC = 128;

    @Override
    public void check(Config config, Inputs inputs, Warnings warnings) {
        refuseIfTooLargeForMatrix(config, config.states().space());
        if (config.input().isRates()) {
            var unused = rates(config, inputs);
        } else if (!config.input().isIndividual()) {
            PublishedTables.check(config, inputs);
        }
    }

    @Override
    public void run(StageRun run) {
        if (run.config().input().isRates()) {
            CellWriter.summarize(run.notes(), FromRates.run(run));
            return;
        }
        Coverage coverage = storeCounts(run);
        CellWriter.summarize(run.notes(), FromCounts.run(run, coverage));
        Set<Cell> lines = ScheduleWriter.fromCells(run);
        ScheduleWriter.writeYears(
                run, DataYears.of(coverage, run.config().estimate().cells(), lines));
    }

    /**
     * Makes what a later stage reads, for an output from before {@code schedules} was stored. Given rates are read from
     * the input again, and so are published counts for a projection; all else follows from the stored cells.
     */
    public static void complete(StageRun run, StageName reader) {
        if (run.config().input().isRates()) {
            FromRates.run(run);
            return;
        }
        Set<Cell> lines = ScheduleWriter.fromCells(run);
        if (reader == StageName.PROJECT) {
            ScheduleWriter.writeYears(
                    run, DataYears.of(storeCounts(run), run.config().estimate().cells(), lines));
        }
    }

    static GivenRates rates(Config config, Inputs inputs) {
        return inputs.rates(config.simulation() != null);
    }

    static void refuseIfTooLargeForMatrix(Config config, StateSpace states) {
        if (config.estimate().matrix().usesNeighbours() && states.liveCount() > MAX_STATES_FOR_CUBIC) {
            throw config.refusal(
                    "estimate.matrix",
                    "is cubic, which takes at most " + MAX_STATES_FOR_CUBIC + " live states, but there are "
                            + states.liveCount() + ". Choose exponential.");
        }
    }

    private static Coverage storeCounts(StageRun run) {
        return run.config().input().isIndividual()
                ? Coverage.ofRegister(Objects.requireNonNull(run.config().window()))
                : PublishedTables.store(run);
    }
}
