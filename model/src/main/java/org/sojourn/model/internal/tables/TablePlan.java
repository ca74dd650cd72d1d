package org.sojourn.model.internal.tables;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.lifetable.Radix;
import org.sojourn.model.lifetable.Survivorship;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;

/**
 * How a run makes the life table of each schedule: at which ages, and from whom.
 *
 * @param radix who starts at each start age; empty for the radix that a schedule implies
 * @param centredCells the cells, if they are period-cohort ones, whose bounds are no whole ages
 */
public record TablePlan(
        RegionalSpace space,
        MatrixMethod method,
        List<Integer> startAges,
        List<Weight> radix,
        @Nullable CellDesign centredCells)
        implements Serializable {

    /** A weight in the radix, and the live states that share it as their exposure does. */
    public record Weight(List<Integer> states, double weight) implements Serializable {}

    /** Returns the table with its radix at the first start age; empty if the schedule covers no whole age. */
    public Optional<LifeTable> table(Cell line, Schedule schedule) {
        return withRadixAt(startAges.get(0), line, schedule);
    }

    /** Returns the survivors from a start age of a {@link #table}. A stated radix starts anew at each. */
    public Survivorship survivors(int startAge, LifeTable table, Cell line, Schedule schedule) {
        boolean startsAnew = !radix.isEmpty() && startAge > table.startAges().get(0);
        return (startsAnew ? withRadixAt(startAge, line, schedule).orElseThrow() : table).from(startAge);
    }

    private Optional<LifeTable> withRadixAt(int age, Cell line, Schedule schedule) {
        return LifeTable.of(schedule, method, ages(line, schedule), startAges, radix(age, line, schedule));
    }

    /** Returns where the age groups begin; for period-cohort cells, whole ages as far apart as the cells are. */
    private List<Integer> ages(Cell line, Schedule schedule) {
        List<AgeInterval> intervals = schedule.intervals();
        if (centredCells == null) {
            return intervals.stream().map(interval -> (int) interval.from()).toList();
        }
        int step = line.year() != null ? centredCells.cohorts() : centredCells.years();
        double last = intervals.get(intervals.size() - 1).from();
        return IntStream.iterate(0, age -> age < last + step, age -> age + step)
                .boxed()
                .toList();
    }

    /** A cohort that is first seen after the start age takes the population that it has then. */
    private Radix radix(int age, Cell line, Schedule schedule) {
        if (radix.isEmpty() || (line.cohort() != null && schedule.firstAge() > age)) {
            return Radix.of(schedule, space);
        }
        double[] weights = new double[space.states().liveCount()];
        for (Weight part : radix) {
            double[] shares = Radix.shares(schedule, part.states::contains);
            Arrays.setAll(weights, state -> weights[state] + part.weight * shares[state]);
        }
        return new Radix(age, Arrays.stream(weights).boxed().toList());
    }
}
