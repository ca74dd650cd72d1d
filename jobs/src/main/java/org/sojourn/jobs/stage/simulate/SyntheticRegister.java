package org.sojourn.jobs.stage.simulate;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.SimulationSettings;
import org.sojourn.jobs.config.SimulationSettings.Ids;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.parquet.ColumnType;
import org.sojourn.jobs.parquet.FileFormat;
import org.sojourn.jobs.parquet.FileFormat.Column;
import org.sojourn.jobs.parquet.ParquetOutput;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.simulation.Life;
import org.sojourn.model.simulation.Simulator;

/**
 * Turns drawn lives into the rows of {@code persons} and {@code events}.
 *
 * @param groups the values of the {@code by} columns for each group of the population, with none for the region
 */
record SyntheticRegister(
        Simulator simulator,
        SimulationSettings settings,
        StateSpace states,
        List<String> by,
        List<Stratum> groups,
        List<String> regions,
        Vocabulary vocabulary)
        implements Serializable {

    /** A prime: multiples of a step are all different up to here, which is so the most persons in a register. */
    static final long ID_COUNT = 9_999_999_967L;

    private static final long ID_STEP = 618_033_989L;
    private static final long FIRST_ID = 10_000_000_000L;
    private static final int MAX_HELD_EVENTS = 1_000_000;
    private static final int ROWS_PER_GROUP = 125_000;

    /** The two files that one task wrote, and how often each event code stands in them. */
    record Parts(Path persons, Path events, Map<String, Long> counts) implements Serializable {}

    private record Held(Object id, Life.Event event) {}

    String fileName(String table) {
        return table + "." + Names.of(settings.format());
    }

    /** Writes the persons with the numbers {@code from} up to {@code to}, and their events in the order of their dates. */
    Parts write(Storage storage, Path folder, long from, long to) throws IOException {
        Path personsPart = new Path(folder, UUID.randomUUID() + ".part");
        Path eventsPart = new Path(folder, UUID.randomUUID() + ".part");
        Map<String, Long> counts = new HashMap<>();
        try (PartOutput persons = open(storage, personsPart, persons());
                PartOutput events = open(storage, eventsPart, events())) {
            List<Held> held = new ArrayList<>();
            for (long person = from; person < to; person++) {
                Life life = simulator.draw(person);
                Object id = id(person);
                persons.add(personRow(id, life));
                life.events().forEach(event -> held.add(new Held(id, event)));
                if (held.size() >= MAX_HELD_EVENTS || person == to - 1) {
                    writeByDate(held, events, counts);
                    held.clear();
                }
            }
        }
        return new Parts(personsPart, eventsPart, counts);
    }

    /** Joins the parts, in their order, into the register's two files, and removes them. */
    void join(Storage storage, Path folder, List<Parts> parts) throws IOException {
        join(storage, folder, persons(), parts.stream().map(Parts::persons).toList());
        join(storage, folder, events(), parts.stream().map(Parts::events).toList());
    }

    private void join(Storage storage, Path folder, FileFormat table, List<Path> parts) throws IOException {
        try (PartOutput whole = open(storage, new Path(folder, fileName(table.name())), table)) {
            for (Path part : parts) {
                whole.append(storage.bytes(part));
                storage.fileSystem(part).delete(part, false);
            }
        }
    }

    private PartOutput open(Storage storage, Path path, FileFormat table) throws IOException {
        FSDataOutputStream stream = storage.fileSystem(path).create(path, true);
        return switch (settings.format()) {
            case CSV -> new CsvPart(stream, table);
            case PARQUET -> new ParquetPart(new ParquetOutput(stream, table, storage.configuration()));
        };
    }

    private FileFormat persons() {
        List<Column> columns = new ArrayList<>(List.of(
                idColumn(),
                new Column("birth_date", ColumnType.DATE),
                new Column("entry_date", ColumnType.DATE),
                new Column("state", ColumnType.CODE),
                new Column("state_since", ColumnType.DATE)));
        by.forEach(column -> columns.add(new Column(column, ColumnType.CODE)));
        return table("persons", columns);
    }

    private List<@Nullable Object> personRow(Object id, Life life) {
        List<@Nullable Object> row =
                new ArrayList<>(List.of(id, life.birth(), life.entry(), states.name(life.state()), life.stateSince()));
        for (int column = 0; column < by.size(); column++) {
            String value = groups.get(life.group()).get(by.get(column));
            row.add(value == null ? regions.get(life.region()) : value);
        }
        return row;
    }

    private FileFormat events() {
        return table(
                "events",
                List.of(
                        idColumn(),
                        new Column("date", ColumnType.DATE),
                        new Column("event", ColumnType.CODE),
                        new Column(Region.COLUMN, ColumnType.CODE),
                        new Column("children", ColumnType.INT32)));
    }

    private void writeByDate(List<Held> held, PartOutput events, Map<String, Long> counts) throws IOException {
        long[] dayAndPlace = new long[held.size()];
        Arrays.setAll(dayAndPlace, place -> (long) held.get(place).event().day() << Integer.SIZE | place);
        Arrays.sort(dayAndPlace);
        for (long key : dayAndPlace) {
            Held next = held.get((int) key);
            Life.Event event = next.event();
            String code = vocabulary.codeOf(event);
            events.add(Arrays.<@Nullable Object>asList(
                    next.id(),
                    event.day(),
                    code,
                    event.kind() == EventKind.MOVE ? regions.get(event.value()) : null,
                    event.kind() == EventKind.CHILDBIRTH ? event.value() : null));
            counts.merge(code, 1L, Long::sum);
        }
    }

    private static FileFormat table(String name, List<Column> columns) {
        return new FileFormat(name, columns, CompressionCodecName.ZSTD, ROWS_PER_GROUP);
    }

    private Column idColumn() {
        return new Column("person_id", settings.ids() == Ids.TEXT ? ColumnType.TEXT : ColumnType.INT64);
    }

    private Object id(long person) {
        long scattered = FIRST_ID + person * ID_STEP % ID_COUNT;
        return switch (settings.ids()) {
            case SERIAL -> person + 1;
            case NUMERIC -> scattered;
            case TEXT -> "P" + Long.toString(scattered).substring(1);
        };
    }
}
