package org.sojourn.jobs.stage.fertility;

import static org.sojourn.jobs.table.FertilityTables.CONFINEMENT_DISTRIBUTION;
import static org.sojourn.jobs.table.FertilityTables.FERTILITY_RATES;
import static org.sojourn.jobs.table.FertilityTables.REPRODUCTION;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.stage.schedule.Observations;
import org.sojourn.jobs.stage.schedule.ScheduleKey;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.FertilityTables.CellFertility;
import org.sojourn.jobs.table.FertilityTables.Measures;
import org.sojourn.jobs.table.FertilityTables.Parity;
import org.sojourn.model.fertility.ConfinementDistribution;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.FertilityRate;
import org.sojourn.model.fertility.Reproduction;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

/** Writes the fertility of one period or cohort. */
final class FertilityRows {
    /** The prefix of the counts of periods and cohorts by their status. */
    static final String SCHEDULES = "reproduction.";

    /** The count of the rates that are not zero. */
    static final String FERTILE = "rates.positive";

    /** A number of children that is this near a whole one was whole before it became a rate. */
    private static final double ROUNDING = 1e-12;

    private final ScheduleKey key;
    private final double girlsShare;
    private final Sink sink;

    FertilityRows(ScheduleKey key, double girlsShare, Sink sink) {
        this.key = key;
        this.girlsShare = girlsShare;
        this.sink = sink;
    }

    void writeGiven(Schedule given) {
        Schedule parents = FertileAges.overStates(given);
        for (AgeInterval interval : given.intervals()) {
            Integer ages = interval.isOpen() ? null : (int) interval.width();
            Cell cell = new Cell(key.year(), null, (int) interval.from(), key.yearWidth(), null, ages);
            double width = FertileAges.width(given, interval);
            for (int state = 0; state < given.states().liveCount(); state++) {
                writeRate(cell, given.states().name(state), interval.rates().get(state), given.states(), width);
            }
            writeRate(cell, States.ALL, parents.at(interval.from()).rates().get(0), parents.states(), width);
        }
        writeMeasures(parents);
    }

    void writeObserved(Observations seen, StateSpace states, boolean cutByAge) {
        Observations total = seen.overStates(states);
        Schedule parents = total.schedule();
        // A period-cohort cell is in two schedules, and is written with its period.
        if (cutByAge || key.year() != null) {
            writeRates(seen, total.cells(), parents, states, cutByAge);
        }
        writeMeasures(parents);
    }

    /** Writes each state that has exposure in a cell, and the total of every cell, borrowed where it has none. */
    private void writeRates(Observations seen, Experience total, Schedule parents, StateSpace states, boolean byAge) {
        List<Ages> cells = seen.cells().ages();
        Set<Cell> written = new HashSet<>();
        for (int group = 0; group < cells.size(); group++) {
            Cell cell = seen.cellOf(cells.get(group), byAge);
            double width = width(cell, parents);
            for (int state = 0; state < states.liveCount(); state++) {
                StateRates rates = seen.cells().rates(group, state);
                if (rates != null) {
                    writeRate(cell, states.name(state), rates, states, width);
                }
            }
            StateRates rates = total.rates(group, 0);
            if (rates != null) {
                writeRate(cell, States.ALL, rates, parents.states(), width);
                written.add(cell);
            }
        }
        for (AgeInterval interval : parents.intervals()) {
            StateRates rates = interval.rates().get(0);
            if (rates.isPooled() && (byAge || (interval.from() > 0 && !interval.isOpen()))) {
                Cell cell = seen.cellOf(new Ages(interval.from(), interval.to()), byAge);
                if (!written.contains(cell)) {
                    writeRate(cell, States.ALL, rates, parents.states(), width(cell, parents));
                }
            }
        }
    }

    private static double width(Cell cell, Schedule parents) {
        List<AgeInterval> intervals = parents.intervals();
        return Double.isFinite(cell.span())
                ? cell.span()
                : FertileAges.width(parents, intervals.get(intervals.size() - 1));
    }

    private void writeRate(Cell cell, String state, StateRates rates, StateSpace states, double width) {
        FertilityRate rate = FertilityRate.of(rates, states, width);
        double exposure = rates.isPooled() ? 0 : Double.isFinite(rates.exposure()) ? rates.exposure() : Double.NaN;
        double children = rate.partial() * exposure;
        sink.add(
                FERTILITY_RATES,
                key.stratum(),
                new CellFertility(
                        cell,
                        state,
                        Math.abs(children - Math.rint(children)) <= ROUNDING * children
                                ? Math.rint(children)
                                : children,
                        exposure,
                        rate,
                        rates.status()));
        if (rate.partial() > 0) {
            sink.count(FERTILE, 1);
        }
    }

    private void writeMeasures(Schedule parents) {
        FertileAges ages = FertileAges.of(parents);
        if (ages.isEmpty()) {
            return;
        }
        String status = Names.of(ages.status());
        sink.count(SCHEDULES + status, 1);
        sink.add(REPRODUCTION, key.stratum(), new Measures(key.line(), ages, Reproduction.of(ages, girlsShare)));
        ConfinementDistribution chances = ConfinementDistribution.of(ages);
        for (int k = 0; k <= ConfinementDistribution.MOST; k++) {
            sink.add(CONFINEMENT_DISTRIBUTION, key.stratum(), new Parity(key.line(), ages, k, chances));
        }
    }
}
