package org.sojourn.jobs.stage.estimate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.GivenRates;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageNotes;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.counts.PublishedTables;
import org.sojourn.jobs.stage.counts.StoredCounts;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.estimation.GillEstimator;
import org.sojourn.model.internal.estimation.CellPlan;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;

/**
 * The {@code estimate} stage: intensities and transition probabilities by cell, and the schedules that later stages are
 * built on. It is the last stage that knows whether the run began with a register, published counts or given rates.
 */
public final class EstimateStage implements Stage {
    /** The cubic matrices of all ages are held and solved together. */
    private static final int MAX_STATES_FOR_CUBIC = 128;

    @Override
    public List<String> check(Config config, Inputs inputs) throws IOException {
        refuseIfTooLargeForMatrix(config, config.states().space());
        if (config.input().isRates()) {
            return rates(config, inputs).entry().table().describe();
        }
        return config.input().isIndividual() ? List.of() : PublishedTables.check(config, inputs);
    }

    @Override
    public void run(StageRun run) throws IOException {
        if (run.config().input().isRates()) {
            summarize(run.notes(), FromRates.run(run));
            return;
        }
        Coverage coverage = storeCounts(run);
        summarize(run.notes(), FromCounts.run(run, coverage));
        writeYears(run, coverage, ScheduleWriter.fromCells(run));
    }

    /**
     * Makes what a later stage reads, for an output from before {@code schedules} was stored. Given rates are read from
     * the input again, and so are published counts for a projection; all else follows from the stored cells.
     */
    public static void complete(StageRun run, StageName reader) throws IOException {
        if (run.config().input().isRates()) {
            FromRates.run(run);
            return;
        }
        List<Years> periods = ScheduleWriter.fromCells(run);
        if (reader == StageName.PROJECT) {
            writeYears(run, storeCounts(run), periods);
        }
    }

    static GivenRates rates(Config config, Inputs inputs) throws IOException {
        return inputs.rates(config.simulation() != null);
    }

    static Destinations destinations(Config config, RegionalSpace space, Set<Destinations.Way> seen) {
        return new Destinations(
                space, config.events().all().values(), config.events().hasExit(), seen);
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
    static String describe(StageRun run, CellPlan plan, Destinations destinations) {
        int live = plan.space().states().liveCount();
        List<String> parts = new ArrayList<>();
        parts.add(Names.of(plan.grid().shape()) + " cells by method " + Names.of(plan.method()));
        if (!plan.coverage().isRegister() && plan.grid().shape().isCutByYear()) {
            parts.add("for " + plan.coverage().years());
        }
        if (!StoredCounts.has(run, CountTable.FLOWS)) {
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

    private static Coverage storeCounts(StageRun run) throws IOException {
        return run.config().input().isIndividual()
                ? Coverage.ofRegister(Objects.requireNonNull(run.config().window()))
                : PublishedTables.store(run);
    }

    private static void writeYears(StageRun run, Coverage coverage, List<Years> periods) throws IOException {
        ScheduleWriter.writeYears(
                run, DataYears.of(coverage, run.config().estimate().cells(), periods));
    }

    private static void summarize(StageNotes notes, String what) {
        String byStatus = notes.describeCounts(CellWriter.CELLS);
        notes.say(what + ": " + (byStatus.isEmpty() ? "none" : byStatus));
        List<String> remarks = new ArrayList<>();
        remark(remarks, "improper matrices: %,d (matrix: exponential has none)", notes.counted(CellWriter.IMPROPER));
        remark(
                remarks,
                "events in states without exposure, so without a rate: %,d",
                notes.counted(CellWriter.UNEXPOSED_EVENTS));
        remark(
                remarks,
                "cells left out, since the events have no year and the stocks do not cover the whole cell: %,d",
                notes.counted(CellWriter.CLIPPED_CELLS));
        if (!remarks.isEmpty()) {
            notes.say(String.join("; ", remarks));
        }
        if (notes.counted(CellWriter.NET_CELLS) > 0) {
            notes.say(String.format(
                    Locale.ROOT,
                    "net migration, where closing stocks differ from the accounts: %,d in and %,d out; cells: %,d",
                    notes.counted(CellWriter.NET_IN),
                    notes.counted(CellWriter.NET_OUT),
                    notes.counted(CellWriter.NET_CELLS)));
        }
    }

    private static void remark(List<String> remarks, String format, long count) {
        if (count > 0) {
            remarks.add(String.format(Locale.ROOT, format, count));
        }
    }
}
