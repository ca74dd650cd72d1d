package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.Storage;

/** Reads a table as a stage would, and gives each row as its values with bars between them. */
final class Reading {
    static final List<Field> EVENTS = List.of(
            Field.id("person_id"), Field.date("date"), Field.code("region").optional());

    private static final Storage STORAGE = new Storage();

    private final Path path;
    private final List<Field> fields;
    private final Map<String, String> keys = new HashMap<>();
    private Map<String, String> columns = Map.of();

    Reading(Path path, List<Field> fields) {
        this.path = path;
        this.fields = fields;
    }

    static Reading of(Path folder, List<Field> fields, String text) {
        return of(folder, fields, text.getBytes(StandardCharsets.UTF_8));
    }

    static Reading of(Path folder, List<Field> fields, byte[] bytes) {
        try {
            return new Reading(Files.write(folder.resolve("table.csv"), bytes), fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Reading with(String key, String value) {
        keys.put(key, value);
        return this;
    }

    Reading columns(Map<String, String> names) {
        columns = names;
        return this;
    }

    InputTable table() throws IOException {
        String separator = keys.get("separator");
        String decimal = keys.get("decimal");
        String zone = keys.get("time_zone");
        InputSpec spec = new InputSpec(
                "input.events",
                "file:" + path,
                columns,
                Map.of(),
                keys.get("date_format"),
                keys.get("encoding"),
                separator == null ? null : separator.charAt(0),
                decimal == null ? null : decimal.charAt(0),
                zone == null ? null : ZoneId.of(zone));
        return new InputTable(STORAGE, spec, fields, new PointZero());
    }

    List<String> rows() throws IOException {
        return rows(Long.MAX_VALUE, false);
    }

    /** Returns the rows that are no totals; if numbered, each starts with its row in the file. */
    List<String> rows(long rowsPerSplit, boolean numbered) throws IOException {
        List<String> rows = new ArrayList<>();
        long before = 0;
        for (InputSplit split : table().splits(rowsPerSplit)) {
            try (Records records = split.open()) {
                while (records.next()) {
                    if (!records.isTotal(code -> false)) {
                        rows.add((numbered ? (before + records.row()) + ": " : "") + row(records));
                    }
                }
                before += records.rowsSpanned();
            }
        }
        return rows;
    }

    /** Returns the exit code and the message of the refusal that reading must end in. */
    String refusal() {
        Refusal refusal =
                Objects.requireNonNull(catchThrowableOfType(Refusal.class, this::rows), "nothing was refused");
        return refusal.exitCode() + " " + String.valueOf(refusal.getMessage()).replace(path.getParent() + "/", "");
    }

    private String row(Records records) {
        if (records.isMalformed()) {
            return "malformed " + records.record();
        }
        StringJoiner row = new StringJoiner("|");
        for (int f = 0; f < fields.size(); f++) {
            row.add(
                    switch (fields.get(f).kind()) {
                        case ID, CODE -> Objects.requireNonNullElse(records.text(f), "");
                        case DATE -> day(records.day(f));
                        case NUMBER -> records.isMissing(f) ? "" : String.valueOf(records.number(f));
                        case AGE -> String.valueOf(records.age(f).from());
                    });
        }
        return row.toString();
    }

    static String day(int day) {
        return switch (day) {
            case Records.MISSING -> "";
            case Records.BAD -> "bad";
            case Records.OPEN -> "open";
            default -> LocalDate.ofEpochDay(day).toString();
        };
    }
}
