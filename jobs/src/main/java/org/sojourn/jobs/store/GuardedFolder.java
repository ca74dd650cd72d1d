package org.sojourn.jobs.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Optional;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Lease;
import org.sojourn.jobs.files.Storage;

/**
 * A folder whose content is made in a {@link Workspace} and put in place by a {@link Switchover}, under a lock. All three
 * lie in a private part of it. A subclass says what belongs there, and refuses a folder that is not its own.
 */
public abstract class GuardedFolder {
    private static final long LOCK_POLL_MILLIS = 50;

    protected final Storage storage;
    protected final FileSystem files;
    protected final Path path;
    protected final Path privatePart;

    protected GuardedFolder(Storage storage, String location, String privateName) throws IOException {
        this.storage = storage;
        path = storage.resolve(location);
        files = storage.fileSystem(path);
        privatePart = new Path(path, privateName);
    }

    public Path child(String name) {
        return new Path(path, name);
    }

    @Override
    public String toString() {
        return Storage.shown(path);
    }

    /** Makes the folder, with room for workspaces. */
    protected void prepare() throws IOException {
        makeFolder(inPrivate("work"));
    }

    /** Writes a small file, in place of any that is there. */
    public void write(Path file, byte[] content) throws IOException {
        try (OutputStream out = files.create(file, true)) {
            out.write(content);
        }
    }

    /** Reads a small file. */
    protected byte[] read(Path file) throws IOException {
        try (InputStream in = files.open(file)) {
            return in.readAllBytes();
        }
    }

    Path inPrivate(String name) {
        return new Path(privatePart, name);
    }

    void makeFolder(Path folder) throws IOException {
        if (!files.mkdirs(folder)) {
            throw new IOException("the folder " + Storage.shown(folder) + " could not be made");
        }
    }

    /** Waits for the sole right to change the folder, and mends a publication that was cut short. */
    Lease lock() throws IOException {
        Instant deadline = Instant.now().plus(Lease.EXPIRY.multipliedBy(2));
        while (Instant.now().isBefore(deadline)) {
            Optional<Lease> lease = Lease.tryTake(files, inPrivate("lock"));
            if (lease.isPresent()) {
                try {
                    Switchover.recover(this);
                    return lease.get();
                } catch (Throwable e) {
                    lease.get().close();
                    throw e;
                }
            }
            try {
                Thread.sleep(LOCK_POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Interrupted while waiting for " + this);
            }
        }
        throw Refusal.passing("Another run keeps " + this + " locked. Run again when it has ended.");
    }
}
