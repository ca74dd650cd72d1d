package org.sojourn.jobs.files;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk under the scheme {@code counting}, which counts how often this process opens each file to read it. */
public final class CountingFiles extends RawLocalFileSystem {
    private static final Map<java.nio.file.Path, Integer> OPENINGS = new ConcurrentHashMap<>();

    /** Returns the URI of a file or folder for any {@link Storage} that is made from now on. */
    public static String uriOf(java.nio.file.Path path) {
        System.setProperty("spark.hadoop.fs.counting.impl", CountingFiles.class.getName());
        return "counting://" + path.toAbsolutePath().normalize();
    }

    /** Returns how often a file has been opened since this was last asked. */
    public static int takeOpenings(java.nio.file.Path file) {
        Integer openings = OPENINGS.remove(file.toAbsolutePath().normalize());
        return openings == null ? 0 : openings;
    }

    @Override
    public URI getUri() {
        return URI.create("counting:///");
    }

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        OPENINGS.merge(pathToFile(path).toPath(), 1, Integer::sum);
        return super.open(path, bufferSize);
    }
}
