package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Change.Component;

/**
 * Follows every cohort at the nodes of its quadrature, a calendar year at a time: the means, and Funck Jensen's
 * coefficients (theorem 1, and equations 2.1 and 2.2). The children of a year are taken to be born evenly over it.
 */
final class ForwardPass {
    private static final int MAX_GENERATIONS_IN_A_YEAR = 100;

    /** Those who have the same whole age on 1 January. */
    private static final class Cohort {
        /** By node and state. */
        final double[][] persons;

        /** The lowest age, in the base year, of the age group that it belongs to. */
        final int groupAge;

        /** Null where no variance rests on it. */
        final Lineage.@Nullable Part lineage;

        /** By node; empty where nobody leaves as a negative entrant, or no variance is wanted. */
        final List<Leavers> leavers = new ArrayList<>();

        /** Whether its lineage is complete: it has no more children, and is gone by the next year asked for. */
        boolean spent;

        Status status = Status.OK;

        Cohort(double[][] persons, int groupAge, Lineage.@Nullable Part lineage) {
            this.persons = persons;
            this.groupAge = groupAge;
            this.lineage = lineage;
        }

        @Nullable
        Leavers leaversAt(int node) {
            return leavers.isEmpty() ? null : leavers.get(node);
        }
    }

    private final ProjectionPlan plan;
    private final AgeGrid grid;
    private final CohortQuadrature quadrature;
    private final Stationary stationary;
    final Trajectory trajectory;
    private final @Nullable Trajectory parents;
    private final boolean withLineages;

    /** By age on 1 January, from −1 for those born in the year, and node. */
    private final AgeStep[][] steps;

    /** By age on 1 January. */
    private final List<Cohort> cohorts = new ArrayList<>();

    /**
     * Prepares the pass of a population.
     *
     * @param share the share of the children that join it
     * @param parents whose children those are; null for its own
     * @param withLineages whether to keep what the variances need
     */
    ForwardPass(AgeGrid grid, double share, @Nullable Trajectory parents, boolean withLineages) {
        this.grid = grid;
        this.parents = parents;
        this.withLineages = withLineages;
        plan = grid.plan;
        quadrature = CohortQuadrature.of(grid);
        steps = new AgeStep[plan.maxAge() + 1][quadrature.nodes()];
        for (int age = -1; age < plan.maxAge(); age++) {
            for (int node = 0; node < quadrature.nodes(); node++) {
                double fraction = quadrature.fraction(node);
                steps[age + 1][node] = new AgeStep(grid, age + fraction, age + 1 + fraction, Segment.PAST);
            }
        }
        stationary = Stationary.of(grid, quadrature, steps);
        trajectory = new Trajectory(grid, share, stationary);
        spreadBase();
    }

    /** A year whose cohorts can be taken through it again and again, as a pool tries out movers. It keeps no accounts. */
    final class Trial {
        private final int t;
        private final Ledger ledger;

        /** The persons on 1 January, by cohort, node and state in one row; and whether each cohort has been tried. */
        private final double[] opening = new double[steps.length * quadrature.nodes() * grid.states];

        private final boolean[] tried = new boolean[steps.length];

        Trial(int t) {
            this.t = t;
            ledger = open(t);
            trajectory.birthStatuses[t] = Status.OK;
        }

        /** Takes a cohort through the year, and adds its movers to a sum. Those born in the year must come last. */
        void live(int age, double[] movers) {
            Cohort cohort = cohorts.get(age + 1);
            for (int node = 0; node < quadrature.nodes(); node++) {
                int at = ((age + 1) * quadrature.nodes() + node) * grid.states;
                if (tried[age + 1]) {
                    System.arraycopy(opening, at, cohort.persons[node], 0, grid.states);
                } else {
                    System.arraycopy(cohort.persons[node], 0, opening, at, grid.states);
                }
            }
            if (tried[age + 1]) {
                ledger.forget(age);
            }
            tried[age + 1] = true;
            advance(cohort, age, t, ledger);
            if (age < 0) {
                Arrays.fill(trajectory.births[t], 0);
                addChildren(cohort, t, ledger);
            }
            ledger.addMovers(age, movers);
        }

