package org.sojourn.jobs.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.LittleEndianDataOutputStream;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** The values of a page or a dictionary, side by side in Parquet's plain encoding, where they are read in place. */
public final class PlainValues {
    private static final int VARYING = -1;

    private final ByteBuffer content;
    private final int size;
    private final int width;

    /** Where each value starts, if their lengths vary. */
    private final int[] starts;

    PlainValues(PrimitiveType type, byte[] bytes, int size) {
        this.size = size;
        content = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        width = switch (type.getPrimitiveTypeName()) {
            case BOOLEAN, INT32, FLOAT -> Integer.BYTES;
            case INT64, DOUBLE -> Long.BYTES;
            case INT96 -> 12;
            case FIXED_LEN_BYTE_ARRAY -> type.getTypeLength();
            case BINARY -> VARYING;
        };
        if ((long) size * (width == VARYING ? Integer.BYTES : width) > bytes.length) {
            throw new IllegalArgumentException("A page ends before its values do");
        }
        starts = new int[width == VARYING ? size : 0];
        for (int place = 0; place < starts.length; place++) {
            int length = content.getInt();
            starts[place] = content.position();
            content.position(starts[place] + length);
        }
    }

    /** Takes the rest of a page in the plain encoding. */
    static PlainValues of(PrimitiveType type, ByteBufferInputStream page, int size) throws IOException {
        byte[] bytes = new byte[page.available()];
        page.readNBytes(bytes, 0, bytes.length);
        return new PlainValues(type, bytes, size);
    }

    /** Takes values in one of the rarer encodings from parquet-java's reader. A truth value becomes 0 or 1. */
    static PlainValues of(PrimitiveType type, ValuesReader reader, int size) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        LittleEndianDataOutputStream out = new LittleEndianDataOutputStream(bytes);
        for (int place = 0; place < size; place++) {
            switch (type.getPrimitiveTypeName()) {
                case BOOLEAN -> out.writeInt(reader.readBoolean() ? 1 : 0);
                case INT32 -> out.writeInt(reader.readInteger());
                case INT64 -> out.writeLong(reader.readLong());
                case FLOAT -> out.writeFloat(reader.readFloat());
                case DOUBLE -> out.writeDouble(reader.readDouble());
                default -> {
                    Binary value = reader.readBytes();
                    if (type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY) {
                        out.writeInt(value.length());
                    }
                    value.writeTo(bytes);
                }
            }
        }
        return new PlainValues(type, bytes.toByteArray(), size);
    }

    public int size() {
        return size;
    }

    /** Returns an integer or a truth value, or the bits of a floating-point number. */
    public long bits(int place) {
        return width == Integer.BYTES ? content.getInt(place * Integer.BYTES) : content.getLong(place * Long.BYTES);
    }

    /** Returns the array in which a value of any other type lies, from its {@link #start}. It must not be changed. */
    public byte[] bytes() {
        return content.array();
    }

    public ByteBuffer buffer(int place) {
        return ByteBuffer.wrap(bytes(), start(place), length(place));
    }

    public int start(int place) {
        return width == VARYING ? starts[place] : place * width;
    }

    public int length(int place) {
        return width == VARYING ? content.getInt(starts[place] - Integer.BYTES) : width;
    }
}
