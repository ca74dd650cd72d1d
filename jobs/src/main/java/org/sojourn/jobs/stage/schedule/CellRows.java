package org.sojourn.jobs.stage.schedule;

import java.io.Serializable;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.api.java.JavaPairRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.jobs.table.Row;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * Reads the intensities and confinements of {@code estimate} as the experience of periods and of cohorts.
 *
 * <p>A period-cohort cell belongs to both. It stands for the ages centred on its mean age, which are as wide as its
 * cohorts in the period's schedule and as wide as its years in the cohort's.
 */
final class CellRows {
    /** What becomes of the rows of a schedule. */
    enum Use {
        ALL,
        /** The schedule is known to exist, but is left empty. */
        KEY,
        NONE
    }

    /** Picks the schedules that a stage needs. */
    @FunctionalInterface
    interface Choice extends Serializable {
        Use of(ScheduleKey key);
    }

    private final StateSpace states;
    private final Choice choice;
    private final boolean confinements;

    // The rows of one state in one cell follow each other, and all carry its exposure.
    private @Nullable Row previous;
    private @Nullable Function<ScheduleKey, Experience.Builder> chunk;
    private Experience.@Nullable Builder main;
    private Experience.@Nullable Builder alongCohort;

    private CellRows(StateSpace states, Choice choice, boolean confinements) {
        this.states = states;
        this.choice = choice;
        this.confinements = confinements;
    }

    /** Returns parts that add up to the experience of each schedule. No count is in two of them. */
    static JavaPairRDD<ScheduleKey, Experience> read(
            StageRun run, StateSpace states, StageRun.YearChoice years, Choice choice) {
        JavaPairRDD<ScheduleKey, Experience> parts = run.read(EstimateTables.INTENSITIES, years)
                .mapPartitionsToPair(rows -> new Chunks<>(rows, new CellRows(states, choice, false)::add));
        return !run.has(EstimateTables.CONFINEMENTS)
                ? parts
                : parts.union(run.read(EstimateTables.CONFINEMENTS, years)
                        .mapPartitionsToPair(rows -> new Chunks<>(rows, new CellRows(states, choice, true)::add)));
    }

    /** Returns the cell that stands for some ages in a period's schedule, or in a cohort's if it is cut by age. */
    static Cell cellOf(ScheduleKey key, Ages ages, boolean cutByAge) {
        Integer width = ages.to() == Double.POSITIVE_INFINITY ? null : (int) (ages.to() - ages.from());
        if (cutByAge) {
            return new Cell(key.year(), key.cohort(), (int) ages.from(), key.yearWidth(), key.cohortWidth(), width);
        }
        double middle = Objects.requireNonNull(key.year()) + Objects.requireNonNull(key.yearWidth()) / 2.0;
        int cohort = (int) Math.round(middle - ages.from()) - Objects.requireNonNullElse(width, 1);
        return new Cell(key.year(), cohort, null, key.yearWidth(), width, null);
    }

    @SuppressWarnings("ReferenceEquality") // each chunk has builders of its own
    private void add(Row row, Function<ScheduleKey, Experience.Builder> builders) {
        boolean first = previous == null || !isSameSlot(previous, row);
        previous = row;
        if (first || builders != chunk) {
            chunk = builders;
            locate(row, builders);
        }
        if (main != null) {
            add(row, main, first);
        }
        if (alongCohort != null) {
            add(row, alongCohort, first);
        }
    }

    private void add(Row row, Experience.Builder sum, boolean first) {
        if (confinements) {
            sum.confinements(row.integer("multiplicity"), row.number("confinements"));
            return;
        }
        if (first && row.number("exposure") > 0) {
            sum.exposure(row.number("exposure"))
                    .status(
                            switch (row.text("status")) {
                                case "emptied" -> Status.EMPTIED;
                                case "not-converged" -> Status.NOT_CONVERGED;
                                default -> Status.OK;
                            });
        }
        double events = row.number("events");
        if (events > 0) {
            String to = row.text("to_state");
            int state = states.indexOf(to);
            if (state >= 0) {
                sum.transitions(state, events);
            } else if (to.equals("exit")) {
                sum.exits(events);
            } else if (to.equals("move")) {
                sum.moves(events);
            }
        }
    }

    private void locate(Row row, Function<ScheduleKey, Experience.Builder> builders) {
        Integer year = row.optionalInteger("year");
        Integer born = row.optionalInteger("cohort");
        Integer age = row.optionalInteger("age");
        Integer years = row.optionalInteger("year_width");
        Integer cohorts = row.optionalInteger("cohort_width");
        int state = states.indexOf(row.text(confinements ? "state" : "from_state"));
        ScheduleKey ofPeriod = new ScheduleKey(row.stratum(), year, null, years, null);
        ScheduleKey ofCohort = new ScheduleKey(row.stratum(), null, born, null, cohorts);
        alongCohort = null;
        if (age != null) {
            Integer width = row.optionalInteger("age_width");
            Ages ages = new Ages(age, width == null ? Double.POSITIVE_INFINITY : age + width);
            main = builder(builders, year != null ? ofPeriod : ofCohort, ages, state);
            return;
        }
        double h = Objects.requireNonNull(years);
        double w = Objects.requireNonNullElse(cohorts, 1);
        double mean = Objects.requireNonNull(year) + h / 2 - (Objects.requireNonNull(born) + w / 2);
        main = builder(
                builders,
                ofPeriod,
                new Ages(mean - w / 2, cohorts == null ? Double.POSITIVE_INFINITY : mean + w / 2),
                state);
        if (cohorts != null) {
            alongCohort = builder(builders, ofCohort, new Ages(mean - h / 2, mean + h / 2), state);
        }
    }

    private Experience.@Nullable Builder builder(
            Function<ScheduleKey, Experience.Builder> builders, ScheduleKey key, Ages ages, int state) {
        Use use = choice.of(key);
        if (use == Use.NONE) {
            return null;
        }
        Experience.Builder builder = builders.apply(key);
        return use == Use.ALL ? builder.at(ages, state) : null;
    }

    /** Tells whether two rows have the same cell and state, which are the first four columns of both tables. */
    private static boolean isSameSlot(Row first, Row second) {
        for (int column = 3; column >= 0; column--) {
            if (!Objects.equals(first.get(column), second.get(column))) {
                return false;
            }
        }
        return first.stratum().equals(second.stratum());
    }
}
