package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Region;

/**
 * The {@code regions} section.
 *
 * @param levels the table of today's regions, with their names and the larger ones that they lie in
 * @param changes the table of mergers, splits and new codes
 */
public record RegionSettings(
        @Nullable TableSpec levels, @Nullable TableSpec changes) implements Serializable {
    public static final RegionSettings NONE = new RegionSettings(null, null);

    /** Returns those of the two tables that are given. */
    public List<TableSpec> tables() {
        return Stream.of(levels, changes).filter(Objects::nonNull).toList();
    }

    static RegionSettings read(Section root, List<String> by) {
        if (!root.has("regions")) {
            return NONE;
        }
        Section regions = root.section("regions").only("levels", "changes");
        if (!by.contains(Region.COLUMN)) {
            throw root.refusal("regions", "is given, but 'by' does not list region. Add it there, or remove this key.");
        }
        return new RegionSettings(
                regions.has("levels") ? TableSpec.read(regions, "levels") : null,
                regions.has("changes") ? TableSpec.read(regions, "changes") : null);
    }
}
