package org.sojourn.jobs.store;

import static org.sojourn.jobs.table.RunTables.WARNINGS;

import java.io.Closeable;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Lease;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Catalogue;
import org.sojourn.jobs.table.RunTables;
import org.sojourn.jobs.table.StageName;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;

/** The tables of a run while it is under way. Nobody else sees them until {@link #publish}. */
public final class Draft implements Closeable {
    private static final String FAILED = "_failed";

    private final String runId = UUID.randomUUID().toString();
    private final OutputFolder folder;
    private final List<String> by;
    private final boolean replacesAll;
    private final Workspace work;
    private final Workspace personalWork;
    private final Manifest basis;
    private final Map<String, Manifest.TableEntry> tables = new HashMap<>();
    private final Map<Table<?>, Optional<StoredTable>> checked = new HashMap<>();
    private final Map<StageName, Manifest.StageEntry> finished = new LinkedHashMap<>();

    /**
     * Starts a draft.
     *
     * @param personalFolder where tables with personal data go, if not into {@code folder}
     * @param replacesAll whether it replaces the whole output; otherwise it builds on what is there
     */
    public Draft(OutputFolder folder, @Nullable OutputFolder personalFolder, List<String> by, boolean replacesAll)
            throws IOException {
        this.folder = folder;
        this.by = by;
        this.replacesAll = replacesAll;
        basis = replacesAll ? Manifest.EMPTY : folder.manifest();
        work = new Workspace(folder, runId);
        try {
            personalWork = personalFolder == null || personalFolder.toString().equals(folder.toString())
                    ? work
                    : new Workspace(personalFolder, runId);
        } catch (Throwable e) {
            try (work) {
                throw e;
            }
        }
    }

    public String runId() {
        return runId;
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
        return entry == null
                ? manifest()
                        .table(table)
                        .flatMap(listed -> checked.computeIfAbsent(table, first -> folder.table(basis, table)))
                : Optional.of(folder.stored(table, by, workspace(table).fresh(table.name()), entry));
    }

    /** Makes the folders that tasks write these tables in. */
    public Sink.Destination destination(List<? extends Table<?>> written) throws IOException {
        Map<String, String> folders = new HashMap<>();
        for (Table<?> table : written) {
            Path attempts = makeFolder(table, workspace(table).attempts(table.name()));
            folders.put(table.name(), attempts.toString());
        }
        return new Sink.Destination(folder.storage, by, folders);
    }

    /**
     * Takes the files that the receipts name, which are in key order, as the whole of a table, in place of any that this
     * draft has. A table is published only if a finished stage lists it.
     */
    public Manifest.TableEntry accept(Table<?> table, List<Sink.Receipt> receipts) throws IOException {
        if (tables.containsKey(table.name())) {
            workspace(table).folder.files.delete(workspace(table).fresh(table.name()), true);
        }
        Path target = makeFolder(table, workspace(table).fresh(table.name()));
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
            try (PartWriter empty = new PartWriter(folder.storage, new Path(target, partName(0)), table, by)) {
                files.put(partName(0), empty.finish().fingerprint());
            }
        }
        GuardedFolder home = workspace(table).folder;
        String elsewhere = home.equals(folder) ? null : Storage.shown(home.child(table.name()));
        Manifest.TableEntry entry = new Manifest.TableEntry(rows, List.copyOf(files.keySet()), files, elsewhere);
        tables.put(table.name(), entry);
        return entry;
    }

    /** Writes a file that is published beside the tables, if a stage's entry lists it. */
    public void writeFile(String name, byte[] content) throws IOException {
        folder.write(work.fresh(name), content);
    }

    public void finish(StageName stage, Manifest.StageEntry entry) {
        finished.put(stage, entry);
    }

    /** Puts the finished stages in the place of what they replace, all at once, and returns the new manifest. */
    public Manifest publish() throws IOException {
        Lease lock = folder.lock();
        try (lock) {
            Manifest before = folder.readManifest();
            finished.keySet().forEach(stage -> refuseIfChanged(before, stage));
            Manifest after = writeWarnings(withFinished(replacesAll ? Manifest.EMPTY : before));
            writeFile(
                    Manifest.FILE,
                    Manifest.JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(after));
            // Everything old leaves before anything new arrives, and the manifest leaves first and arrives last.
            Switchover switchover = new Switchover(folder);
            for (String name : replaced(before, after)) {
                switchover.retire(work, name);
            }
            List<Table<?>> written = Catalogue.TABLES.stream()
                    .filter(table -> table.stage().map(finished::containsKey).orElse(true)
                            && after.table(table).isPresent())
                    .toList();
            for (Table<?> table : written) {
                if (!workspace(table).equals(work)) {
                    switchover.retire(personalWork, FAILED);
                    switchover.retire(personalWork, table.name());
                }
            }
            written.forEach(table -> switchover.arrive(workspace(table), table.name()));
            finished.values().forEach(stage -> stage.files().forEach(file -> switchover.arrive(work, file)));
            switchover.arrive(work, Manifest.FILE);
            switchover.commit();
            return after;
        }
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

    @Override
    public void close() throws IOException {
        try (work) {
            if (!personalWork.equals(work)) {
                personalWork.close();
            }
        }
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

    private Set<String> replaced(Manifest before, Manifest after) {
        Set<StageName> stale = EnumSet.allOf(StageName.class);
        stale.removeIf(
                stage -> !finished.containsKey(stage) && after.stage(stage).isPresent());
        Set<String> names = new LinkedHashSet<>(List.of(Manifest.FILE, WARNINGS.name()));
        if (stale.contains(StageName.AGGREGATE)) {
            names.add(FAILED);
        }
        for (StageName stage : stale) {
            for (Manifest manifest : List.of(before, after)) {
                manifest.stage(stage).ifPresent(entry -> {
                    names.addAll(entry.tables().keySet());
                    names.addAll(entry.files());
                });
            }
        }
        // A name from a manifest is only ever a child of the folder.
        names.removeIf(name -> !name.matches("\\w[\\w.-]*"));
        return names;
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
