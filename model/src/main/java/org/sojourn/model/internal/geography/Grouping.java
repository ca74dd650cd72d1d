package org.sojourn.model.internal.geography;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the strata of a run, and the regions that its moves lead to, to those of a total. */
public final class Grouping implements Serializable {
    private final List<String> columns;
    /** The unit that each region lies in; null unless the total is cut by a level. */
    private final @Nullable Map<Region, Region> units;

    private Grouping(List<String> columns, @Nullable Map<Region, Region> units) {
        this.columns = List.copyOf(columns);
        this.units = units;
    }

    /**
     * Returns the grouping into the strata of some columns.
     *
     * @param level the level that the column {@code region} stands for; null if it is the region itself, or is not there
     */
    public static Grouping of(List<String> columns, Levels levels, @Nullable String level) {
        if (level == null) {
            return new Grouping(columns, null);
        }
        Map<Region, Region> units = new HashMap<>();
        levels.places().keySet().forEach(region -> units.put(region, levels.at(level, region)));
        return new Grouping(columns, units);
    }

    /** Returns the total's stratum that another is a part of. A column that the part spans, the total spans too. */
    public Stratum of(Stratum part) {
        return Stratum.of(columns, columns.stream().map(part::get).toArray(String[]::new))
                .in(of(part.region()));
    }

    /** Returns the total's region that another lies in; null for null, and in a total without regions. */
    public @Nullable Region of(@Nullable Region region) {
        if (region == null || !hasRegions()) {
            return null;
        }
        return units == null ? region : Objects.requireNonNull(units.get(region), region::code);
    }

    public boolean hasRegions() {
        return columns.contains(Region.COLUMN);
    }

    /** Tells whether a move between two regions is one in the total too. */
    public boolean separates(@Nullable Region from, Region to) {
        return !Objects.equals(of(from), of(to));
    }
}
