package org.sojourn.jobs.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Lease;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Table;

/** A folder that Sojourn owns: its published tables and their manifest. */
public final class OutputFolder extends GuardedFolder {
    /** The child that holds a folder for each total. */
    public static final String TOTALS = "totals";

    private static final String PRIVATE = "_sojourn";

    private static final int READS_OF_MANIFEST = 5;

    /** The output that this one is a total of. Its lock and its journal are those of this folder too. */
    private final @Nullable OutputFolder whole;

    private OutputFolder(Storage storage, String location, @Nullable OutputFolder whole) throws IOException {
        super(storage, location, PRIVATE);
        this.whole = whole;
    }

    /** Opens a finished output to read it. */
    public static OutputFolder open(Storage storage, String location) throws IOException {
        OutputFolder folder = new OutputFolder(storage, location, around(storage, storage.resolve(location)));
        if (folder.manifest().stages().isEmpty()) {
            throw Refusal.usage(folder + " holds no finished output: it has no " + Manifest.FILE
                    + ". Give the folder that a run had as --out.");
        }
        return folder;
    }

    /** Takes a folder to write in. It must be new, empty or Sojourn's own. */
    public static OutputFolder claim(Storage storage, String location) throws IOException {
        OutputFolder folder = new OutputFolder(storage, location, null);
        TotalFolders.refuseAsOutput(folder);
        folder.refuseIfForeign();
        try {
            folder.prepare();
        } catch (IOException e) {
            throw Refusal.passing("Cannot write in " + folder + ": " + e.getMessage()
                    + ". Check the folder's permissions and the free space, or choose another.");
        }
        return folder;
    }

    /**
     * Takes the folder for this output's personal data: the one of its own name within a folder that many outputs may
     * share.
     */
    public OutputFolder claimPersonal(String shared) throws IOException {
        OutputFolder personal = claim(storage, new Path(shared, path.getName()).toString());
        Path owner = personal.inPrivate("output");
        if (!personal.files.exists(owner)) {
            try (OutputStream out = personal.files.create(owner, false)) {
                out.write(toString().getBytes(StandardCharsets.UTF_8));
            }
        }
        String output = new String(personal.read(owner), StandardCharsets.UTF_8);
        if (!output.equals(toString())) {
            throw Refusal.usage(personal + " holds the rejects of " + output + ". Give another folder as"
                    + " output.rejects, or remove that one if its output is gone.");
        }
        return personal;
    }

    /** Returns the folder of one of this output's totals, which need not be there. */
    public OutputFolder total(String name) throws IOException {
        return new OutputFolder(storage, new Path(child(TOTALS), name).toString(), this);
    }

    /** Returns the path from the whole's folder to a child of this one. */
    String inWhole(String name) {
        return whole == null ? name : String.join(Path.SEPARATOR, TOTALS, path.getName(), name);
    }

    /** Returns the manifest as it stands, after mending a publication that was cut short. */
    public Manifest manifest() throws IOException {
        Manifest manifest = readManifest();
        // A total's manifest arrives before the whole's, which alone commits.
        OutputFolder guard = whole == null || files.exists(privatePart) ? this : whole;
        if ((manifest.stages().isEmpty() || !guard.equals(this)) && Switchover.isUnderWay(guard)) {
            Lease lock = guard.lock();
            try (lock) {
                return readManifest();
            }
        }
        return manifest.stages().isEmpty() ? readManifest() : manifest;
    }

    /** Returns a published table, if the manifest lists it, and refuses one whose files are not those that it lists. */
    public Optional<StoredTable> table(Manifest manifest, Table<?> table) {
        return manifest.table(table).map(entry -> {
            Path folder = entry.folder() == null ? child(table.name()) : new Path(entry.folder());
            StoredTable stored = stored(table, manifest.by(), folder, entry);
            Uncheck.run(new TableCheck(stored, folder, entry, manifest.writerOf(table))::refuseIfChanged);
            return stored;
        });
    }

    /** Refuses to trust what was read of a table, a fault included, if another run has replaced it since a manifest. */
    public void refuseIfReplaced(Manifest before, Table<?> table) throws IOException {
        Manifest now = manifest();
        boolean same = table.stage()
                .map(stage -> before.runOf(stage).equals(now.runOf(stage)))
                .orElseGet(() -> before.equals(now));
        if (!same) {
            throw Refusal.passing("Another run replaced the table '" + table + "' in " + this
                    + " while it was being read. Try again.");
        }
    }

    StoredTable stored(Table<?> table, List<String> by, Path folder, Manifest.TableEntry entry) {
        List<String> parts = entry.files().stream()
                .map(file -> new Path(folder, file).toString())
                .toList();
        return new StoredTable(storage, table, by, by, parts, entry.rows());
    }

    Manifest readManifest() throws IOException {
        Path file = child(Manifest.FILE);
        for (int attempt = 0; attempt < READS_OF_MANIFEST; attempt++) {
            try {
                return Manifest.parse(read(file), toString());
            } catch (FileNotFoundException e) {
                // If it is there now, it is closed to this user, or another run has just published it.
                if (!files.exists(file)) {
                    return Manifest.EMPTY;
                }
            }
        }
        throw Refusal.passing("Cannot read " + Storage.shown(file) + ". Check its permissions, and run again.");
    }

    /** Returns the output among whose totals a folder lies, if there is one. */
    static @Nullable OutputFolder around(Storage storage, Path folder) throws IOException {
        Path parent = folder.getParent();
        if (parent == null || !parent.getName().equals(TOTALS)) {
            return null;
        }
        OutputFolder outer = new OutputFolder(storage, parent.getParent().toString(), null);
        return outer.files.exists(outer.privatePart) || outer.files.exists(outer.child(Manifest.FILE)) ? outer : null;
    }

    private void refuseIfForeign() throws IOException {
        Path existing = path;
        while (existing != null && !files.exists(existing)) {
            existing = existing.getParent();
        }
        if (existing != null && !files.getFileStatus(existing).isDirectory()) {
            throw Refusal.usage(Storage.shown(existing) + " is a file. Give a new or empty folder.");
        }
        if (!path.equals(existing)) {
            return;
        }
        FileStatus[] content = files.listStatus(path);
        if (manifest().stages().isEmpty() && content.length > 0 && !files.exists(child(PRIVATE))) {
            throw Refusal.usage(this + " is not empty, and is not an output of Sojourn, so it is left as it is. Give a"
                    + " new or empty folder.");
        }
    }
}
