package org.sojourn.jobs.store;

import static org.sojourn.jobs.store.Revision.FAILED;
import static org.sojourn.jobs.table.RunTables.WARNINGS;

import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.RunTables;
import org.sojourn.jobs.table.StageName;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;

/** The tables of one output, the whole or a total, while a run is under way. Nobody else sees them until its {@link Edition} is published. */
public final class Draft {
    private final OutputFolder folder;
    private final Workspace work;
    private final Workspace personalWork;
    private final List<String> by;
    private final List<String> headings;
    private final boolean replacesAll;
    private final Manifest basis;
    private final Map<String, Manifest.TableEntry> tables = new HashMap<>();
    private final Map<Table<?>, Optional<StoredTable>> checked = new HashMap<>();
    private final Map<StageName, Manifest.StageEntry> finished = new LinkedHashMap<>();
    private final Set<StageName> dropped = EnumSet.noneOf(StageName.class);

    /**
     * Starts a draft.
     *
     * @param headings what the files call the {@code by} columns
     * @param basis the stored output that it builds on; null if it replaces all of it
     */
    Draft(
            OutputFolder folder,
            Workspace work,
            Workspace personalWork,
            List<String> by,
            List<String> headings,
            @Nullable Manifest basis) {
        this.folder = folder;
        this.work = work;
        this.personalWork = personalWork;
        this.by = by;
        this.headings = headings;
        this.basis = basis == null ? Manifest.EMPTY : basis;
        replacesAll = basis == null;
    }

    /** Returns the manifest that publishing would give. */
    public Manifest manifest() {
        return withFinished(basis);
    }

    public boolean has(Table<?> table) {
        return tables.containsKey(table.name()) || manifest().table(table).isPresent();
    }

    /** Returns a table of this draft or, failing that, of the output that it builds on, which is checked at first use. */
    public Optional<StoredTable> table(Table<?> table) {
        Manifest.TableEntry entry = tables.get(table.name());
        Optional<StoredTable> stored = entry == null
                ? manifest()
                        .table(table)
                        .flatMap(listed -> checked.computeIfAbsent(table, first -> folder.table(basis, table)))
                : Optional.of(folder.stored(table, headings, fresh(table), entry));
        return stored.map(found -> found.readAs(by));
    }

    /** Makes the folders that tasks write these tables in. */
    public Sink.Destination destination(List<? extends Table<?>> written) throws IOException {
        Map<String, String> folders = new HashMap<>();
        for (Table<?> table : written) {
            Path attempts = makeFolder(table, workspace(table).attempts(folder.inWhole(table.name())));
            folders.put(table.name(), attempts.toString());
        }
        return new Sink.Destination(folder.storage, headings, folders);
    }

    /**
     * Takes the files that the receipts name, which are in key order, as the whole of a table, in place of any that this
     * draft has. A table is published only if a finished stage lists it.
     */
    public Manifest.TableEntry accept(Table<?> table, List<Sink.Receipt> receipts) throws IOException {
        if (tables.containsKey(table.name())) {
            workspace(table).folder.files.delete(fresh(table), true);
        }
        Path target = makeFolder(table, fresh(table));
        Map<String, String> files = new LinkedHashMap<>();
        long rows = 0;
        for (Sink.Receipt receipt : receipts) {
            for (Sink.Part part : receipt.parts()) {
                if (part.table().equals(table.name())) {
                    String name = partName(files.size());
                    Switchover.rename(folder.storage, new Path(part.path()), new Path(target, name));
                    files.put(name, part.fingerprint());
                    rows += part.rows();
                }
            }
        }
        if (files.isEmpty()) {
            try (PartWriter empty = new PartWriter(folder.storage, new Path(target, partName(0)), table, headings)) {
                files.put(partName(0), empty.finish().fingerprint());
            }
        }
        GuardedFolder home = workspace(table).folder;
        String elsewhere = workspace(table).equals(work) ? null : Storage.shown(home.child(table.name()));
        Manifest.TableEntry entry = new Manifest.TableEntry(rows, List.copyOf(files.keySet()), files, elsewhere);
        tables.put(table.name(), entry);
        return entry;
    }

