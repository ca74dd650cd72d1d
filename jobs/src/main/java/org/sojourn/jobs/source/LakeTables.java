package org.sojourn.jobs.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.FetchFailure;
import org.sojourn.jobs.files.Storage;

/**
 * Refuses the raw files of Iceberg, Delta and Hudi tables, of which only the table's own metadata tell the rows that still
 * count. It looks for those metadata in every folder above a file, so the path that led to the file does not matter.
 */
final class LakeTables {
    private static final Pattern ICEBERG_METADATA = Pattern.compile(
            "(v\\d+|\\d{5}-.+)\\.metadata\\.json(\\.gz)?|v\\d+\\.gz\\.metadata\\.json|snap--?\\d+.*\\.avro|version-hint\\.text");
    private static final Pattern TEXT_FILE = Pattern.compile("(?i).*\\.(csv|tsv|txt)(\\.gz)?");

    private final FileSystem files;
    private final InputSpec spec;

    /** For each folder that has been looked at, the kind of table that it is. */
    private final Map<Path, Optional<String>> kinds = new HashMap<>();

    LakeTables(FileSystem files, InputSpec spec) {
        this.files = files;
        this.spec = spec;
    }

    void refuseIfPartOfOne(Path file) throws IOException {
        refuseIfWithinOne(file);
        if (files instanceof RawLocalFileSystem local) {
            String linked = local.pathToFile(file).getCanonicalPath();
            refuseIfWithinOne(files.makeQualified(new Path(null, null, linked)));
        }
    }

    private void refuseIfWithinOne(Path file) {
        boolean isText = TEXT_FILE.matcher(file.getName()).matches();
        for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
            Optional<String> kind = kinds.computeIfAbsent(folder, this::kind);
            if (kind.isPresent()) {
                throw Refusal.data(
                        spec.key() + " is " + Storage.shown(spec.path())
                                + ", which leads to raw files of the "
                                + kind.get() + " table " + Storage.shown(folder)
                                + ". They hold deleted and replaced rows too."
                                + " To read the table's current version, write {path: '"
                                + Storage.shown(folder).replace("'", "''") + "', format: "
                                + kind.get().toLowerCase(Locale.ROOT)
                                + "}, with its connector in SOJOURN_JARS. Or export that version to a folder outside the table.");
            }
            // No such table writes text, so a text file in a folder of its own is somebody's export.
            if (isText && !folder.getName().matches("data|.*=.*")) {
                return;
            }
        }
    }

    private Optional<String> kind(Path folder) {
        if (has(folder, "_delta_log")) {
            return Optional.of("Delta");
        }
        if (has(folder, ".hoodie") || has(folder, ".hoodie_partition_metadata")) {
            return Optional.of("Hudi");
        }
        boolean isIceberg = isSeen(() -> Stream.of(files.listStatus(new Path(folder, "metadata")))
                .anyMatch(child ->
                        ICEBERG_METADATA.matcher(child.getPath().getName()).matches()));
        return isIceberg ? Optional.of("Iceberg") : Optional.empty();
    }

    private boolean has(Path folder, String name) {
        return isSeen(() -> files.exists(new Path(folder, name)));
    }

    /** A folder that this user may not look into is taken for an ordinary one. */
    private static boolean isSeen(IOSupplier<Boolean> look) {
        try {
            return look.get();
        } catch (IOException e) {
            if (FetchFailure.isOutOfReach(e)) {
                return false;
            }
            throw new UncheckedIOException(e);
        }
    }
}
