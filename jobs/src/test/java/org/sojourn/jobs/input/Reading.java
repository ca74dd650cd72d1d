package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.Specs;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.sql.Connectors;

/** Reads a table as a stage would, and gives each row as its values with bars between them. */
final class Reading {
    static final List<Field> EVENTS = List.of(
            Field.id("person_id"), Field.date("date"), Field.code("region").optional());

    static final Connectors CONNECTORS = new Connectors(new Storage(), Sojourn::spark);

    private final Path path;
    private final List<Field> fields;
    private final Map<String, String> options = new HashMap<>();
    private String name = "events";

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
        return yaml(key + ": " + quoted(value));
    }

    /** Adds options as they are written beside a path. */
    Reading yaml(String written) {
        options.put(written.substring(0, written.indexOf(':')), written);
        return this;
    }

    /** Reads it as another table of the section {@code input} than {@code events}. */
    Reading as(String table) {
        name = table;
        return this;
    }

    Reading columns(Map<String, String> names) {
        StringJoiner columns = new StringJoiner(", ", "columns: {", "}");
        names.forEach((field, heading) -> columns.add(field + ": " + quoted(heading)));
        return yaml(columns.toString());
    }

    InputEntry table() throws IOException {
        if (!options.containsKey("jdbc") && !options.containsKey("table")) {
            with("path", "file:" + path);
        }
        InputSpec spec = Specs.of(name, "{" + String.join(", ", options.values()) + "}")
                .entries()
                .get(0);
        return new InputEntry(CONNECTORS, spec, fields, new PointZero());
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "''") + "'";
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

    /** Returns the rows that are no notes. */
    List<String> data() throws IOException {
        List<String> rows = new ArrayList<>();
        try (Records records = table().splits(Long.MAX_VALUE).get(0).open()) {
            while (records.next()) {
                if (!records.isNote()) {
                    rows.add(row(records));
                }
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
