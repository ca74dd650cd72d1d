package org.sojourn.jobs.table;

import org.sojourn.jobs.Names;

/** The stages, in an order in which they can run. */
public enum StageName {
    AGGREGATE("input"),
    ESTIMATE("estimate"),
    LIFE_TABLE("life_table"),
    FERTILITY("fertility"),
    SEMI_MARKOV("semi_markov"),
    PROJECT("projection"),
    REPORT("report");

    private final String section;

    StageName(String section) {
        this.section = section;
    }

    /** Returns the configuration key that asks for this stage. */
    public String section() {
        return section;
    }

    /** Tells whether this stage reads the tables of another, or tables that were built on them. */
    public boolean isBuiltOn(StageName other) {
        return compareTo(other) > 0 && (this == REPORT || other == AGGREGATE || other == ESTIMATE);
    }

    /** Tells whether this stage cannot run without the schedules of {@code estimate}. */
    public boolean readsSchedules() {
        return isBuiltOn(ESTIMATE) && this != REPORT;
    }

    /** Returns the stage's name on the command line and in the manifest. */
    @Override
    public String toString() {
        return Names.of(this);
    }
}
