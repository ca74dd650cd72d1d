package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Change.Component;

/**
 * Follows every cohort along its life lines, a calendar year at a time: the means, and Funck Jensen's coefficients
 * (theorem 1, and equations 2.1 and 2.2). The children of a year are taken to be born evenly over it.
 */
final class ForwardPass {
    private static final int MAX_GENERATIONS_IN_A_YEAR = 100;

    /** Those who have the same whole age on 1 January. */
    private static final class Cohort {
        /** By line and state. */
        final double[][] persons;

        /** The lowest age, in the base year, of the age group that it belongs to. */
        final int groupAge;

        @Nullable
        Lineage lineage;

        /** By line, the lineage's row, and state. */
        double[][][] chances = {};

        Status status = Status.OK;

        Cohort(int lines, int states, int groupAge) {
            persons = Dense.zeros(lines, states);
            this.groupAge = groupAge;
        }
    }

    private final ProjectionPlan plan;
    private final AgeAxis axis;
    private final LifeLines lines;
    private final Stationary stationary;
    private final Course course;
    private final double share;
    private final @Nullable Course parents;
    private double[] spare;

    /** By age on 1 January, from −1 for those born in the year, and line. */
    private final Passage[][] passages;

    /** By age on 1 January. */
    private final List<Cohort> cohorts = new ArrayList<>();

    private ForwardPass(AgeAxis axis, List<Headcount> base, double share, @Nullable Course parents) {
        this.axis = axis;
        this.share = share;
        this.parents = parents;
        plan = axis.plan;
        spare = new double[axis.states];
        lines = new LifeLines(axis);
        passages = new Passage[plan.maxAge() + 1][lines.count()];
        for (int age = -1; age < plan.maxAge(); age++) {
            for (int line = 0; line < lines.count(); line++) {
                passages[age + 1][line] = new Passage(axis, age + lines.phases[line], age + 1 + lines.phases[line]);
            }
        }
        stationary = new Stationary(axis, lines, passages, base);
        double[][] counts = stationary.grouped(base);
        course = new Course(axis, counts, new ModelCheck(counts, stationary.groupYears()));
    }

    /**
     * Returns the course of a population.
     *
     * @param share the share of the children that join it
     * @param parents whose children those are; null for its own
     */
    static Course run(AgeAxis axis, List<Headcount> base, double share, @Nullable Course parents) {
        ForwardPass pass = new ForwardPass(axis, base, share, parents);
        pass.placeBase();
        int t = 0;
        for (int target = 0; target < axis.plan.years().size(); target++) {
            for (; t < axis.plan.horizon(target); t++) {
                if (axis.plan.stepwise() && t % axis.plan.ageWidth() == 0) {
                    pass.forgetExactAges();
                }
                pass.advance(t, axis.plan.horizon(target));
            }
            pass.record(target);
        }
        return pass.course;
    }

    private void placeBase() {
        for (int age = 0; age < plan.maxAge(); age++) {
            int group = age / plan.ageWidth();
            Cohort cohort = new Cohort(lines.count(), axis.states, group * plan.ageWidth());
            if (plan.hasVariances()) {
                if (age == cohort.groupAge) {
                    course.baseGroups.add(new Lineage(plan, axis.states));
                }
                follow(cohort, course.baseGroups.get(group), axis.states);
            }
            for (int line = 0; line < lines.count(); line++) {
                for (int state = 0; state < axis.states; state++) {
                    double weight = stationary.share(age, line, state);
                    cohort.persons[line][state] = weight * course.base[group][state];
                    if (plan.hasVariances()) {
                        cohort.chances[line][state][state] = weight;
                    }
                }
            }
            cohorts.add(cohort);
        }
    }

    private void follow(Cohort cohort, Lineage lineage, int rows) {
        cohort.lineage = lineage;
        cohort.chances = new double[lines.count()][][];
        for (int line = 0; line < lines.count(); line++) {
            cohort.chances[line] = Dense.zeros(rows, axis.states);
        }
    }

    private void advance(int t, int nextTarget) {
        Ledger ledger = new Ledger(course, plan.baseYear() + t);
        count(ledger.change, Component.START, cohorts);
        Cohort newborn = newborn(t);
        cohorts.add(0, newborn);
        Status ofParents = Status.OK;
        for (int age = -1; age < plan.maxAge(); age++) {
            Cohort cohort = cohorts.get(age + 1);
            if (age >= axis.endOfFertility && cohort.groupAge + nextTarget >= plan.maxAge()) {
                cohort.lineage = null; // It has no more children, and is gone by the next year that is asked for.
            }
            advance(cohort, age, t, ledger);
            if (axis.endOfFertility > 0 && age + 1 >= axis.firstFertileAge && age < axis.endOfFertility) {
                ofParents = ofParents.or(cohort.status);
            }
        }
        course.birthStatuses[t] = parents == null ? ofParents : parents.birthStatuses[t];
        addChildren(newborn, t, ledger);
        List<Cohort> oldest = List.of(cohorts.remove(plan.maxAge()));
        count(ledger.change, Component.DEPARTURES, oldest);
        count(ledger.change, Component.AGED_OUT, oldest);
        count(ledger.change, Component.END, cohorts);
        ledger.close();
        course.changes.add(ledger.change);
        if (plan.hasVariances()) {
            course.lived.add(ledger.lived);
        }
    }

