package org.sojourn.jobs.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The content of one file: fetched from its file system at each opening, or held in memory, also when sent to a task. */
public final class FileBytes implements Serializable {
    private static final long serialVersionUID = 1;

    private final Storage storage;
    private final Path path;
    private final long length;
    private final byte @Nullable [] held;

    public FileBytes(Storage storage, Path path, long length) {
        this(storage, path, length, null);
    }

    private FileBytes(Storage storage, Path path, long length, byte @Nullable [] held) {
        this.storage = storage;
        this.path = path;
        this.length = length;
        this.held = held;
    }

    /** Reads the whole file, and returns it in a form that never asks the file system again. */
    public FileBytes inMemory() throws IOException {
        try (InputStream in = open()) {
            byte[] content = in.readNBytes(Math.toIntExact(length));
            return new FileBytes(storage, path, content.length, content);
        }
    }

    public Storage storage() {
        return storage;
    }

    /** Returns the path for messages. */
    public String name() {
        return Storage.shown(path);
    }

    public long length() {
        return length;
    }

    public FSDataInputStream open() throws IOException {
        return held == null ? storage.fileSystem(path).open(path) : new FSDataInputStream(new HeldStream(held));
    }

    private static final class HeldStream extends FSInputStream {
        private final byte[] content;
        private int position;

        HeldStream(byte[] content) {
            this.content = content;
        }

        @Override
        public void seek(long offset) throws EOFException {
            if (offset < 0 || offset > content.length) {
                throw new EOFException("A place outside the file");
            }
            position = (int) offset;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public boolean seekToNewSource(long offset) {
            return false;
        }

        @Override
        public int available() {
            return content.length - position;
        }

        @Override
        public int read() {
            return available() == 0 ? -1 : content[position++] & 0xFF;
        }

        @Override
        public int read(byte[] target, int from, int wanted) {
            int count = Math.min(wanted, available());
            System.arraycopy(content, position, target, from, count);
            position += count;
            return count == 0 && wanted > 0 ? -1 : count;
        }
    }
}
