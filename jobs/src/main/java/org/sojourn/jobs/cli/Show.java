package org.sojourn.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.OutputFolder;
import org.sojourn.jobs.store.StoredTable;
import org.sojourn.jobs.table.Catalogue;
import org.sojourn.jobs.table.Column;
import org.sojourn.jobs.table.Table;

/** Prints the list of an output's tables, or one of them, aligned or as CSV. */
final class Show {
    private static final MathContext SHOWN_DIGITS = new MathContext(6);
    private static final int ROWS_BETWEEN_CHECKS = 4096;

    /** Rows that can be gone through more than once. */
    private interface Rows {
        void forEach(Consumer<List<@Nullable Object>> action) throws IOException;
    }

    /** Ends the printing when nobody reads it any more, as after {@code | head}. */
    private static final class Unread extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final PrintWriter out;
    private final boolean csv;
    private long printed;

    Show(PrintWriter out, boolean csv) {
        this.out = out;
        this.csv = csv;
    }

    void print(OutputFolder folder, Optional<String> name) throws IOException {
        Manifest manifest = folder.manifest();
        List<StoredTable> tables = Catalogue.TABLES.stream()
                .flatMap(table -> folder.table(manifest, table).stream())
                .toList();
        List<StoredTable> listed =
                tables.stream().filter(stored -> !stored.table().isWorking()).toList();
        if (name.isEmpty()) {
            print(List.of("table", "stage", "rows", "meaning"), action -> {
                for (StoredTable stored : listed) {
                    Table<?> table = stored.table();
                    action.accept(List.of(table.name(), table.stage().toString(), stored.rows(), table.meaning()));
                }
            });
            return;
        }
        List<String> names =
                listed.stream().map(stored -> stored.table().name()).toList();
        print(tables.stream()
                .filter(stored -> stored.table().name().equals(name.get()))
                .findFirst()
                .orElseThrow(() -> Refusal.usage(folder + " has no table '" + name.get() + "'. Did you mean '"
                        + Names.nearest(name.get(), names) + "'? It has " + String.join(", ", names) + ".")));
    }

    private void print(StoredTable stored) throws IOException {
        List<String> header = stored.table().storedColumns(stored.by()).stream()
                .map(Column::name)
                .toList();
        print(
                header,
                action -> stored.forEach(row -> {
                    List<@Nullable Object> values =
                            new ArrayList<>(row.stratum().values());
                    for (int column = 0; values.size() < header.size(); column++) {
                        values.add(row.get(column));
                    }
                    action.accept(values);
                }));
    }

    private void print(List<String> header, Rows rows) throws IOException {
        try {
            if (csv) {
                line(header.stream().map(Show::field).collect(Collectors.joining(",")));
                rows.forEach(values -> line(values.stream().map(Show::field).collect(Collectors.joining(","))));
            } else {
                printAligned(header, rows);
            }
        } catch (Unread e) {
            // The reader has what it wanted.
        }
    }

    private void printAligned(List<String> header, Rows rows) throws IOException {
        int[] widths = header.stream().mapToInt(String::length).toArray();
        boolean[] numeric = new boolean[widths.length];
        rows.forEach(values -> {
            for (int column = 0; column < widths.length; column++) {
                widths[column] =
                        Math.max(widths[column], rounded(values.get(column)).length());
                numeric[column] |= values.get(column) instanceof Number;
            }
        });
        Consumer<List<@Nullable Object>> aligned = values -> {
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String value = rounded(values.get(column));
                String padding = " ".repeat(widths[column] - value.length());
                text.append(numeric[column] ? padding + value : value + padding).append("  ");
            }
            line(text.toString().stripTrailing());
        };
        aligned.accept(new ArrayList<>(header));
        rows.forEach(aligned);
    }

    private void line(String text) {
        out.append(text).append('\n');
        if (++printed % ROWS_BETWEEN_CHECKS == 0 && out.checkError()) {
            throw new Unread();
        }
    }

    private static String rounded(@Nullable Object value) {
        if (value instanceof Double number) {
            return Math.abs(number) >= 1e6
                    ? String.format(Locale.ROOT, "%.0f", number)
                    : plain(BigDecimal.valueOf(number).round(SHOWN_DIGITS));
        }
        return value == null ? "" : value.toString().replaceAll("\\p{Cc}", " ");
    }

    /** Returns a CSV field. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
    private static String field(@Nullable Object value) {
        if (value instanceof Double number) {
            return plain(BigDecimal.valueOf(number));
        }
        if (!(value instanceof String text)) {
            return value == null ? "" : value.toString();
        }
        String inert = text.matches("(?s)[\\t\\r].*|\\s*[=+\\-@].*") ? "'" + text : text;
        return inert.matches("(?s).*[\",;\\t\\r\\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    private static String plain(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.toPlainString() : stripped.toString();
    }
}
