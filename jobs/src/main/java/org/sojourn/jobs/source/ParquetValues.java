package org.sojourn.jobs.source;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.sojourn.jobs.parquet.ColumnDecoder;
import org.sojourn.jobs.parquet.PlainValues;

/**
 * Turns one Parquet column of one row group into cells, by its physical and logical type together. The entries of its
 * dictionary are turned once.
 */
final class ParquetValues {
    /** Sets a cell to a value, whose bytes must stay as they are while the cell is in use. */
    private interface Conversion {
        void set(RawValue cell, PlainValues values, int place);
    }

    private static final long SECONDS_PER_DAY = 86_400;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    /** pandas writes a missing timestamp of some engines as the least 64-bit number. */
    private static final long NOT_A_TIME = Long.MIN_VALUE;

    private final ColumnDecoder decoder;
    private final Conversion conversion;
    private final RawValue[] dictionary;
    private final RawValue current = new RawValue();

    ParquetValues(ColumnDecoder decoder, SparkCalendar calendar) {
        this.decoder = decoder;
        conversion = conversion(decoder.type(), calendar);
        dictionary = new RawValue[decoder.dictionary().size()];
        for (int place = 0; place < dictionary.length; place++) {
            dictionary[place] = new RawValue();
            conversion.set(dictionary[place], decoder.dictionary(), place);
        }
    }

    static Source.Content content(Type column) {
        LogicalTypeAnnotation logical = column.getLogicalTypeAnnotation();
        if (!column.isPrimitive()
                || column.isRepetition(Type.Repetition.REPEATED)
                || logical instanceof TimeLogicalTypeAnnotation
                || logical instanceof IntervalLogicalTypeAnnotation
                || logical instanceof Float16LogicalTypeAnnotation) {
            return Source.Content.UNREADABLE;
        }
        if (logical instanceof DateLogicalTypeAnnotation
                || (logical instanceof TimestampLogicalTypeAnnotation timestamp && !timestamp.isAdjustedToUTC())) {
            return Source.Content.CALENDAR_DAYS;
        }
        PrimitiveType.PrimitiveTypeName physical = column.asPrimitiveType().getPrimitiveTypeName();
        if (physical == PrimitiveType.PrimitiveTypeName.FLOAT
                || physical == PrimitiveType.PrimitiveTypeName.DOUBLE
                || (logical instanceof DecimalLogicalTypeAnnotation decimal && decimal.getScale() > 0)) {
            return Source.Content.FLOATING;
        }
        boolean isText = isBytes(column.asPrimitiveType())
                && !(logical instanceof DecimalLogicalTypeAnnotation || logical instanceof UUIDLogicalTypeAnnotation);
        return isText ? Source.Content.TEXT : Source.Content.OTHER;
    }

    RawValue get(long row) {
        int place = decoder.place(row);
        if (place == ColumnDecoder.NULL) {
            return RawValue.EMPTY;
        }
        if (decoder.isCoded()) {
            return dictionary[place];
        }
        conversion.set(current, decoder.values(), place);
        return current;
    }

    private static Conversion conversion(PrimitiveType column, SparkCalendar calendar) {
        LogicalTypeAnnotation logical = column.getLogicalTypeAnnotation();
        if (logical instanceof DateLogicalTypeAnnotation) {
            return (cell, values, place) -> cell.set(RawValue.Type.DAY, calendar.day(values.bits(place)));
        } else if (logical instanceof TimestampLogicalTypeAnnotation timestamp) {
            return timestamps(timestamp, calendar);
        } else if (logical instanceof DecimalLogicalTypeAnnotation decimal && isBytes(column)) {
            return (cell, values, place) -> {
                BigInteger unscaled = new BigInteger(values.bytes(), values.start(place), values.length(place));
                cell.setDecimal(new BigDecimal(unscaled, decimal.getScale()));
            };
        } else if (logical instanceof DecimalLogicalTypeAnnotation decimal && decimal.getScale() != 0) {
            return (cell, values, place) -> cell.setDecimal(BigDecimal.valueOf(values.bits(place), decimal.getScale()));
        } else if (logical instanceof UUIDLogicalTypeAnnotation) {
            return ParquetValues::setUuid;
        }
        boolean unsigned = logical instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
        return switch (column.getPrimitiveTypeName()) {
            case BOOLEAN -> (cell, values, place) -> cell.setText(values.bits(place) == 0 ? "false" : "true");
            case INT32, INT64 ->
                unsigned
                        ? ParquetValues::setUnsigned
                        : (cell, values, place) -> cell.set(RawValue.Type.INTEGER, values.bits(place));
            case INT96 ->
                (cell, values, place) -> cell.set(RawValue.Type.INSTANT, calendar.second(int96(values, place), true));
            case FLOAT -> (cell, values, place) -> cell.setReal(Float.intBitsToFloat((int) values.bits(place)), 0x1p24);
            case DOUBLE -> (cell, values, place) -> cell.setReal(Double.longBitsToDouble(values.bits(place)), 0x1p53);
            case BINARY, FIXED_LEN_BYTE_ARRAY ->
                (cell, values, place) ->
                        cell.setText(values.bytes(), values.start(place), values.start(place) + values.length(place));
        };
    }

    /** One in UTC is an instant. Any other is a date and time as a clock showed it, and so a day. */
    private static Conversion timestamps(TimestampLogicalTypeAnnotation timestamp, SparkCalendar calendar) {
        long ticksPerSecond = switch (timestamp.getUnit()) {
            case MILLIS -> 1_000L;
            case MICROS -> 1_000_000L;
            case NANOS -> 1_000_000_000L;
        };
        RawValue.Type type = timestamp.isAdjustedToUTC() ? RawValue.Type.INSTANT : RawValue.Type.DAY;
        long ticksPerUnit = ticksPerSecond * (timestamp.isAdjustedToUTC() ? 1 : SECONDS_PER_DAY);
        return (cell, values, place) -> {
            long ticks = values.bits(place);
            long units = Math.floorDiv(ticks, ticksPerUnit);
            cell.set(
                    ticks == NOT_A_TIME ? RawValue.Type.NULL : type,
                    type == RawValue.Type.DAY ? units : calendar.second(units, false));
        };
    }

    /** Returns the seconds of the old timestamp of Spark and Impala: nanoseconds of the day, then the Julian day, in UTC. */
    private static long int96(PlainValues values, int place) {
        ByteBuffer parts = values.buffer(place).order(ByteOrder.LITTLE_ENDIAN);
        long second = Math.floorDiv(parts.getLong(), 1_000_000_000L);
        return (parts.getInt() - JULIAN_DAY_OF_1970) * SECONDS_PER_DAY + second;
    }

    private static void setUuid(RawValue cell, PlainValues values, int place) {
        ByteBuffer halves = values.buffer(place);
        cell.setText(new UUID(halves.getLong(), halves.getLong()).toString());
    }

    private static void setUnsigned(RawValue cell, PlainValues values, int place) {
        long bits = values.bits(place) & (values.length(place) == Integer.BYTES ? 0xFFFF_FFFFL : -1);
        if (bits >= 0) {
            cell.set(RawValue.Type.INTEGER, bits);
        } else {
            cell.setText(Long.toUnsignedString(bits));
        }
    }

    private static boolean isBytes(PrimitiveType column) {
        return column.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.BINARY
                || column.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
    }
}
