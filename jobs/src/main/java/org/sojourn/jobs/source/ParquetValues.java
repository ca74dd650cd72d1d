package org.sojourn.jobs.source;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.sojourn.jobs.parquet.ColumnDecoder;
import org.sojourn.jobs.parquet.PlainValues;

/** Turns one Parquet column of one row group into cells. The entries of its dictionary are turned once. */
final class ParquetValues {
    private static final long SECONDS_PER_DAY = 86_400;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    /** pandas writes a missing timestamp of some engines as the least 64-bit number. */
    private static final long NOT_A_TIME = Long.MIN_VALUE;

    private final ParquetType type;
    private final boolean isBytes;
    private final boolean is32Bits;
    private final int scale;
    private final long ticksPerSecond;
    private final ColumnDecoder decoder;
    private final RawValue[] dictionary;
    private final RawValue current = new RawValue();

    ParquetValues(ColumnDecoder decoder) {
        this.decoder = decoder;
        PrimitiveType column = decoder.type();
        isBytes = column.getPrimitiveTypeName().javaType == Binary.class;
        type = ParquetType.of(column);
        is32Bits = column.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT32;
        scale = column.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal
                ? decimal.getScale()
                : 0;
        ticksPerSecond = column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation timestamp
                ? switch (timestamp.getUnit()) {
                    case MILLIS -> 1_000L;
                    case MICROS -> 1_000_000L;
                    case NANOS -> 1_000_000_000L;
                }
                : 1;
        dictionary = new RawValue[decoder.dictionary().size()];
        Arrays.setAll(dictionary, place -> fill(new RawValue(), decoder.dictionary(), place));
    }

    RawValue get(long row) throws IOException {
        int place = decoder.place(row);
        if (place == ColumnDecoder.NULL) {
            return RawValue.EMPTY;
        }
        return decoder.isCoded() ? dictionary[place] : fill(current, decoder.values(), place);
    }

    private RawValue fill(RawValue cell, PlainValues values, int place) {
        if (isBytes) {
            set(cell, values.bytes(), values.start(place), values.length(place));
        } else {
            set(cell, values.bits(place));
        }
        return cell;
    }

    /** Takes a value of fixed size: an integer or a truth value, or the bits of a floating-point number. */
    private void set(RawValue cell, long bits) {
        switch (type) {
            case SIGNED -> cell.set(RawValue.Type.INTEGER, bits);
            case DATE -> cell.set(RawValue.Type.DAY, bits);
            case DOUBLE -> cell.setReal(Double.longBitsToDouble(bits), 0x1p53);
            case FLOAT -> cell.setReal(Float.intBitsToFloat((int) bits), 0x1p24);
            case LOCAL_TIMESTAMP ->
                cell.set(
                        bits == NOT_A_TIME ? RawValue.Type.NULL : RawValue.Type.DAY,
                        Math.floorDiv(bits, ticksPerSecond * SECONDS_PER_DAY));
            case UTC_TIMESTAMP ->
                cell.set(
                        bits == NOT_A_TIME ? RawValue.Type.NULL : RawValue.Type.INSTANT,
                        Math.floorDiv(bits, ticksPerSecond));
            case UNSIGNED -> {
                if (is32Bits || bits >= 0) {
                    cell.set(RawValue.Type.INTEGER, is32Bits ? bits & 0xFFFF_FFFFL : bits);
                } else {
                    setText(cell, Long.toUnsignedString(bits));
                }
            }
            case DECIMAL -> {
                if (scale == 0) {
                    cell.set(RawValue.Type.INTEGER, bits);
                } else {
                    setDecimal(cell, BigDecimal.valueOf(bits, scale));
                }
            }
            case BOOLEAN -> setText(cell, bits == 0 ? "false" : "true");
            default -> throw new IllegalStateException(type + " has no fixed size");
        }
    }

    /** Takes a value that is stored as bytes, which must stay as they are while the cell is in use. */
    private void set(RawValue cell, byte[] bytes, int from, int length) {
        if (type == ParquetType.TEXT) {
            cell.setText(bytes, from, from + length);
        } else if (type == ParquetType.DECIMAL) {
            setDecimal(cell, new BigDecimal(new BigInteger(bytes, from, length), scale));
        } else if (type == ParquetType.UUID) {
            ByteBuffer halves = ByteBuffer.wrap(bytes, from, length);
            setText(cell, new UUID(halves.getLong(), halves.getLong()).toString());
        } else {
            ByteBuffer parts = ByteBuffer.wrap(bytes, from, length).order(ByteOrder.LITTLE_ENDIAN);
            long second = Math.floorDiv(parts.getLong(), 1_000_000_000L);
            cell.set(RawValue.Type.INSTANT, (parts.getInt() - JULIAN_DAY_OF_1970) * SECONDS_PER_DAY + second);
        }
    }

    private static void setDecimal(RawValue cell, BigDecimal value) {
        if (value.scale() > 0 && value.stripTrailingZeros().scale() > 0) {
            cell.setReal(value.doubleValue(), 0);
        } else if (value.toBigInteger().bitLength() < Long.SIZE) {
            cell.set(RawValue.Type.INTEGER, value.longValue());
        } else {
            setText(cell, value.toBigInteger().toString());
        }
    }

    private static void setText(RawValue cell, String text) {
        cell.setText(text.getBytes(StandardCharsets.US_ASCII), 0, text.length());
    }
}
