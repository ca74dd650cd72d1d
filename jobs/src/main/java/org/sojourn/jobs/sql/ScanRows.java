package org.sojourn.jobs.sql;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.ByteType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.ShortType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.sojourn.jobs.source.Encoding;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;
import org.sojourn.jobs.source.Source.Content;
import scala.collection.Iterator;

/** The rows of a range of a {@link Scan}, as the values that Parquet of the same types would give. */
final class ScanRows implements Source.Rows {
    private interface Conversion {
        void set(RawValue cell, InternalRow row, int place);
    }

    private record Kind(Content content, Conversion conversion) {}

    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final long MICROS_PER_DAY = 86_400 * MICROS_PER_SECOND;

    private final Scan scan;
    private final int[] places;
    private final RawValue[] values;

    /** Which of the values are wanted; for each of those, a cell and a conversion. */
    private final int[] slots;

    private final RawValue[] cells;
    private final Conversion[] conversions;
    private Iterator<InternalRow> rows;
    private long row;

    /** @param places for each value its place in the scan's rows, or -1 */
    ScanRows(Scan scan, Source.Range range, int[] places, RawValue[] values) {
        this.scan = scan;
        this.places = places;
        this.values = values;
        slots = IntStream.range(0, places.length).filter(f -> places[f] >= 0).toArray();
        cells = Arrays.stream(slots).mapToObj(f -> new RawValue()).toArray(RawValue[]::new);
        conversions = Arrays.stream(slots)
                .mapToObj(f -> kind(scan.schema().fields()[places[f]].dataType()).conversion)
                .toArray(Conversion[]::new);
        rows = scan.read(range);
    }

    static Content content(DataType type) {
        return kind(type).content;
    }

    @Override
    public boolean next() {
        if (!rows.hasNext()) {
            return false;
        }
        InternalRow next = rows.next();
        for (int k = 0; k < slots.length; k++) {
            int place = places[slots[k]];
            if (next.isNullAt(place)) {
                cells[k].set(RawValue.Type.NULL, 0);
            } else {
                conversions[k].set(cells[k], next, place);
            }
            values[slots[k]] = cells[k];
        }
        row++;
        return true;
    }

    @Override
    public void moveTo(Source.Range range) {
        rows = scan.read(range);
        row = 0;
    }

    @Override
    public long row() {
        return row;
    }

    @Override
    public String record() {
        Map<Integer, String> byPlace = new TreeMap<>();
        for (int k = 0; k < slots.length; k++) {
            byPlace.put(places[slots[k]], Encoding.UTF_8.decodeLeniently(cells[k]));
        }
        return String.join(",", byPlace.values());
    }

    /** Spark closes what a task has opened when the task ends. */
    @Override
    public void close() {}

    private static Kind kind(DataType type) {
        if (type instanceof StringType) {
            return new Kind(
                    Content.TEXT,
                    (cell, row, at) -> setText(cell, row.getUTF8String(at).getBytes()));
        } else if (type instanceof BinaryType) {
            return new Kind(Content.TEXT, (cell, row, at) -> setText(cell, row.getBinary(at)));
        } else if (type instanceof BooleanType) {
            return new Kind(Content.OTHER, (cell, row, at) -> cell.setText(String.valueOf(row.getBoolean(at))));
        } else if (type instanceof LongType) {
            return new Kind(Content.OTHER, (cell, row, at) -> cell.set(RawValue.Type.INTEGER, row.getLong(at)));
        } else if (type instanceof IntegerType
                || type instanceof ShortType
                || type instanceof ByteType
                || type instanceof NullType) {
            return new Kind(
                    Content.OTHER,
                    (cell, row, at) -> cell.set(RawValue.Type.INTEGER, ((Number) row.get(at, type)).longValue()));
        } else if (type instanceof DecimalType decimal) {
            return new Kind(
                    decimal.scale() > 0 ? Content.FLOATING : Content.OTHER,
                    (cell, row, at) -> cell.setDecimal(row.getDecimal(at, decimal.precision(), decimal.scale())
                            .toJavaBigDecimal()));
        } else if (type instanceof DoubleType) {
            return new Kind(Content.FLOATING, (cell, row, at) -> cell.setReal(row.getDouble(at), 0x1p53));
        } else if (type instanceof FloatType) {
            return new Kind(Content.FLOATING, (cell, row, at) -> cell.setReal(row.getFloat(at), 0x1p24));
        } else if (type instanceof DateType) {
            return new Kind(Content.CALENDAR_DAYS, (cell, row, at) -> cell.set(RawValue.Type.DAY, row.getInt(at)));
        } else if (type instanceof TimestampNTZType) {
            return new Kind(
                    Content.CALENDAR_DAYS,
                    (cell, row, at) -> cell.set(RawValue.Type.DAY, Math.floorDiv(row.getLong(at), MICROS_PER_DAY)));
        } else if (type instanceof TimestampType) {
            return new Kind(
                    Content.OTHER,
                    (cell, row, at) ->
                            cell.set(RawValue.Type.INSTANT, Math.floorDiv(row.getLong(at), MICROS_PER_SECOND)));
        }
        return new Kind(Content.UNREADABLE, (cell, row, at) -> {
            throw new IllegalStateException("No scan has a column of the type " + type.typeName());
        });
    }

    private static void setText(RawValue cell, byte[] bytes) {
        cell.setText(bytes, 0, bytes.length);
    }
}