        /** Ends the year as each cohort was last tried, and returns the time that was lived. */
        PersonYears accept() {
            cohorts.remove(plan.maxAge());
            return ledger.personYears;
        }
    }

    Trajectory run() {
        int t = 0;
        for (int target = 0; target < plan.years().size(); target++) {
            for (; t < plan.horizon(target); t++) {
                advance(t, plan.horizon(target));
            }
            record(target);
        }
        return trajectory;
    }

    private void spreadBase() {
        for (int group = 0; withLineages && group < plan.groups(); group++) {
            trajectory.baseGroups.add(new Lineage(plan, grid.states));
        }
        for (int age = 0; age < plan.maxAge(); age++) {
            int group = age / plan.ageWidth();
            Cohort cohort = cohort(group * plan.ageWidth(), withLineages ? trajectory.baseGroups.get(group) : null);
            for (int node = 0; node < quadrature.nodes(); node++) {
                for (int state = 0; state < grid.states; state++) {
                    double weight = stationary.share(age, node, state);
                    cohort.persons[node][state] = weight * trajectory.base[group][state];
                    if (cohort.lineage != null) {
                        cohort.lineage.chances[node][state][state] = weight;
                    }
                }
            }
            cohorts.add(cohort);
        }
    }

    private Cohort newborn(int t) {
        Lineage lineage = null;
        if (withLineages && (parents == null ? grid : parents.grid).endOfFertility > 0) {
            lineage = new Lineage(plan, grid.birthStates.count());
            trajectory.newborn.add(lineage);
        }
        Cohort cohort = cohort(-plan.ageWidth() * (t / plan.ageWidth() + 1), lineage);
        for (int node = 0; cohort.lineage != null && node < quadrature.nodes(); node++) {
            for (int b = 0; b < grid.birthStates.count(); b++) {
                cohort.lineage.chances[node][b][grid.birthStates.state(b)] = quadrature.weight(node);
            }
        }
        return cohort;
    }

    private Cohort cohort(int groupAge, @Nullable Lineage lineage) {
        Cohort cohort = new Cohort(
                Dense.zeros(quadrature.nodes(), grid.states),
                groupAge,
                lineage == null ? null : lineage.new Part(quadrature.nodes(), grid.states));
        for (int node = 0; withLineages && grid.hasLeavers && node < quadrature.nodes(); node++) {
            cohort.leavers.add(new Leavers(grid.states));
        }
        return cohort;
    }

    /** Begins a year, with an empty cohort for its children. */
    private Ledger open(int t) {
        if (plan.stepwise() && t % plan.ageWidth() == 0) {
            forgetExactAges();
        }
        Ledger ledger = Ledger.open(grid, t);
        count(ledger.change, Component.START, cohorts);
        cohorts.add(0, newborn(t));
        return ledger;
    }

    private void advance(int t, int nextTarget) {
        Ledger ledger = open(t);
        Status ofParents = Status.OK;
        for (int age = -1; age < plan.maxAge(); age++) {
            Cohort cohort = cohorts.get(age + 1);
            // A step may give the members of a cohort any age of their group.
            int youngest = plan.stepwise() ? cohort.groupAge + t : age;
            cohort.spent |= youngest >= grid.endOfFertility && cohort.groupAge + nextTarget >= plan.maxAge();
            advance(cohort, age, t, ledger);
            if (grid.endOfFertility > 0 && age + 1 >= grid.firstFertileAge && age < grid.endOfFertility) {
                ofParents = ofParents.or(cohort.status);
            }
        }
        trajectory.birthStatuses[t] = parents == null ? ofParents : parents.birthStatuses[t];
        addChildren(cohorts.get(0), t, ledger);
        List<Cohort> oldest = List.of(cohorts.remove(plan.maxAge()));
        count(ledger.change, Component.DEPARTURES, oldest);
        count(ledger.change, Component.AGED_OUT, oldest);
        count(ledger.change, Component.END, cohorts);
        ledger.close();
        trajectory.changes.add(ledger.change);
        if (withLineages) {
            trajectory.personYears.add(ledger.personYears);
        }
    }

