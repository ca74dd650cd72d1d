package org.sojourn.jobs.files;

import java.io.Closeable;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/**
 * The sole right to something, held through a file, that ends when its holder dies.
 *
 * <p>On a local disk it is the operating system's lock. Elsewhere it is a file that only one process can create, which
 * its holder keeps fresh and which counts as abandoned after {@link #EXPIRY}.
 */
public final class Lease implements Closeable {
    public static final Duration EXPIRY = Duration.ofMinutes(5);
    private static final long RENEWAL_SECONDS = 30;

    /** Closing any channel to a file drops the whole process's lock on it, so a held file is never opened again. */
    private static final Set<File> HELD = ConcurrentHashMap.newKeySet();

    private final Closeable release;

    private Lease(Closeable release) {
        this.release = release;
    }

    /** Takes the lease, unless a living process holds it. The file's folder must exist. */
    public static Optional<Lease> tryTake(FileSystem files, Path path) throws IOException {
        return files instanceof LocalFiles local
                ? lock(local.pathToFile(path).getCanonicalFile())
                : createAlone(files, path);
    }

    @Override
    public void close() throws IOException {
        release.close();
    }

    private static synchronized Optional<Lease> lock(File file) throws IOException {
        if (HELD.contains(file)) {
            return Optional.empty();
        }
        FileChannel channel = FileChannel.open(file.toPath(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            return Optional.empty();
        }
        HELD.add(file);
        return Optional.of(new Lease(() -> {
            channel.close();
            HELD.remove(file);
        }));
    }

    private static Optional<Lease> createAlone(FileSystem files, Path path) throws IOException {
        try {
            if (System.currentTimeMillis() - files.getFileStatus(path).getModificationTime() < EXPIRY.toMillis()) {
                return Optional.empty();
            }
            files.delete(path, false);
        } catch (FileNotFoundException free) {
            // Nobody holds it.
        }
        try {
            files.create(path, false).close();
        } catch (IOException e) {
            if (files.exists(path)) {
                return Optional.empty();
            }
            throw e;
        }
        ScheduledExecutorService renewal = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "lease renewal");
            thread.setDaemon(true);
            return thread;
        });
        var unused = renewal.scheduleAtFixedRate(
                () -> renew(files, path), RENEWAL_SECONDS, RENEWAL_SECONDS, TimeUnit.SECONDS);
        return Optional.of(new Lease(() -> {
            renewal.shutdownNow();
            files.delete(path, false);
        }));
    }

    private static void renew(FileSystem files, Path path) {
        try {
            files.create(path, true).close();
        } catch (IOException | FSError e) {
            LoggerFactory.getLogger(Lease.class).warn("Could not renew the lease {}", Storage.shown(path), e);
        }
    }
}
