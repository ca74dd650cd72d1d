package org.sojourn.model.lifetable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.markov.AgeInterval;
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

    /** The step is null where the passage needs none: in the open age group, and where the series gives it. */
    private Subinterval(
            AgeInterval part, Transitions transitions, boolean continues, MatrixMethod method, @Nullable Step step) {
        from = part.from();
        this.transitions = transitions;
        this.continues = continues;
        recurrent = part.isOpen() ? transitions.recurrent() : new boolean[risks().states()];
        Status[] own = new Status[risks().states()];
        Arrays.setAll(own, risks()::status);
        statuses = transitions.reached(own);
        if (step == null) {
            passage = part.isOpen()
                    ? MatrixPassage.open(transitions, recurrent)
                    : new SeriesPassage(transitions, part.width());
        } else {
            boolean trapezoids = method.family() == Family.LINEAR || method.family() == Family.CUBIC;
            Passage derivative =
                    trapezoids || isStiff(part, transitions) ? null : new SeriesPassage(transitions, part.width());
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
            boolean continues = s > 0 && schedule.at(part.from()).from() < part.from();
            Transitions transitions = continues ? subintervals.get(s - 1).transitions : new Transitions(part);
            Step step = null;
            if (!part.isOpen() && (method.family() != Family.EXPONENTIAL || isStiff(part, transitions))) {
                step = method.usesNeighbours()
                        ? joint.get(s)
                        : method.step(part.generator(schedule.states()), part.width());
            }
            subintervals.add(new Subinterval(part, transitions, continues, method, step));
        }
        return subintervals;
    }

    Risks risks() {
        return transitions.risks;
    }

    private static boolean isStiff(AgeInterval part, Transitions transitions) {
        return transitions.generator.fastest() * part.width() > SeriesPassage.MAX_JUMPS;
    }

    /** Marks the origins whose rows are at fault, or all of them where the fault is not in the rows. */
    private void markImproper(Step step) {
        boolean explained = step.isProper();
        for (int i = 0; i < statuses.length; i++) {
            if (!step.isProper()
                    && !Arrays.stream(step.probabilities().row(i)).allMatch(p -> p >= -ROUNDING && p <= 1 + ROUNDING)) {
                statuses[i] = Status.IMPROPER;
                explained = true;
            }
            for (int j = 0; j < statuses.length; j++) {
                // A cubic dips below zero in a state that is first entered in the next interval.
                if (step.personYears().get(i, j) < -ROUNDING) {
                    statuses[i] = Status.IMPROPER;
                }
            }
        }
        if (!explained) {
            Arrays.fill(statuses, Status.IMPROPER);
        }
    }
}
