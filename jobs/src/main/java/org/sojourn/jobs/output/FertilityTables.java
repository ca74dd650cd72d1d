package org.sojourn.jobs.output;

import java.util.List;

/** The tables that {@code fertility} writes. */
public final class FertilityTables {
    static final List<Table> ALL = List.of();

    private FertilityTables() {}
}
