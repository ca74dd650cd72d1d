package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Region;

/**
 * One entry of {@code totals}: an output that is cut by fewer columns than the whole, or by larger regions.
 *
 * @param columns the columns that it is cut by, as its tables call them
 * @param level the one of them that is a level of {@code regions.levels}, if any is
 */
public record Total(
        String name, List<String> columns, @Nullable String level) implements Serializable {

    /** Returns the columns as the stages know them, for which the level is the region. */
    public List<String> by() {
        return columns.stream()
                .map(column -> column.equals(level) ? Region.COLUMN : column)
                .toList();
    }

    /** Returns what takes the strata of the whole, on its map, to those of this total. */
    public Grouping grouping(Levels levels) {
        return Grouping.of(by(), levels, level);
    }

    /** Returns "country (sex)". */
    @Override
    public String toString() {
        return name + " (" + (columns.isEmpty() ? "everyone" : String.join(", ", columns)) + ")";
    }
}
