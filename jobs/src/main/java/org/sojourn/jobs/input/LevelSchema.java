package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;

/** The columns of {@code regions.levels}, and what its rows mean. Every column but the code and the name is a level. */
final class LevelSchema {
    private static final Field REGION = Field.code(Region.COLUMN);
    private static final Field NAME = Field.code("name").optional();

    private LevelSchema() {}

    /** Returns the fields that an entry is known to have before its header is read. */
    static List<Field> named(InputSpec entry) {
        return fields(Stream.concat(entry.columns().keySet().stream(), entry.shape().values().keySet().stream()));
    }

    /** Returns all the fields of a table that was opened with the {@link #named} ones. */
    static List<Field> fields(InputTable probed, Config config) {
        List<Field> fields = fields(probed.entries().stream()
                .flatMap(entry -> Stream.concat(entry.fields().stream().map(Field::name), entry.spareHeadings())));
        for (String level : levels(fields)) {
            boolean isBy = level.equals(Stratum.SEX)
                    || config.by().stream().map(Names::folded).anyMatch(level::equals);
            if (isBy || Config.isTaken(level)) {
                throw Refusal.data(probed.file() + " has a level '" + level + "', which is already "
                        + (isBy ? "a trait of persons" : "a column of the tables")
                        + ". Give it another name beside the path of regions.levels, as in columns: {area: " + level
                        + "}; or, if it is no level, remove the column.");
            }
        }
        return fields;
    }

    static Levels read(InputTable table, Config config) {
        List<String> columns = levels(table.entries().get(0).fields());
        SortedMap<Region, Levels.Place> places = new TreeMap<>();
        new ParsedTable<>(table, config, row -> add(row, columns, places)).rows();
        if (places.isEmpty()) {
            throw Refusal.data(table.file() + " lists no region. Give regions.levels a row for each of today's.");
        }
        Levels levels = new Levels(columns, places);
        List<String> sizes = new ArrayList<>(List.of(Names.grouped(places.size()) + " regions"));
        columns.forEach(level -> sizes.add(Names.grouped(levels.size(level)) + " of " + level));
        table.remark("today's map has " + String.join(", ", sizes));
        return levels;
    }

    private static Region add(InputRow row, List<String> columns, SortedMap<Region, Levels.Place> places) {
        Region region = Region.of(row.text(REGION));
        if (region == null) {
            throw row.refusal(REGION, "stands where a region is needed. Fill it in, or remove the row.");
        }
        List<Region> within = new ArrayList<>();
        for (String level : columns) {
            Region unit = Region.of(row.text(Field.code(level)));
            if (unit == null) {
                throw row.refusal(
                        Field.code(level),
                        "leaves the region '" + region + "' in no " + level + ". Fill it in, if need be with a code of"
                                + " its own; or, if this is no level, remove the column.");
            }
            within.add(unit);
        }
        Levels.Place place = new Levels.Place(Objects.requireNonNullElse(row.text(NAME), ""), within);
        Levels.Place before = places.putIfAbsent(region, place);
        if (before != null) {
            throw row.refusal(
                    REGION,
                    "is listed twice. Keep the one row that holds today; earlier codes belong in regions.changes.");
        }
        return region;
    }

    private static List<Field> fields(Stream<String> names) {
        Set<String> levels = new LinkedHashSet<>(names.map(Names::folded).toList());
        levels.removeAll(List.of(REGION.name(), NAME.name()));
        return Stream.concat(Stream.of(REGION, NAME), levels.stream().map(Field::code))
                .toList();
    }

    private static List<String> levels(List<Field> fields) {
        return fields.stream().skip(2).map(Field::name).toList();
    }
}