    private void advance(Cohort cohort, int age, int t, Ledger ledger) {
        for (int node = 0; node < quadrature.nodes(); node++) {
            AgeStep step = steps[age + 1][node];
            step.enter(t);
            // The lineage goes first, so that the persons can use the matrices that it needs.
            if (cohort.lineage != null && !cohort.spent) {
                cohort.lineage.advance(node, step, t);
            }
            // The entrants of age 0 come with the year's children, since those may be the ones to leave.
            if (age >= 0) {
                cohort.status = cohort.status.or(ledger.advance(
                        cohort.persons[node], step, age, quadrature.weight(node), cohort.leaversAt(node)));
            }
        }
    }

    /** Lets the year's children in, with the entrants of their cohort; and theirs, generation by generation, if there is fertility at age 0. */
    private void addChildren(Cohort newborn, int t, Ledger ledger) {
        double[] joined = trajectory.births[t];
        for (int generation = 0; generation < MAX_GENERATIONS_IN_A_YEAR; generation++) {
            double[] births = parents == null ? ledger.births() : parents.births[t];
            boolean first = generation == 0;
            if (!first && Double.isFinite(Dense.sum(births)) && Dense.sum(births) <= Dense.sum(joined) * (1 + 1e-14)) {
                for (int b = 0; b < joined.length; b++) {
                    ledger.change.add(Component.BIRTHS, grid.birthStates.state(b), trajectory.share * joined[b]);
                }
                newborn.status = newborn.status.or(trajectory.birthStatuses[t]);
                return;
            }
            for (int node = 0; node < quadrature.nodes(); node++) {
                double[] persons = new double[grid.states];
                for (int b = 0; b < joined.length; b++) {
                    persons[grid.birthStates.state(b)] =
                            trajectory.share * quadrature.weight(node) * (births[b] - joined[b]);
                }
                double weight = first ? quadrature.weight(node) : 0;
                newborn.status = newborn.status.or(
                        ledger.advance(persons, steps[0][node], -1, weight, first ? newborn.leaversAt(node) : null));
                Dense.add(newborn.persons[node], 1, persons, grid.states);
            }
            System.arraycopy(births, 0, joined, 0, joined.length);
        }
        throw new ArithmeticException("The births of " + (plan.baseYear() + t) + " grow without bound");
    }

    /** The stepwise method: within each age group and state, the persons take the life table's ages anew. */
    private void forgetExactAges() {
        for (int first = 0; first < plan.maxAge(); first += plan.ageWidth()) {
            List<Cohort> group = cohorts.subList(first, Math.min(plan.maxAge(), first + plan.ageWidth()));
            stationary.redistribute(
                    first, group.stream().map(cohort -> cohort.persons).toList());
            boolean followed = withLineages && group.get(0).groupAge >= 0 && !group.get(0).spent;
            for (int start = 0; followed && start < grid.states; start++) {
                stationary.redistribute(first, chancesFrom(start, group));
            }
        }
    }

    /** Returns, by cohort and node, the chances of a person who started in a state. */
    private static List<double[][]> chancesFrom(int start, List<Cohort> group) {
        return group.stream()
                .map(cohort -> Arrays.stream(Objects.requireNonNull(cohort.lineage).chances)
                        .map(byStart -> byStart[start])
                        .toArray(double[][]::new))
                .toList();
    }

    private void record(int target) {
        for (int age = 0; age < plan.maxAge(); age++) {
            Cohort cohort = cohorts.get(age);
            int group = age / plan.ageWidth();
            trajectory.statuses[target][group] = trajectory.statuses[target][group].or(cohort.status);
            for (double[] persons : cohort.persons) {
                Dense.add(trajectory.means[target][group], 1, persons, grid.states);
            }
            cohort.leavers.forEach(leavers -> leavers.addSquaresTo(trajectory.leaverSquares[target][group]));
            if (cohort.lineage != null && !cohort.spent) {
                cohort.lineage.record(target);
            }
        }
    }

    private static void count(Change change, Component component, List<Cohort> counted) {
        for (Cohort cohort : counted) {
            for (double[] persons : cohort.persons) {
                change.add(component, persons);
            }
        }
    }
}