    /** Writes a file that is published beside the tables, if a stage's entry lists it. */
    public void writeFile(String name, byte[] content) throws IOException {
        folder.write(work.fresh(folder.inWhole(name)), content);
    }

    public void finish(StageName stage, Manifest.StageEntry entry) {
        finished.put(stage, entry);
    }

    /** Takes a stage that no longer runs out of the output, with those that were built on it. */
    public void drop(StageName stage) {
        dropped.add(stage);
    }

    /** Writes the new manifest, and returns what publishing it takes. The caller holds the lock of the whole. */
    Revision revision() throws IOException {
        Manifest before = folder.readManifest();
        Stream.concat(finished.keySet().stream(), dropped.stream()).forEach(stage -> refuseIfChanged(before, stage));
        Manifest after = writeWarnings(withFinished(replacesAll ? Manifest.EMPTY : before));
        writeFile(Manifest.FILE, Manifest.JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(after));
        return new Revision(folder, work, personalWork, before, after, finished.keySet());
    }

    /** Publishes one table alone under {@code _failed}, leaving the output as it is, and returns its folder. */
    public String publishAsFailed(Table<?> table) throws IOException {
        Workspace space = workspace(table);
        GuardedFolder home = space.folder;
        home.makeFolder(space.fresh(FAILED));
        Switchover.rename(home.storage, space.fresh(table.name()), new Path(space.fresh(FAILED), table.name()));
        space.publish(List.of(FAILED), List.of(FAILED));
        return Storage.shown(new Path(home.child(FAILED), table.name()));
    }

    /** Refuses to go on if another run has replaced tables that this one reads for a stage. */
    public void refuseIfOvertaken(StageName stage) throws IOException {
        refuseIfChanged(folder.manifest(), stage);
    }

    private Manifest writeWarnings(Manifest manifest) throws IOException {
        try (Sink sink = new Sink(destination(List.of(WARNINGS)))) {
            manifest.stages()
                    .forEach((stage, entry) -> entry.warnings().stream()
                            .map(warning -> new RunTables.Warned(stage, warning.name(), warning.message()))
                            .forEach(row -> sink.add(WARNINGS, Stratum.WHOLE, row)));
            return manifest.withWarnings(accept(WARNINGS, List.of(sink.finish())));
        }
    }

    private Manifest withFinished(Manifest start) {
        Manifest manifest = start;
        for (StageName stage : dropped) {
            manifest = manifest.without(stage);
        }
        for (Map.Entry<StageName, Manifest.StageEntry> stage : finished.entrySet()) {
            manifest = manifest.with(stage.getKey(), stage.getValue());
        }
        return manifest;
    }

    private void refuseIfChanged(Manifest now, StageName stage) {
        for (StageName earlier : StageName.values()) {
            if (!replacesAll
                    && stage.isBuiltOn(earlier)
                    && !basis.runOf(earlier).equals(now.runOf(earlier))) {
                throw Refusal.passing("Another run replaced the tables of " + earlier + " in " + folder + " while "
                        + stage + " was reading them. Nothing was changed; run " + stage + " again.");
            }
        }
    }

    private Path fresh(Table<?> table) {
        return workspace(table).fresh(folder.inWhole(table.name()));
    }

    private Path makeFolder(Table<?> table, Path path) throws IOException {
        GuardedFolder home = workspace(table).folder;
        home.makeFolder(path);
        if (table.isPersonal()) {
            home.files.setPermission(path, new FsPermission("700"));
        }
        return path;
    }

    private Workspace workspace(Table<?> table) {
        return table.isPersonal() ? personalWork : work;
    }

    private static String partName(int number) {
        return String.format(Locale.ROOT, "part-%05d.parquet", number);
    }
}
