package org.sojourn.jobs.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Turns a table of another form into values that are parted by tabs, line for line, as it is read. */
interface Rewriting extends Serializable {
    InputStream apply(InputStream original) throws IOException;

    /** Says what the form is, for {@code check}. */
    String describe();

    /** Returns the bytes of some pieces, the last of which is followed by null. */
    static InputStream joined(IOSupplier<byte @Nullable []> pieces) {
        return new InputStream() {
            private byte @Nullable [] piece = {};
            private int at;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] target, int offset, int most) throws IOException {
                while (piece != null && at == piece.length) {
                    piece = pieces.get();
                    at = 0;
                }
                if (piece == null) {
                    return -1;
                }
                int length = Math.min(most, piece.length - at);
                System.arraycopy(piece, at, target, offset, length);
                at += length;
                return length;
            }
        };
    }
}
