package org.sojourn.jobs.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/**
 * A 64-bit checksum of bytes: CRC-32 beside CRC-32C. Processors compute both faster than files are read, and an accidental
 * change must escape both.
 */
public final class ContentSum implements Checksum {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int FINGERPRINT_BYTES = 8;

    private final Checksum high = new CRC32();
    private final Checksum low = new CRC32C();

    /** Returns the sum of a stream's next bytes: so many, or all that are left. */
    public static long of(InputStream in, long most) throws IOException {
        ContentSum sum = new ContentSum();
        byte[] buffer = new byte[BUFFER_BYTES];
        for (long left = most; left > 0; ) {
            int count = in.read(buffer, 0, (int) Math.min(left, buffer.length));
            if (count < 0) {
                break;
            }
            sum.update(buffer, 0, count);
            left -= count;
        }
        return sum.getValue();
    }

    /**
     * Returns what may be published of a text, such as a list of sums: the start of its SHA-256. A CRC itself is linear, so
     * those of two versions of a file would tell how they differ.
     */
    public static String fingerprint(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, FINGERPRINT_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    @Override
    public void update(int value) {
        high.update(value);
        low.update(value);
    }

    @Override
    public void update(byte[] bytes, int offset, int length) {
        high.update(bytes, offset, length);
        low.update(bytes, offset, length);
    }

    @Override
    public long getValue() {
        return high.getValue() << Integer.SIZE | low.getValue();
    }

    @Override
    public void reset() {
        high.reset();
        low.reset();
    }
}
