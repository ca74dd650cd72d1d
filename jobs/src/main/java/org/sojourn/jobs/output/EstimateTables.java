package org.sojourn.jobs.output;

import java.util.List;

/** The tables that {@code estimate} writes. */
public final class EstimateTables {
    static final List<Table> ALL = List.of();

    private EstimateTables() {}
}
