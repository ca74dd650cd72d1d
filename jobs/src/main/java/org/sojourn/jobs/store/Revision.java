package org.sojourn.jobs.store;

import static org.sojourn.jobs.table.RunTables.WARNINGS;

import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sojourn.jobs.table.Catalogue;
import org.sojourn.jobs.table.StageName;
import org.sojourn.jobs.table.Table;

/**
 * The renames that take one output, the whole or a total, from one manifest to the next.
 *
 * @param after without stages if the output goes
 * @param finished the stages whose tables and files wait in the workspaces
 */
record Revision(
        OutputFolder folder,
        Workspace work,
        Workspace personalWork,
        Manifest before,
        Manifest after,
        Set<StageName> finished) {
    static final String FAILED = "_failed";

    static Revision removing(OutputFolder total, Workspace work) throws IOException {
        return new Revision(total, work, work, total.readManifest(), Manifest.EMPTY, Set.of());
    }

    void retire(Switchover switchover) throws IOException {
        for (String name : replaced()) {
            switchover.retire(work, folder.inWhole(name));
        }
        for (Table<?> table : written()) {
            if (table.isPersonal() && !personalWork.equals(work)) {
                switchover.retire(personalWork, FAILED);
                switchover.retire(personalWork, table.name());
            }
        }
    }

    void arrive(Switchover switchover) throws IOException {
        if (after.stages().isEmpty()) {
            return;
        }
        folder.makeFolder(folder.path);
        for (Table<?> table : written()) {
            switchover.arrive(table.isPersonal() ? personalWork : work, folder.inWhole(table.name()));
        }
        finished.stream()
                .flatMap(stage -> after.stage(stage).orElseThrow().files().stream())
                .forEach(file -> switchover.arrive(work, folder.inWhole(file)));
        switchover.arrive(work, folder.inWhole(Manifest.FILE));
    }

    private List<Table<?>> written() {
        return Catalogue.TABLES.stream()
                .filter(table -> table.stage().map(finished::contains).orElse(true)
                        && after.table(table).isPresent())
                .toList();
    }

    private Set<String> replaced() {
        Set<StageName> stale = EnumSet.allOf(StageName.class);
        stale.removeIf(stage -> !finished.contains(stage) && after.stage(stage).isPresent());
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
}
