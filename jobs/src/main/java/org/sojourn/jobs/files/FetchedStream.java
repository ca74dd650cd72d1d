package org.sojourn.jobs.files;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * An open file of known length. Whatever its file system throws becomes a {@link FetchFailure}, and so does an end before
 * that length, which is how some connections drop.
 */
final class FetchedStream extends InputStream {
    private final Path path;
    private final long length;
    private final FSDataInputStream in;
    private long position;

    FetchedStream(FileSystem files, Path path, long length) throws IOException {
        this.path = path;
        this.length = length;
        in = fetch(() -> files.open(path));
    }

    long position() {
        return position;
    }

    void seek(long offset) throws IOException {
        if (offset < 0 || offset > length) {
            // Only damaged content points there.
            throw new EOFException("An offset lies outside the file");
        }
        position = fetch(() -> {
            in.seek(offset);
            return offset;
        });
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int most) throws IOException {
        if (most == 0) {
            return 0;
        }
        int count = fetch(() -> in.read(bytes, offset, most));
        if (count < 0 && position < length) {
            throw new FetchFailure(
                    Storage.shown(path), new EOFException("it ended after " + position + " of " + length + " bytes"));
        }
        position += Math.max(0, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        var unused = fetch(() -> {
            in.close();
            return in;
        });
    }

    private <T> T fetch(IOSupplier<T> step) throws IOException {
        try {
            return step.get();
        } catch (FileNotFoundException | AccessDeniedException e) {
            throw e;
        } catch (IOException | RuntimeException | FSError e) {
            throw new FetchFailure(Storage.shown(path), e);
        }
    }
}
