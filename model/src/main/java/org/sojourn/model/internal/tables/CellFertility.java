package org.sojourn.model.internal.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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
 * @param exposure the cell's own person-years: none where it has only borrowed or smoothed rates, and NaN where they are given or missing
 */
public record CellFertility(Cell cell, int state, double children, double exposure, FertilityRate rate, Status status) {
    /** The total over the live states. */
    public static final int ALL = -1;

    /** The states of a schedule of parents. */
    public static final StateSpace ALIVE_OR_DEAD = StateSpace.of(List.of("alive"), List.of("dead"));

    private static final double NONE = Double.NaN;

    private static final FertilityRate BARREN = new FertilityRate(0, 0, 0, 0, NONE);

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
     *
     * @param smoothed the rates by state, if they are smoothed. The parents' are then so too, and the counts stay as observed
     */
    public static List<CellFertility> ofCells(
            Cell line,
            Experience cells,
            StateSpace states,
            Schedule parents,
            boolean byAge,
            @Nullable SmoothedFertility smoothed) {
        List<CellFertility> all = new ArrayList<>();
        if (!byAge && line.year() == null) {
            return all;
        }
        Experience total = cells.overStates(states);
        List<Ages> groups = cells.ages();
        Set<Cell> exposed = new HashSet<>();
        SmoothedFertility ofParents = smoothed == null ? null : new SmoothedFertility(parents);
        for (int group = 0; group < groups.size(); group++) {
            Ages ages = groups.get(group);
            Cell cell = ExperienceSorter.cellOf(line, ages, byAge);
            double age = Math.max(0, Double.isFinite(ages.to()) ? (ages.from() + ages.to()) / 2 : ages.from());
            for (int state = 0; state < states.liveCount(); state++) {
                StateRates rates = cells.rates(group, state);
                if (rates != null) {
                    CellFertility own = of(cell, state, rates, states, parents);
                    all.add(smoothed == null ? own : own.with(smoothed.at(age, state), parents));
                }
            }
            StateRates rates = total.rates(group, 0);
            if (rates != null) {
                CellFertility own = of(cell, ALL, rates, parents.states(), parents);
                all.add(ofParents == null ? own : own.with(ofParents.at(age, 0), parents));
                exposed.add(cell);
            }
        }
        for (AgeInterval interval : parents.intervals()) {
            StateRates rates = interval.rates().get(0);
            boolean unobserved = rates.isPooled() || rates.isSmoothed() || rates.status() == Status.MISSING;
            if (unobserved && (byAge || (interval.from() > 0 && !interval.isOpen()))) {
                Cell cell = ExperienceSorter.cellOf(line, new Ages(interval.from(), interval.to()), byAge);
                if (!exposed.contains(cell)) {
                    all.add(of(cell, ALL, rates, parents.states(), parents));
                }
            }
        }
        return all;
    }

    /** Returns the same counts with smoothed rates. A cell that its schedule leaves out keeps its own, and is incomplete. */
    private CellFertility with(@Nullable StateRates smoothed, Schedule parents) {
        if (smoothed == null) {
            return new CellFertility(cell, state, children, exposure, rate, status.or(Status.INCOMPLETE));
        }
        FertilityRate used =
                smoothed.childRate() > 0 ? FertilityRate.of(smoothed, ALIVE_OR_DEAD, width(cell, parents)) : BARREN;
        FertilityRate both = new FertilityRate(
                used.partial(),
                used.partialVariance(),
                used.influenced(),
                used.influencedVariance(),
                rate.meanMultiplicity());
        return new CellFertility(cell, state, children, exposure, both, status);
    }

    /** An open cell counts as wide as the last interval of the parents' schedule does. */
    private static double width(Cell cell, Schedule parents) {
        AgeInterval last = parents.intervals().get(parents.intervals().size() - 1);
        return Double.isFinite(cell.span()) ? cell.span() : FertileAges.width(parents, last);
    }

    private static CellFertility of(Cell cell, int state, StateRates rates, StateSpace states, Schedule parents) {
        if (rates.status() == Status.MISSING) {
            return new CellFertility(
                    cell, state, NONE, NONE, new FertilityRate(NONE, NONE, NONE, NONE, NONE), Status.MISSING);
        }
        FertilityRate rate = FertilityRate.of(rates, states, width(cell, parents));
        double exposure = rates.isPooled() || rates.isSmoothed()
                ? 0
                : Double.isFinite(rates.exposure()) ? rates.exposure() : NONE;
        double children = rate.partial() * exposure;
        boolean whole = Math.abs(children - Math.rint(children)) <= ROUNDING * children;
        return new CellFertility(cell, state, whole ? Math.rint(children) : children, exposure, rate, rates.status());
    }
}
