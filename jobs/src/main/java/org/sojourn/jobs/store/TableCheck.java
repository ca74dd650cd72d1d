package org.sojourn.jobs.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.ContentSum;
import org.sojourn.jobs.files.FetchFailure;
import org.sojourn.jobs.files.FileBytes;
import org.sojourn.jobs.files.Storage;

/**
 * Holds the files of a published table against its entry in the manifest.
 *
 * @param writer the stage that makes the table anew
 */
record TableCheck(StoredTable stored, Path folder, Manifest.TableEntry entry, String writer) {
    /** Returns the fingerprint of a file, from its length and its {@link ContentSum}. */
    static String fingerprint(long length, long sum) {
        return ContentSum.fingerprint(length + " " + sum);
    }

    void refuseIfChanged() throws IOException {
        Map<String, Long> lengths = lengths();
        long rows = 0;
        for (String name : entry.files()) {
            Path file = new Path(folder, name);
            Long length = lengths.remove(name);
            if (length == null) {
                throw refusal(Storage.shown(file) + " is missing");
            }
            if (entry.fingerprints() == null) {
                rows += countRows(file);
            } else if (!fingerprint(length, new FileBytes(stored.storage(), file, length).sum(0, length))
                    .equals(entry.fingerprints().get(name))) {
                throw changed(file);
            }
        }
        if (entry.fingerprints() == null && rows != entry.rows()) {
            String files = Storage.shown(folder) + Path.SEPARATOR + String.join(", ", entry.files());
            throw refusal(files + ": there are " + Names.grouped(rows) + " rows, but the manifest has "
                    + Names.grouped(entry.rows()));
        }
        // Sojourn would pass over it, but any other program would count its rows with the table's.
        for (String name : new TreeSet<>(lengths.keySet())) {
            if (name.matches("[^._].*\\.parquet")) {
                throw Refusal.data(Storage.shown(new Path(folder, name)) + " lies in the table '" + stored.table()
                        + "', but is not one of its files. Remove it, or run " + writer + " again.");
            }
        }
    }

    private Map<String, Long> lengths() throws IOException {
        Map<String, Long> lengths = new HashMap<>();
        try {
            for (FileStatus file : stored.storage().fileSystem(folder).listStatus(folder)) {
                if (!file.isDirectory()) {
                    lengths.put(file.getPath().getName(), file.getLen());
                }
            }
        } catch (FileNotFoundException e) {
            // Each of its files is then missing.
        }
        return lengths;
    }

    /** A file from before fingerprints is known by its pages: their checksums, their form and their rows. */
    private long countRows(Path file) throws IOException {
        FileBytes bytes = stored.storage().bytes(file);
        try (PartReader reader = new PartReader(bytes, stored, Selection.ALL)) {
            return reader.verify();
        } catch (IOException | RuntimeException e) {
            if (FetchFailure.isBehind(e)) {
                throw e;
            }
            throw changed(file);
        }
    }

    private Refusal changed(Path file) {
        return refusal(Storage.shown(file) + " has been rewritten, damaged or cut short since it was published");
    }

    private Refusal refusal(String fault) {
        return Refusal.data(fault + ", so the table '" + stored.table() + "' cannot be used. Run " + writer
                + " again, or restore the file from a copy of this output.");
    }
}
