package org.sojourn.jobs.store;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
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

    /** What happens before a file is created, before a folder is listed, and before each reading from a file. */
    static volatile Hazard beforeCreate = path -> {};

    static volatile Hazard beforeList = path -> {};
    static volatile Hazard beforeRead = path -> {};

    /** Something that may go wrong with a path. */
    interface Hazard {
        void meet(Path path) throws IOException;
    }

    /** Thrown by {@link #beforeRead}, it makes the stream end there without a word. */
    static final class SilentEnd extends IOException {}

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
        beforeCreate = path -> {};
        beforeList = path -> {};
        beforeRead = path -> {};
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
    public FileStatus[] listStatus(Path path) throws IOException {
        beforeList.meet(path);
        return super.listStatus(path);
    }

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        FSDataInputStream file = super.open(path, bufferSize);
        return new FSDataInputStream(new FSInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int most) throws IOException {
                try {
                    beforeRead.meet(path);
                } catch (SilentEnd e) {
                    return -1;
                }
                return file.read(bytes, offset, most);
            }

            @Override
            public int read() throws IOException {
                return file.read();
            }

            @Override
            public void seek(long offset) throws IOException {
                file.seek(offset);
            }

            @Override
            public long getPos() throws IOException {
                return file.getPos();
            }

            @Override
            public boolean seekToNewSource(long offset) {
                return false;
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        });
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
        beforeCreate.meet(path);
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
