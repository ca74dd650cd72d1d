package org.sojourn.jobs.stage.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.parquet.FileFormat;

/** Writes a part of a register's file as CSV, without the header. */
final class CsvPart implements PartOutput {
    private static final int BUFFER = 1 << 16;

    private final FileFormat table;
    private final Writer out;
    private final StringBuilder line = new StringBuilder();

    CsvPart(Storage storage, Path path, FileFormat table) throws IOException {
        this.table = table;
        out = new BufferedWriter(new OutputStreamWriter(storage.fileSystem(path).create(path, true), UTF_8), BUFFER);
    }

    /** Writes the header and the parts as one file, and removes the parts. */
    static void join(Storage storage, FileFormat table, List<Path> parts, Path whole) throws IOException {
        FileSystem files = storage.fileSystem(whole);
        try (OutputStream out = files.create(whole, true)) {
            out.write(table.columns().stream()
                    .map(column -> quoted(column.name()))
                    .collect(Collectors.joining(",", "", "\n"))
                    .getBytes(UTF_8));
            for (Path part : parts) {
                try (InputStream in = files.open(part)) {
                    in.transferTo(out);
                }
                files.delete(part, false);
            }
        }
    }

    @Override
    public void add(List<@Nullable Object> values) throws IOException {
        line.setLength(0);
        for (int column = 0; column < values.size(); column++) {
            Object value = values.get(column);
            if (value != null) {
                switch (table.columns().get(column).type()) {
                    case DATE -> line.append(LocalDate.ofEpochDay((Integer) value));
                    case CODE -> line.append(quoted((String) value));
                    default -> line.append(value);
                }
            }
            line.append(column + 1 < values.size() ? ',' : '\n');
        }
        out.append(line);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static String quoted(String text) {
        for (int k = 0; k < text.length(); k++) {
            if (",\"\r\n".indexOf(text.charAt(k)) >= 0) {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }
}
