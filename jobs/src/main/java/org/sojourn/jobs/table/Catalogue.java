package org.sojourn.jobs.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every output table. Each stage's tables are declared in a class of their own beside this one. */
public final class Catalogue {
    public static final List<Table<?>> TABLES = Stream.of(
                    AggregateTables.ALL,
                    EstimateTables.ALL,
                    ScheduleTables.ALL,
                    RegionTables.ALL,
                    CountTable.PUBLISHED,
                    LifeTableTables.ALL,
                    FertilityTables.ALL,
                    SemiMarkovTables.ALL,
                    ProjectionTables.ALL,
                    RunTables.ALL)
            .<Table<?>>flatMap(List::stream)
            .toList();

    private Catalogue() {}

    public static Optional<Table<?>> find(String name) {
        return TABLES.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    /**
     * Tells whether no {@code by} column may have a name. The names of the schedules, of working tables and of the adjustment are free, since
     * released configurations may use them; such a column {@linkplain Table#storedColumns gives way}.
     */
    public static boolean reserves(String name) {
        return !name.equals(ProjectionTables.ADJUSTMENT.name())
                && TABLES.stream()
                        .filter(table -> table.hasStrata() && !table.isWorking() && !ScheduleTables.ALL.contains(table))
                        .anyMatch(table -> table.hasColumn(name));
    }
}
