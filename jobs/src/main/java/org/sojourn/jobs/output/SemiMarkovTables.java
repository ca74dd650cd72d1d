package org.sojourn.jobs.output;

import java.util.List;

/** The tables that {@code semi-markov} writes. */
public final class SemiMarkovTables {
    static final List<Table> ALL = List.of();

    private SemiMarkovTables() {}
}
