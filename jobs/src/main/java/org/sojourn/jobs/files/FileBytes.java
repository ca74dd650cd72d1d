package org.sojourn.jobs.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of one file: fetched from its file system at each opening, or held in memory. Held bytes stay in their
 * process. A task fetches what it needs, so that it is small to send and carries no personal data.
 */
public final class FileBytes implements InputFile, Serializable {
    private final Storage storage;
    private final Path path;
    private final long length;
    private transient byte @Nullable [] held;

    public FileBytes(Storage storage, Path path, long length) {
        this.storage = storage;
        this.path = path;
        this.length = length;
    }

    /** Reads the whole file, so that this process never asks the file system for it again. */
    public void hold() throws IOException {
        try (InputStream in = newStream()) {
            held = in.readNBytes(Math.toIntExact(length));
        }
    }

    /** Returns the {@link ContentSum} of some bytes from an offset on. */
    public long sum(long from, long most) throws IOException {
        try (SeekableInputStream in = newStream()) {
            in.seek(from);
            return ContentSum.of(in, most);
        }
    }

    public Storage storage() {
        return storage;
    }

    /** Returns the path for messages. */
    @Override
    public String toString() {
        return Storage.shown(path);
    }

    @Override
    public long getLength() {
        return length;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
        if (held == null) {
            FetchedStream fetched = new FetchedStream(storage.fileSystem(path), path, length);
            return new DelegatingSeekableInputStream(fetched) {
                @Override
                public long getPos() {
                    return fetched.position();
                }

                @Override
                public void seek(long offset) throws IOException {
                    fetched.seek(offset);
                }
            };
        }
        long size = held.length;
        ByteArrayInputStream content = new ByteArrayInputStream(held);
        return new DelegatingSeekableInputStream(content) {
            @Override
            public long getPos() {
                return size - content.available();
            }

            @Override
            public void seek(long offset) throws IOException {
                content.reset();
                content.skipNBytes(offset);
            }
        };
    }
}
