package org.sojourn.jobs.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every output table. Each stage's tables are declared in a class of their own beside this one. */
public final class Catalogue {
    public static final List<Table<?>> TABLES = Stream.of(
                    AggregateTables.ALL,
                    EstimateTables.ALL,
                    LifeTableTables.ALL,
                    FertilityTables.ALL,
                    SemiMarkovTables.ALL,
                    ProjectionTables.ALL)
            .<Table<?>>flatMap(List::stream)
            .toList();

    private Catalogue() {}

    public static Optional<Table<?>> find(String name) {
        return TABLES.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    /** Tells whether a table that starts with the {@code by} columns has a column of this name. */
    public static boolean hasColumn(String name) {
        return TABLES.stream().anyMatch(table -> !table.isPersonal() && table.hasColumn(name));
    }
}
