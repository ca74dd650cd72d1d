package org.sojourn.model.lifetable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.MatrixMethod.Family;
import org.sojourn.model.markov.StateSpace;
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

    private record Extent(double from, double to, Transitions transitions, boolean continues) {
        boolean isOpen() {
            return to == Double.POSITIVE_INFINITY;
        }
    }

    private Subinterval(Extent extent, MatrixMethod method, @Nullable Step step) {
        from = extent.from;
        transitions = extent.transitions;
        continues = extent.continues;
        recurrent = extent.isOpen() ? transitions.recurrent() : new boolean[risks().states()];
        Status[] own = new Status[risks().states()];
        Arrays.setAll(own, risks()::status);
        statuses = transitions.reached(own);
        if (extent.isOpen()) {
            passage = MatrixPassage.open(transitions, recurrent);
        } else if (step == null) {
            passage = new SeriesPassage(transitions, extent.to - from);
        } else {
            boolean trapezoids = method.family() == Family.LINEAR || method.family() == Family.CUBIC;
            passage = MatrixPassage.closed(
                    transitions,
                    step,
                    trapezoids || isStiff(extent) ? null : new SeriesPassage(transitions, extent.to - from));
            markImproper(step);
        }
    }

    /** Cuts the intervals at some ages, and leaves out what lies before the first of those. */
    static List<Subinterval> of(
            StateSpace space, List<AgeInterval> intervals, NavigableSet<Double> ages, MatrixMethod method) {
        List<Extent> extents = new ArrayList<>();
        for (AgeInterval interval : intervals) {
            double first = Math.max(interval.from(), ages.first());
            if (first < interval.to()) {
                Transitions transitions = new Transitions(interval);
                double from = first;
                for (double cut : ages.subSet(first, false, interval.to(), false)) {
                    extents.add(new Extent(from, cut, transitions, from > first));
                    from = cut;
                }
                extents.add(new Extent(from, interval.to(), transitions, from > first));
            }
        }
        List<Extent> closed =
                extents.stream().filter(extent -> !extent.isOpen()).toList();
        List<Step> joint = method.usesNeighbours()
                ? method.steps(
                        closed.stream().map(extent -> generator(extent, space)).toList(),
                        closed.stream()
                                .mapToDouble(extent -> extent.to - extent.from)
                                .toArray())
                : List.of();
        List<Subinterval> subintervals = new ArrayList<>();
        for (Extent extent : extents) {
            boolean exact = extent.isOpen() || (method.family() == Family.EXPONENTIAL && !isStiff(extent));
            Step step = exact
                    ? null
                    : method.usesNeighbours()
                            ? joint.get(subintervals.size())
                            : method.step(generator(extent, space), extent.to - extent.from);
            subintervals.add(new Subinterval(extent, method, step));
        }
        return subintervals;
    }

    Risks risks() {
        return transitions.risks;
    }

    private static Matrix generator(Extent extent, StateSpace space) {
        return extent.transitions.risks.interval().generator(space);
    }

    private static boolean isStiff(Extent extent) {
        return extent.transitions.generator.fastest() * (extent.to - extent.from) > SeriesPassage.MAX_JUMPS;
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
