package org.sojourn.jobs.stage.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.FileBytes;
import org.sojourn.jobs.parquet.FileFormat;

/** Writes a register's file, or a part of it, as CSV. */
final class CsvPart implements PartOutput {
    private static final int BUFFER = 1 << 16;
    private static final char[] SIGNS = {',', '"', '\r', '\n'};

    private final FileFormat table;
    private final OutputStream out;
    private final byte[] header;
    private final StringBuilder line = new StringBuilder();

    CsvPart(OutputStream stream, FileFormat table) throws IOException {
        this.table = table;
        out = new BufferedOutputStream(stream, BUFFER);
        header = table.columns().stream()
                .map(column -> quoted(column.name()))
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(UTF_8);
        out.write(header);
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
        out.write(line.toString().getBytes(UTF_8));
    }

    @Override
    public void append(FileBytes part) throws IOException {
        try (InputStream in = part.newStream()) {
            in.skipNBytes(header.length);
            in.transferTo(out);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static String quoted(String text) {
        return StringUtils.containsAny(text, SIGNS) ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
