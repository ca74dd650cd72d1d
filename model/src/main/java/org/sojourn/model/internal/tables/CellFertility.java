package org.sojourn.model.internal.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.FertilityRate;
import org.sojourn.model.internal.rates.ExperienceSorter;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * The fertility of one state in one cell.
 *
 * @param state a live state, or {@link #ALL}
 * @param children NaN for given or missing rates
 * @param exposure the cell's own person-years: none where its rates are borrowed, and NaN where they are given or missing
 */
public record CellFertility(Cell cell, int state, double children, double exposure, FertilityRate rate, Status status) {
    /** The total over the live states. */
    public static final int ALL = -1;

    /** The states of a schedule of parents. */
    public static final StateSpace ALIVE_OR_DEAD = StateSpace.of(List.of("alive"), List.of("dead"));

    private static final double NONE = Double.NaN;

    /** A number of children that is this near a whole one was whole before it became a rate. */
    private static final double ROUNDING = 1e-12;

    /** Returns every state of given rates, and their total, in each of their age intervals. */
    public static List<CellFertility> ofGiven(Cell line, Schedule given, Schedule parents) {
        List<CellFertility> all = new ArrayList<>();
        for (AgeInterval interval : given.intervals()) {
            Cell cell = ExperienceSorter.cellOf(line, new Ages(interval.from(), interval.to()), true);
            for (int state = 0; state < given.states().liveCount(); state++) {
                all.add(of(cell, state, interval.rates().get(state), given.states(), parents));
            }
            all.add(of(cell, ALL, parents.at(interval.from()).rates().get(0), parents.states(), parents));
        }
        return all;
    }

    /**
     * Returns each state that has exposure in a cell, and the total of every cell, which is that of the parents' schedule
     * where it has none. A period-cohort cell is in two schedules, and comes with its period alone.
     */
    public static List<CellFertility> ofCells(
            Cell line, Experience cells, StateSpace states, Schedule parents, boolean byAge) {
        List<CellFertility> all = new ArrayList<>();
        if (!byAge && line.year() == null) {
            return all;
        }
        Experience total = cells.overStates(states);
        List<Ages> groups = cells.ages();
        Set<Cell> exposed = new HashSet<>();
        for (int group = 0; group < groups.size(); group++) {
            Cell cell = ExperienceSorter.cellOf(line, groups.get(group), byAge);
            for (int state = 0; state < states.liveCount(); state++) {
                StateRates rates = cells.rates(group, state);
                if (rates != null) {
                    all.add(of(cell, state, rates, states, parents));
                }
            }
            StateRates rates = total.rates(group, 0);
            if (rates != null) {
                all.add(of(cell, ALL, rates, parents.states(), parents));
                exposed.add(cell);
            }
        }
        for (AgeInterval interval : parents.intervals()) {
            StateRates rates = interval.rates().get(0);
            boolean unobserved = rates.isPooled() || rates.status() == Status.MISSING;
            if (unobserved && (byAge || (interval.from() > 0 && !interval.isOpen()))) {
                Cell cell = ExperienceSorter.cellOf(line, new Ages(interval.from(), interval.to()), byAge);
                if (!exposed.contains(cell)) {
                    all.add(of(cell, ALL, rates, parents.states(), parents));
                }
            }
        }
        return all;
    }

    /** An open cell counts as wide as the last interval of the parents' schedule does. */
    private static CellFertility of(Cell cell, int state, StateRates rates, StateSpace states, Schedule parents) {
        if (rates.status() == Status.MISSING) {
            return new CellFertility(
                    cell, state, NONE, NONE, new FertilityRate(NONE, NONE, NONE, NONE, NONE), Status.MISSING);
        }
        AgeInterval last = parents.intervals().get(parents.intervals().size() - 1);
        double width = Double.isFinite(cell.span()) ? cell.span() : FertileAges.width(parents, last);
        FertilityRate rate = FertilityRate.of(rates, states, width);
        double exposure = rates.isPooled() ? 0 : Double.isFinite(rates.exposure()) ? rates.exposure() : NONE;
        double children = rate.partial() * exposure;
        boolean whole = Math.abs(children - Math.rint(children)) <= ROUNDING * children;
        return new CellFertility(cell, state, whole ? Math.rint(children) : children, exposure, rate, rates.status());
    }
}
