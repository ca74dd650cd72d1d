package org.sojourn.model.lifetable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.markov.Thinness;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.MatrixMethod.Family;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.Status;
import org.sojourn.model.markov.Step;

/** An age interval of a schedule, or a part of one where an age of the life table falls within it. */
final class Subinterval {
    private static final double ROUNDING = 1e-12;

    final double from;
    final Transitions transitions;
    final Passage passage;
    /** Whether the subinterval before it lies in the same interval, and so shares the errors of its rates. */
    final boolean continues;
    /** What the passage of someone who begins it in each state rests on. */
    final Status[] statuses;
    /** The states in which life is endless; only in the open age group. */
    final boolean[] recurrent;

    /** Whether its matrix was solved for, which may leave rounding in a state that cannot be reached. */
    final boolean solved;

    /** The {@linkplain Thinness#scarcity scarcity} of each state, in the whole interval. */
    final double[] scarcity;

    /** The step is only worked out where the passage needs its matrices. */
    private Subinterval(
            AgeInterval part,
            AgeInterval whole,
            Transitions transitions,
            boolean continues,
            Family family,
            Supplier<Step> matrices) {
        from = part.from();
        this.transitions = transitions;
        this.continues = continues;
        scarcity = whole.rates().stream()
                .mapToDouble(rates -> Thinness.scarcity(whole, rates))
                .toArray();
        solved = family != Family.EXPONENTIAL && family != Family.TAYLOR;
        recurrent = part.isOpen() ? transitions.recurrent() : new boolean[risks().states()];
        Status[] own = new Status[risks().states()];
        Arrays.setAll(own, risks()::status);
        statuses = transitions.reached(own);
        boolean stiff = transitions.generator.fastest() * part.width() > SeriesPassage.MAX_JUMPS;
        if (part.isOpen()) {
            passage = MatrixPassage.open(transitions, recurrent);
        } else if (family == Family.EXPONENTIAL && !stiff) {
            passage = new SeriesPassage(transitions, part.width());
        } else {
            Step step = matrices.get();
            boolean trapezoids = family == Family.LINEAR || family == Family.CUBIC;
            Passage derivative = trapezoids || stiff ? null : new SeriesPassage(transitions, part.width());
            passage = MatrixPassage.closed(transitions, step, derivative);
            markImproper(step);
        }
    }

    /** Cuts a schedule at some ages, and leaves out what lies before the first of those. */
    static List<Subinterval> of(Schedule schedule, NavigableSet<Double> ages, MatrixMethod method) {
        NavigableSet<Double> bounds = new TreeSet<>(ages);
        schedule.intervals().forEach(interval -> bounds.add(interval.to()));
        List<AgeInterval> parts = bounds.subSet(ages.first(), schedule.endAge()).stream()
                .map(age -> new AgeInterval(
                        age, bounds.higher(age), schedule.at(age).rates()))
                .toList();
        List<Step> joint = method.usesNeighbours() ? method.steps(new Schedule(schedule.states(), parts)) : List.of();
        List<Subinterval> subintervals = new ArrayList<>();
        for (AgeInterval part : parts) {
            int s = subintervals.size();
            AgeInterval whole = schedule.at(part.from());
            boolean continues = s > 0 && whole.from() < part.from();
            Transitions transitions = continues ? subintervals.get(s - 1).transitions : new Transitions(part);
            Supplier<Step> step = () -> method.usesNeighbours()
                    ? joint.get(s)
                    : method.step(part.generator(schedule.states()), part.width());
            subintervals.add(new Subinterval(part, whole, transitions, continues, method.family(), step));
        }
        return subintervals;
    }

    Risks risks() {
        return transitions.risks;
    }

    /** Marks the origins whose rows are at fault, or all of them where the fault is not in the rows. */
    private void markImproper(Step step) {
        boolean explained = step.isProper();
        for (int i = 0; i < statuses.length; i++) {
            if (!step.isProper()
                    && !MatrixMethod.isProper(Matrix.ofRows(step.probabilities().row(i)))) {
                statuses[i] = statuses[i].or(Status.IMPROPER);
                explained = true;
            }
            for (int j = 0; j < statuses.length; j++) {
                // A cubic dips below zero in a state that is first entered in the next interval.
                if (step.personYears().get(i, j) < -ROUNDING) {
                    statuses[i] = statuses[i].or(Status.IMPROPER);
                }
            }
        }
        if (!explained) {
            Arrays.setAll(statuses, i -> statuses[i].or(Status.IMPROPER));
        }
    }
}
