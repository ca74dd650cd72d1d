package org.sojourn.jobs.store;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** The local disk under the scheme {@code faulty}, with failures on demand. To Sojourn it is a remote file system. */
public final class FaultyFiles extends RawLocalFileSystem {
    /** The rename that fails, counted from 1; none if it is not positive. */
    static final AtomicInteger renamesToFailure = new AtomicInteger();

    /** Whether that failure is the process's death, after which it does nothing more. */
    static volatile boolean failureKills;

    static volatile boolean dead;
    static volatile boolean diskFull;
    static volatile Runnable afterRename = () -> {};

    static String uriOf(java.nio.file.Path path) {
        System.setProperty("spark.hadoop.fs.faulty.impl", FaultyFiles.class.getName());
        return "faulty://" + path;
    }

    static void mend() {
        renamesToFailure.set(0);
        failureKills = false;
        dead = false;
        diskFull = false;
        afterRename = () -> {};
    }

    @Override
    public URI getUri() {
        return URI.create("faulty:///");
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        refuseIfDead();
        if (renamesToFailure.decrementAndGet() == 0) {
            dead = failureKills;
            return false;
        }
        Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
        afterRename.run();
        return true;
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        refuseIfDead();
        return super.getFileStatus(path);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        refuseIfDead();
        return super.delete(path, recursive);
    }

    @Override
    public FSDataOutputStream create(
            Path path, boolean overwrite, int buffer, short replication, long block, Progressable progress)
            throws IOException {
        refuseIfDead();
        if (diskFull && path.getName().endsWith(".tmp")) {
            return new FSDataOutputStream(
                    new OutputStream() {
                        @Override
                        public void write(int value) throws IOException {
                            throw new IOException("No space left on device");
                        }
                    },
                    null);
        }
        return super.create(path, overwrite, buffer, replication, block, progress);
    }

    /** Hadoop would start a process for this. */
    @Override
    public void setPermission(Path path, FsPermission permission) {}

    private static void refuseIfDead() throws IOException {
        if (dead) {
            throw new IOException("killed");
        }
    }
}
