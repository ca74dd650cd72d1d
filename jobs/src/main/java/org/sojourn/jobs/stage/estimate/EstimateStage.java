package org.sojourn.jobs.stage.estimate;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.Total;
import org.sojourn.jobs.input.GivenRates;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.stage.stored.StoredLevels;
import org.sojourn.jobs.stage.stored.SummedCounts;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.lexis.Cell;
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
    public void check(Config config, Inputs inputs, Warnings warnings) {
        refuseIfTooLargeForMatrix(config, config.states().space());
        inputs.levels();
        if (config.input().isRates()) {
            FromRates.check(config, rates(config, inputs), warnings);
        } else if (!config.input().isIndividual()) {
            PublishedTables.check(config, inputs, warnings);
        }
    }

    @Override
    public void run(StageRun run) {
        storeMap(run);
        if (run.config().input().isRates()) {
            CellWriter.summarize(run.notes(), FromRates.run(run));
            return;
        }
        Coverage coverage = storeCounts(run);
        CellWriter.summarize(run.notes(), FromCounts.run(run, coverage));
        writeYears(run, coverage, ScheduleWriter.fromCells(run, observed -> coverage));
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
        Config config = run.config();
        Set<Cell> lines = ScheduleWriter.fromCells(
                run,
                observed -> Coverage.ofRegister(
                        config.input().isIndividual() ? Objects.requireNonNull(config.window()) : observed.years()));
        if (reader == StageName.PROJECT) {
            Coverage coverage = storeCounts(run);
            if (coverage.missing().hasUnknowns()) {
                throw Refusal.data(
                        "The stored cells take years that the input lacks as years without events. Run estimate again.");
            }
            writeYears(run, coverage, lines);
        }
    }

    /** The years that are missing in every stratum are no years of the data. */
    private static void writeYears(StageRun run, Coverage coverage, Set<Cell> lines) {
        RegionalSpace space = Schedules.space(run);
        Coverage known = coverage.knownIn(Schedules.strata(run).stream()
                .flatMap(stratum ->
                        IntStream.range(0, space.states().liveCount()).mapToObj(state -> stratum.ofState(space, state)))
                .collect(Collectors.toSet()));
        Set<Cell> periods = new HashSet<>(lines);
        periods.removeIf(line -> line.year() != null
                && known.flowYears()
                        .subSet(line.year(), line.year() + Objects.requireNonNull(line.yearWidth()))
                        .isEmpty());
        ScheduleWriter.writeYears(
                run, DataYears.of(known, run.config().estimate().cells(), periods));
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

    private static void storeMap(StageRun run) {
        if (run.total().isEmpty()) {
            run.inputs().mapTables().forEach(run.notes()::input);
        }
        if (run.whole().config().regions().levels() != null && run.config().hasRegions()) {
            Levels levels = run.inputs().levels();
            StoredLevels.write(
                    run, run.total().map(Total::level).map(levels::from).orElse(levels));
        }
    }

    private static Coverage storeCounts(StageRun run) {
        if (run.config().input().isIndividual()) {
            return Coverage.ofRegister(Objects.requireNonNull(run.config().window()));
        }
        if (run.total().isEmpty()) {
            return PublishedTables.store(run);
        }
        SummedCounts.write(
                run, Stream.of(CountTable.values()).map(CountTable::published).toList());
        return StoredCoverage.read(run);
    }
}
