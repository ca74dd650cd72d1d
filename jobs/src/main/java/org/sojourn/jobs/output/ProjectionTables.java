package org.sojourn.jobs.output;

import java.util.List;

/** The tables that {@code project} writes. */
public final class ProjectionTables {
    static final List<Table> ALL = List.of();

    private ProjectionTables() {}
}
