package org.sojourn.jobs.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;

/**
 * Decodes Parquet's mix of repeated and bit-packed runs, in which levels and dictionary ids are stored, a page at a time.
 * Parquet's own decoder gives one value a call and allocates for every run, which was half the cost of reading.
 */
final class HybridRuns {
    private static final int GROUP = 8;

    private HybridRuns() {}

    /** Fills the start of {@code values} with {@code count} numbers of {@code width} bits each. */
    static void decode(ByteBufferInputStream in, int width, int[] values, int count) throws IOException {
        ByteBuffer run = ByteBuffer.allocate(0);
        long mask = (1L << width) - 1;
        for (int done = 0; done < count; ) {
            int header = BytesUtils.readUnsignedVarInt(in);
            boolean packed = (header & 1) == 1;
            int length = (int) Math.min(count - done, (long) (header >>> 1) * (packed ? GROUP : 1));
            if (length == 0) {
                throw new IOException("A page has a run of no values");
            }
            if (!packed) {
                Arrays.fill(values, done, done + length, BytesUtils.readIntLittleEndianPaddedOnBitWidth(in, width));
            } else {
                int bytes = (int) (((long) length * width + 7) / Byte.SIZE);
                if (run.capacity() < bytes + Long.BYTES) {
                    run = ByteBuffer.allocate(bytes + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                }
                if (in.readNBytes(run.array(), 0, bytes) < bytes) {
                    throw new IOException("A page ends within a run");
                }
                long bit = 0;
                for (int k = 0; k < length; k++, bit += width) {
                    values[done + k] = (int) ((run.getLong((int) (bit >>> 3)) >>> (bit & 7)) & mask);
                }
            }
            done += length;
        }
    }
}