    private Cohort newborn(int t) {
        Cohort cohort = new Cohort(lines.count(), axis.states, -plan.ageWidth() * (t / plan.ageWidth() + 1));
        if (plan.hasVariances() && (parents == null ? axis : parents.axis).endOfFertility > 0) {
            course.newborn.add(new Lineage(plan, axis.origins.length));
            follow(cohort, course.newborn.get(t), axis.origins.length);
            for (int line = 0; line < lines.count(); line++) {
                for (int origin = 0; origin < axis.origins.length; origin++) {
                    cohort.chances[line][origin][axis.origins[origin]] = lines.weights[line];
                }
            }
        }
        return cohort;
    }

    private void advance(Cohort cohort, int age, int t, Ledger ledger) {
        Lineage lineage = cohort.lineage;
        for (int line = 0; line < lines.count(); line++) {
            Passage passage = passages[age + 1][line];
            passage.enter(plan.baseYear() + t);
            cohort.status = cohort.status.or(ledger.advance(cohort.persons[line], passage, age, lines.weights[line]));
            if (lineage != null) {
                double[][] children = passage.children();
                if (children != null) {
                    lineage.bear(t, cohort.chances[line], children);
                }
                spare = Dense.multiply(cohort.chances[line], passage.transitions(), spare);
            }
        }
    }

    /** Lets the year's children in; and theirs, generation by generation, if there is fertility at age 0. */
    private void addChildren(Cohort newborn, int t, Ledger ledger) {
        double[] joined = course.births[t];
        for (int generation = 0; generation < MAX_GENERATIONS_IN_A_YEAR; generation++) {
            double[] births = parents == null ? ledger.births() : parents.births[t];
            if (Double.isFinite(Dense.sum(births)) && Dense.sum(births) <= Dense.sum(joined) * (1 + 1e-14)) {
                for (int origin = 0; origin < joined.length; origin++) {
                    ledger.change.add(Component.BIRTHS, axis.origins[origin], share * joined[origin]);
                }
                newborn.status = newborn.status.or(course.birthStatuses[t]);
                return;
            }
            for (int line = 0; line < lines.count(); line++) {
                double[] persons = new double[axis.states];
                for (int origin = 0; origin < joined.length; origin++) {
                    persons[axis.origins[origin]] = share * lines.weights[line] * (births[origin] - joined[origin]);
                }
                newborn.status = newborn.status.or(ledger.advance(persons, passages[0][line], -1, 0));
                Dense.add(newborn.persons[line], 1, persons, axis.states);
            }
            System.arraycopy(births, 0, joined, 0, joined.length);
        }
        throw new ArithmeticException("The births of " + (plan.baseYear() + t) + " grow without bound");
    }

    /** The stepwise method: within each age group and state, the persons take the life table's ages anew. */
    private void forgetExactAges() {
        for (int first = 0; first < plan.maxAge(); first += plan.ageWidth()) {
            List<Cohort> group = cohorts.subList(first, Math.min(plan.maxAge(), first + plan.ageWidth()));
            redistribute(first, group.stream().map(cohort -> cohort.persons).toList());
            boolean followed = group.get(0).groupAge >= 0 && group.get(0).lineage != null;
            for (int state = 0; followed && state < axis.states; state++) {
                List<double[][]> rows = new ArrayList<>();
                for (Cohort cohort : group) {
                    double[][] byLine = new double[lines.count()][];
                    for (int line = 0; line < byLine.length; line++) {
                        byLine[line] = cohort.chances[line][state];
                    }
                    rows.add(byLine);
                }
                redistribute(first, rows);
            }
        }
    }

    private void redistribute(int firstAge, List<double[][]> byAgeAndLine) {
        double[] total = new double[axis.states];
        for (double[][] byLine : byAgeAndLine) {
            for (double[] row : byLine) {
                Dense.add(total, 1, row, total.length);
            }
        }
        for (int k = 0; k < byAgeAndLine.size(); k++) {
            for (int line = 0; line < lines.count(); line++) {
                for (int state = 0; state < total.length; state++) {
                    byAgeAndLine.get(k)[line][state] = total[state] * stationary.share(firstAge + k, line, state);
                }
            }
        }
    }

    private void record(int target) {
        for (int age = 0; age < plan.maxAge(); age++) {
            Cohort cohort = cohorts.get(age);
            Lineage lineage = cohort.lineage;
            int group = age / plan.ageWidth();
            course.statuses[target][group] = course.statuses[target][group].or(cohort.status);
            for (int line = 0; line < lines.count(); line++) {
                Dense.add(course.means[target][group], 1, cohort.persons[line], axis.states);
                for (int row = 0; lineage != null && row < cohort.chances[line].length; row++) {
                    Dense.add(lineage.own[target][row], 1, cohort.chances[line][row], axis.states);
                }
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
