package org.sojourn.jobs.stage.stored;

import static org.sojourn.jobs.table.RegionTables.REGIONS;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.RegionTables.Listed;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;

/** The map of the regions, as {@code estimate} keeps it. It needs no Spark. */
public final class StoredLevels {
    private static final String NAME = "name";

    private StoredLevels() {}

    public static void write(StageRun run, Levels levels) {
        Stratum everyone = Stratum.everyone(run.config().by());
        run.writeHere(
                REGIONS,
                sink -> levels.places().forEach((region, place) -> {
                    sink.add(REGIONS, everyone, new Listed(region.code(), NAME, place.name()));
                    for (String level : levels.columns()) {
                        sink.add(
                                REGIONS,
                                everyone,
                                new Listed(
                                        region.code(),
                                        level,
                                        levels.at(level, region).code()));
                    }
                }));
    }

    public static Levels read(StageRun run) {
        List<Listed> rows = run.has(REGIONS) ? run.collect(REGIONS) : List.of();
        Map<String, Map<String, String>> byCode = new LinkedHashMap<>();
        rows.forEach(row ->
                byCode.computeIfAbsent(row.code(), first -> new TreeMap<>()).put(row.column(), row.value()));
        List<String> columns = rows.stream()
                .map(Listed::column)
                .distinct()
                .filter(column -> !column.equals(NAME))
                .toList();
        SortedMap<Region, Levels.Place> places = new TreeMap<>();
        byCode.forEach((code, said) -> places.put(
                new Region(code),
                new Levels.Place(
                        said.getOrDefault(NAME, ""),
                        columns.stream().map(said::get).map(Region::new).toList())));
        return new Levels(columns, places);
    }
}
