package org.sojourn.jobs.stage.estimate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.Counts;
import org.sojourn.jobs.stage.schedule.GivenRates;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.estimation.GillEstimator;
import org.sojourn.model.markov.StateSpace;

/** The {@code estimate} stage: intensities and transition probabilities by cell, from counts or from given rates. */
public final class EstimateStage implements Stage {
    /** The cubic matrices of all ages are held and solved together. */
    private static final int MAX_STATES_FOR_CUBIC = 128;

    @Override
    public List<String> check(Config config, Storage storage) throws IOException {
        refuseIfTooLargeForMatrix(config, config.states().space());
        return config.input().isRates() ? GivenRates.open(storage, config).describe() : Counts.check(config, storage);
    }

    @Override
    public void run(StageRun run) throws IOException {
        String what = run.config().input().isRates() ? FromRates.run(run) : FromCounts.run(run);
        String byStatus = run.describeCounts(CellWriter.CELLS);
        run.say(what + ": " + (byStatus.isEmpty() ? "none" : byStatus));
        List<String> remarks = new ArrayList<>();
        if (run.counts().containsKey(CellWriter.IMPROPER)) {
            remarks.add("improper matrices: " + count(run, CellWriter.IMPROPER) + " (matrix: exponential has none)");
        }
        if (run.counts().containsKey(LineEstimator.UNEXPOSED_EVENTS)) {
            remarks.add("events in states without exposure, so without a rate: "
                    + count(run, LineEstimator.UNEXPOSED_EVENTS));
        }
        if (run.counts().containsKey(LineEstimator.CLIPPED_CELLS)) {
            remarks.add("cells left out, since the events have no year and the stocks do not cover the whole cell: "
                    + count(run, LineEstimator.CLIPPED_CELLS));
        }
        if (!remarks.isEmpty()) {
            run.say(String.join("; ", remarks));
        }
        if (run.counts().containsKey(LineEstimator.NET_CELLS)) {
            run.say("net migration, where closing stocks differ from the accounts: " + count(run, LineEstimator.NET_IN)
                    + " in and " + count(run, LineEstimator.NET_OUT) + " out; cells: "
                    + count(run, LineEstimator.NET_CELLS));
        }
    }

    static void refuseIfTooLargeForMatrix(Config config, StateSpace states) {
        if (config.estimate().matrix().usesNeighbours() && states.liveCount() > MAX_STATES_FOR_CUBIC) {
            throw config.refusal(
                    "estimate.matrix",
                    "is cubic, which takes at most " + MAX_STATES_FOR_CUBIC + " live states, but there are "
                            + states.liveCount() + ". Choose exponential.");
        }
    }

    /** Returns the start of the summary's first line, with every limit that took effect. */
    static String describe(Config config, Plan plan, Destinations destinations) {
        int live = plan.space().states().liveCount();
        List<String> parts = new ArrayList<>();
        parts.add(Names.of(plan.grid().shape()) + " cells by method " + Names.of(plan.method()));
        if (plan.published() && plan.grid().shape().isCutByYear()) {
            parts.add("for " + plan.coverage().years());
        }
        if (plan.published() && config.input().table("flows").isEmpty()) {
            parts.add("without flows, so that nobody dies");
        }
        if (plan.space().regionsAreStates()) {
            parts.add(
                    "with " + live + " live states in " + plan.space().regions().size() + " regions");
        }
        if (plan.method() == Estimator.GILL && live > GillEstimator.MAX_STATES_WITH_FULL_ERRORS) {
            parts.add("no se_full above " + GillEstimator.MAX_STATES_WITH_FULL_ERRORS + " live states");
        }
        if (plan.takesOpenStocksAsClosed()) {
            int age = plan.grid().ages().openAge();
            parts.add("with the stocks aged " + age + " as a closed group (write " + age + "+ if they hold all older"
                    + " ages, or the exposure just below is too high)");
        }
        if (destinations.isSparse()) {
            parts.add("no rows for moves that nobody made");
        }
        return String.join(", ", parts);
    }

    private static String count(StageRun run, String name) {
        return String.format(Locale.ROOT, "%,d", run.counts().get(name));
    }
}
