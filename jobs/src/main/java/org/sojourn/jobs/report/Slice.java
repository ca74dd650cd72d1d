package org.sojourn.jobs.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/** The rows of one excerpt and stratum. If they are too many, it keeps every second period, then every fourth. */
final class Slice {
    /**
     * A slice as the page holds it.
     *
     * @param step 1 if it has every period, 2 if every second, and so on
     * @param data an object with an array for each column, as JSON, deflated, in Base64
     */
    record Packed(int step, String data) {}

    private static final int MAX_ROWS = 400_000;
    private static final int DIGITS = 4;
    private static final JsonFactory JSON = new JsonFactory();

    private final Excerpt excerpt;
    private final int yearColumn;
    private final int cohortColumn;
    private final List<@Nullable Object[]> rows = new ArrayList<>();
    private final Map<@Nullable Object, Integer> periods = new HashMap<>();
    private int step = 1;

    Slice(Excerpt excerpt) {
        this.excerpt = excerpt;
        yearColumn = excerpt.columns().indexOf("year");
        cohortColumn = excerpt.columns().indexOf("cohort");
    }

    /** Adds a row, which has the values of the excerpt's columns. */
    void add(@Nullable Object[] row) {
        if (periodOf(row) % step == 0) {
            rows.add(row);
            if (rows.size() > MAX_ROWS) {
                thin();
            }
        }
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Packs the rows, in at most {@code room} characters unless a single period needs more. */
    Packed pack(int room) {
        String data = encode();
        while (data.length() > room && thin()) {
            data = encode();
        }
        return new Packed(step, data);
    }

    /** Returns a number in JSON with four significant digits, or as a whole number if that has more. */
    static String rounded(double value) {
        if (value == Math.rint(value) || Math.abs(value) >= Math.pow(10, DIGITS - 1)) {
            return Math.abs(value) < Long.MAX_VALUE ? Long.toString(Math.round(value)) : Double.toString(value);
        }
        int shift = Math.min(300, DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value))));
        return Math.round(value * Math.pow(10, shift)) + "e-" + shift;
    }

    private boolean thin() {
        if (step >= periods.size()) {
            return false;
        }
        step *= 2;
        rows.removeIf(row -> periodOf(row) % step != 0);
        return true;
    }

    /** Returns the place of a row's year, or else its cohort, among those seen. */
    private int periodOf(@Nullable Object[] row) {
        Object period = yearColumn < 0 ? null : row[yearColumn];
        if (period == null && cohortColumn >= 0) {
            period = row[cohortColumn];
        }
        return periods.computeIfAbsent(period, unseen -> periods.size());
    }

    private String encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(new DeflaterOutputStream(bytes))) {
            json.writeStartObject();
            for (int column = 0; column < excerpt.columns().size(); column++) {
                json.writeArrayFieldStart(excerpt.columns().get(column));
                for (@Nullable Object[] row : rows) {
                    write(json, row[column]);
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Double number) {
            json.writeNumber(excerpt.kind() == Excerpt.Kind.PARAMETERS ? number.toString() : rounded(number));
        } else if (value instanceof Number whole) {
            json.writeNumber(whole.longValue());
        } else {
            json.writeString((String) value);
        }
    }
}
