package org.sojourn.jobs.output;

import java.util.List;

/** The tables that {@code life-table} writes. */
public final class LifeTableTables {
    static final List<Table> ALL = List.of();

    private LifeTableTables() {}
}
