package org.sojourn.jobs.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.OutputFolder;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.store.StoredTable;
import org.sojourn.jobs.table.Catalogue;
import org.sojourn.jobs.table.Column;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.StageName;
import org.sojourn.jobs.table.Table;

/** Prints the list of an output's tables, or one of them, aligned or as CSV. */
record Show(PrintWriter out, boolean csv) {
    private static final MathContext SHOWN_DIGITS = new MathContext(6);
    private static final String TOTALS = OutputFolder.TOTALS + "/";
    private static final int ROWS_BETWEEN_CHECKS = 4096;

    void print(OutputFolder folder, Optional<String> name) throws IOException {
        Manifest manifest = folder.manifest();
        List<Table<?>> listed = Catalogue.TABLES.stream()
                .filter(table -> !table.isWorking() && manifest.table(table).isPresent())
                .toList();
        if (name.isEmpty()) {
            print(
                    List.of("table", "stage", "rows", "meaning"),
                    () -> Stream.concat(
                            listed.stream().map(table -> entry(table, manifest)),
                            manifest.totals().stream().map(total -> entry(total, manifest))));
            return;
        }
        for (String total : manifest.totals()) {
            if (name.get().equals(TOTALS + total)) {
                print(folder.total(total), Optional.empty());
                return;
            }
        }
        List<String> names = listed.stream().map(Table::name).toList();
        Table<?> named = Catalogue.find(name.get())
                .filter(table -> manifest.table(table).isPresent())
                .orElseThrow(() -> Refusal.usage(folder + " has no table '" + name.get() + "'. "
                        + Names.suggestion(name.get(), names) + " It has " + String.join(", ", names) + "."));
        try {
            StoredTable stored = folder.table(manifest, named).orElseThrow();
            print(
                    named.storedColumns(stored.by()).stream().map(Column::name).toList(),
                    () -> stored.read(Selection.ALL).map(Show::values));
        } finally {
            folder.refuseIfReplaced(manifest, named);
        }
    }

    private static List<?> entry(Table<?> table, Manifest manifest) {
        String stage = table.stage().map(StageName::toString).orElse("all");
        return List.of(table.name(), stage, manifest.table(table).orElseThrow().rows(), table.meaning());
    }

    private static List<?> entry(String total, Manifest manifest) {
        String columns = manifest.configuration()
                .path("totals")
                .path(total)
                .valueStream()
                .map(JsonNode::asText)
                .collect(Collectors.joining(", "));
        String grain = columns.isEmpty() ? "of everyone" : "by " + columns;
        return Arrays.asList(TOTALS + total, "all", null, "A folder with the output " + grain);
    }

    private static List<?> values(Row row) {
        return Arrays.asList(ArrayUtils.addAll(row.stratum().values().toArray(), row.values()));
    }

    private void print(List<String> header, Supplier<Stream<List<?>>> rows) {
        Function<List<?>, String> line = csv
                ? values -> values.stream().map(Show::field).collect(Collectors.joining(","))
                : aligned(header, rows.get());
        out.append(line.apply(header)).append('\n');
        // The printing ends when it fails, or when nobody reads it any more, as after "| head".
        AtomicLong printed = new AtomicLong();
        rows.get()
                .takeWhile(values -> printed.incrementAndGet() % ROWS_BETWEEN_CHECKS != 0 || !out.checkError())
                .forEach(values -> out.append(line.apply(values)).append('\n'));
    }

    /** Returns the layout in which every column is as wide as its widest value, with numbers to the right. */
    private static Function<List<?>, String> aligned(List<String> header, Stream<List<?>> rows) {
        int[] widths = header.stream().mapToInt(String::length).toArray();
        boolean[] numeric = new boolean[widths.length];
        rows.forEach(values -> {
            for (int column = 0; column < widths.length; column++) {
                widths[column] =
                        Math.max(widths[column], rounded(values.get(column)).length());
                numeric[column] |= values.get(column) instanceof Number;
            }
        });
        return values -> {
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String value = rounded(values.get(column));
                String padding = " ".repeat(widths[column] - value.length());
                text.append(numeric[column] ? padding + value : value + padding).append("  ");
            }
            return text.toString().stripTrailing();
        };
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
