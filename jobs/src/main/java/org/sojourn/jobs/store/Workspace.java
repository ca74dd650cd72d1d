package org.sojourn.jobs.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.files.Lease;

/** One run's folder for unfinished work. It goes when the run ends or, if the run is killed, when the next one starts. */
public final class Workspace implements Closeable {
    private static final String LEASE = "owner";

    final GuardedFolder folder;
    private final Path path;
    private final Lease lease;

    public Workspace(GuardedFolder folder, String runId) throws IOException {
        this.folder = folder;
        path = new Path(folder.inPrivate("work"), runId);
        Lease lock = folder.lock();
        try (lock) {
            for (FileStatus other : folder.files.listStatus(path.getParent())) {
                if (!other.isDirectory()) {
                    continue;
                }
                Optional<Lease> abandoned = Lease.tryTake(folder.files, new Path(other.getPath(), LEASE));
                if (abandoned.isPresent()) {
                    abandoned.get().close();
                    folder.files.delete(other.getPath(), true);
                }
            }
            folder.makeFolder(path);
            lease = Lease.tryTake(folder.files, new Path(path, LEASE)).orElseThrow();
        }
        try {
            folder.makeFolder(fresh());
            folder.makeFolder(retired("any").getParent());
        } catch (Throwable e) {
            try (this) {
                throw e;
            }
        }
    }

    /** Returns where tasks write the files of a table. */
    Path attempts(String name) {
        return new Path(path, "attempts/" + name);
    }

    /** Returns the folder of all that waits to be published. */
    public Path fresh() {
        return new Path(path, "new");
    }

    /** Returns where a table or a file waits to be published. */
    public Path fresh(String name) {
        return new Path(fresh(), name);
    }

    /** Returns where a published table or file is put when it is replaced. */
    Path retired(String name) {
        return new Path(path, "old/" + name);
    }

    /** Takes some names out of the folder and then puts fresh ones in, each in their order: all of them, or none. */
    public void publish(List<String> leaving, List<String> arriving) throws IOException {
        Lease lock = folder.lock();
        try (lock) {
            Switchover switchover = new Switchover(folder);
            for (String name : leaving) {
                switchover.retire(this, name);
            }
            arriving.forEach(name -> switchover.arrive(this, name));
            switchover.commit();
        }
    }

    @Override
    public void close() throws IOException {
        // Taking the lock completes any undoing that still needs the retired tables.
        try (lease) {
            Lease lock = folder.lock();
            try (lock) {
                folder.files.delete(path, true);
            }
        }
    }
}
