package org.sojourn.jobs.source;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.FetchFailure;
import org.sojourn.jobs.files.FileBytes;
import org.sojourn.jobs.files.Storage;

/** Finds the files that a path, folder or glob stands for, in the order of their names. */
public final class Listing {
    /**
     * One file.
     *
     * @param partition the columns that folders named {@code column=value} give it, below the path that was given
     * @param held whether the driver is to read it once and keep it in memory
     */
    public record Entry(FileBytes file, Map<String, String> partition, boolean held) {}

    /** The most bytes of one table that are kept in memory. Its files are taken in their order, each if it still fits. */
    public static final int MAX_HELD_BYTES = 16 << 20;

    private static final int MAX_DEPTH = 40;
    private static final String WILDCARD = ".*[*?\\[{].*";

    private Listing() {}

    /** Returns the files of a table, and refuses a path that leads to none. */
    public static List<Entry> of(Storage storage, InputSpec spec) throws IOException {
        List<Entry> entries = find(storage, spec)
                .orElseThrow(() -> Refusal.usage(spec.key() + " is " + Storage.shown(spec.path()) + ", but there is no"
                        + " such file. Correct the path; a relative one starts at the configuration file's folder."));
        if (entries.isEmpty()) {
            throw Refusal.data(
                    spec.key() + " is " + Storage.shown(spec.path()) + ", which holds no file with data. Put"
                            + " the CSV or Parquet files there, under names that start with neither a point nor an underscore.");
        }
        return entries;
    }

    /** Returns the files of a table, which may be none, unless its path leads nowhere. */
    public static Optional<List<Entry>> find(Storage storage, InputSpec spec) throws IOException {
        Path path = new Path(spec.path());
        FileSystem files = storage.fileSystem(path);
        Path root = path;
        FileStatus[] found;
        try {
            found = new FileStatus[] {files.getFileStatus(path)};
        } catch (FileNotFoundException e) {
            while (root.toUri().getPath().matches(WILDCARD)) {
                root = root.getParent();
            }
            found = root.equals(path) ? null : glob(files, path, spec);
        }
        if (found == null || found.length == 0) {
            return Optional.empty();
        }
        List<FileStatus> listed = new ArrayList<>();
        for (FileStatus status : found) {
            if (root.equals(path) || !isHidden(status.getPath().getName())) {
                add(files, status, root.depth(), listed);
            }
        }
        listed.sort(Comparator.comparing(file -> file.getPath().toString()));
        LakeTables lakes = new LakeTables(files, spec);
        List<Entry> entries = new ArrayList<>();
        long room = MAX_HELD_BYTES;
        for (FileStatus file : listed) {
            lakes.refuseIfPartOfOne(file.getPath());
            boolean held = file.getLen() <= room;
            room -= held ? file.getLen() : 0;
            entries.add(new Entry(
                    new FileBytes(storage, file.getPath(), file.getLen()),
                    partition(file.getPath(), root.depth()),
                    held));
        }
        return Optional.of(entries);
    }

    private static FileStatus[] glob(FileSystem files, Path path, InputSpec spec) throws IOException {
        try {
            return files.globStatus(path);
        } catch (IOException e) {
            // Hadoop has no type for a wrong pattern.
            if (!FetchFailure.isOutOfReach(e) && !String.valueOf(e.getMessage()).startsWith("Illegal file pattern")) {
                throw e;
            }
            throw Refusal.usage(spec.key() + " is " + Storage.shown(path)
                    + ", which is neither a file nor a pattern that can be searched. Correct the path.");
        }
    }

    private static void add(FileSystem files, FileStatus status, int rootDepth, List<FileStatus> listed)
            throws IOException {
        Path path = status.getPath();
        if (!status.isDirectory()) {
            // Spark leaves an empty part for a task that had no rows.
            if (status.getLen() > 0 || !path.getName().startsWith("part-")) {
                listed.add(status);
            }
            return;
        }
        if (path.depth() - rootDepth > MAX_DEPTH) {
            throw Refusal.data(Storage.shown(path) + " lies more than " + MAX_DEPTH + " folders deep. Remove the link"
                    + " that leads in a circle.");
        }
        for (FileStatus child : files.listStatus(path)) {
            if (!isHidden(child.getPath().getName())) {
                add(files, child, rootDepth, listed);
            }
        }
    }

    static boolean isHidden(String name) {
        return name.startsWith(".")
                || (name.startsWith("_") && !name.contains("="))
                || name.startsWith("~$")
                || name.endsWith("$folder$")
                || name.equalsIgnoreCase("Thumbs.db")
                || name.equalsIgnoreCase("desktop.ini");
    }

    private static Map<String, String> partition(Path file, int rootDepth) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Path folder = file.getParent(); folder.depth() > rootDepth; folder = folder.getParent()) {
            String[] parts = folder.getName().split("=", 2);
            if (parts.length == 2) {
                boolean isNull = parts[1].equals("__HIVE_DEFAULT_PARTITION__") || parts[1].equals("NULL");
                values.putIfAbsent(unescaped(parts[0]), isNull ? "" : unescaped(parts[1]));
            }
        }
        return values;
    }

    private static String unescaped(String name) {
        return URLDecoder.decode(
                name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
