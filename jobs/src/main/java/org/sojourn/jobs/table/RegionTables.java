package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.ESTIMATE;

import java.util.List;

/** The map of the regions, for the stages that come after the input. */
public final class RegionTables {
    /** What one column of the map says of one region. */
    public record Listed(String code, String column, String value) {}

    public static final Table<Listed> REGIONS = Table.of(Listed.class, "_regions", ESTIMATE)
            .holding("The name of each region, and where it lies at each level")
            .values(
                    text("code", "The region"),
                    text("column", "Either name, or a level"),
                    text("value", "Its name, or its unit at that level"));

    static final List<Table<?>> ALL = List.of(REGIONS);

    private RegionTables() {}
}
