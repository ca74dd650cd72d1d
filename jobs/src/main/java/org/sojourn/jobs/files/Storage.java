package org.sojourn.jobs.files;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;

/** The way to every file, on the driver and in tasks: Hadoop's file systems with the job's settings. */
public final class Storage implements Serializable {
    private static final String SPARK_PREFIX = "spark.hadoop.";

    private final Map<String, String> settings = new HashMap<>();
    private transient @Nullable Configuration configuration;
    private transient @Nullable FileSystem local;

    /** Takes the settings of Hadoop's own files, and those given to spark-submit as {@code spark.hadoop.*}. */
    public Storage() {
        new Configuration().forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
        for (String key : System.getProperties().stringPropertyNames()) {
            if (key.startsWith(SPARK_PREFIX)) {
                settings.put(key.substring(SPARK_PREFIX.length()), System.getProperty(key));
            }
        }
    }

    public synchronized Configuration configuration() {
        if (configuration == null) {
            configuration = new Configuration(false);
            settings.forEach(configuration::set);
        }
        return configuration;
    }

    /** Returns a path as users give it, a local path or a Hadoop URI, as a full URI. */
    public Path resolve(String given) throws IOException {
        try {
            Path path = new Path(given);
            return fileSystem(path).makeQualified(path);
        } catch (IllegalArgumentException e) {
            throw Refusal.usage("'" + shown(given) + "' is not a path or a Hadoop URI. Write it as /data/run or"
                    + " hdfs://host/data/run, with no colon in a file's name.");
        }
    }

    public FileSystem fileSystem(Path path) throws IOException {
        String scheme = path.toUri().getScheme();
        URI home = scheme == null ? FileSystem.getDefaultUri(configuration()) : path.toUri();
        if ("file".equals(home.getScheme())) {
            return local();
        }
        try {
            return path.getFileSystem(configuration());
        } catch (UnsupportedFileSystemException e) {
            throw Refusal.usage("No file system is installed for '" + scheme + "' in " + shown(path)
                    + ". Correct the URI, or put that file system's Hadoop connector on the class path.");
        }
    }

    /** Returns the content of a file that must exist. */
    public FileBytes bytes(Path path) throws IOException {
        return new FileBytes(this, path, fileSystem(path).getFileStatus(path).getLen());
    }

    /** Returns a path for messages and the manifest: local ones without their scheme, and none with credentials. */
    public static String shown(Path path) {
        return shown(path.toString());
    }

    /** Returns a text without the scheme of a local path, and without the password or query of a URI. */
    public static String shown(String path) {
        return path.replaceFirst("^file:/+", "/")
                .replaceFirst("^([a-zA-Z][\\w+.-]*://)[^/@:]*:[^@]*@", "$1")
                .replaceFirst("^([a-zA-Z][\\w+.-]*://[^?]*)\\?.*=.*", "$1");
    }

    private synchronized FileSystem local() throws IOException {
        if (local == null) {
            local = new LocalFiles();
            local.initialize(URI.create("file:///"), configuration());
        }
        return local;
    }
}
