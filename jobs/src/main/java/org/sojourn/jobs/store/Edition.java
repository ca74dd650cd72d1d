package org.sojourn.jobs.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Total;
import org.sojourn.jobs.files.Lease;

/** All that one command writes: a {@link Draft} of the whole and one of each total, published in one step. */
public final class Edition implements Closeable {
    private final String runId = UUID.randomUUID().toString();
    private final OutputFolder folder;
    private final Workspace work;
    private final Workspace personalWork;
    private final Draft whole;
    private final Map<String, Draft> totals = new LinkedHashMap<>();

    /**
     * Starts the draft of the whole.
     *
     * @param personalFolder where tables with personal data go, if not into {@code folder}
     * @param replacesAll whether it replaces the whole output; otherwise it builds on what is there
     */
    public Edition(OutputFolder folder, @Nullable OutputFolder personalFolder, List<String> by, boolean replacesAll)
            throws IOException {
        this.folder = folder;
        Manifest basis = replacesAll ? null : folder.manifest();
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
        whole = new Draft(folder, work, personalWork, by, by, basis);
    }

    public String runId() {
        return runId;
    }

    public Draft whole() {
        return whole;
    }

    /**
     * Starts the draft of a total. Publishing removes the stored totals that have none.
     *
     * @param basis the stored total that it builds on; null to replace all of it
     */
    public Draft addTotal(Total total, @Nullable Manifest basis) throws IOException {
        OutputFolder home = new TotalFolders(folder).claim(total.name());
        Draft draft = new Draft(home, work, work, total.by(), total.columns(), basis);
        totals.put(total.name(), draft);
        return draft;
    }

    /** Puts the finished stages in the place of what they replace, all at once, and returns the whole's new manifest. */
    public Manifest publish() throws IOException {
        Lease lock = folder.lock();
        try (lock) {
            Revision ofWhole = whole.revision();
            List<Revision> revisions = new ArrayList<>(List.of(ofWhole));
            for (Draft total : totals.values()) {
                revisions.add(total.revision());
            }
            Set<String> names = new TreeSet<>(ofWhole.before().totals());
            names.removeAll(totals.keySet());
            for (String gone : names) {
                revisions.add(Revision.removing(folder.total(gone), work));
            }
            names.addAll(totals.keySet());
            try {
                // Everything old leaves before anything new arrives, and the whole's manifest leaves first and arrives
                // last.
                Switchover switchover = new Switchover(folder);
                for (Revision revision : revisions) {
                    revision.retire(switchover);
                }
                for (int k = revisions.size() - 1; k >= 0; k--) {
                    revisions.get(k).arrive(switchover);
                }
                switchover.commit();
            } finally {
                new TotalFolders(folder).removeEmpty(names);
            }
            return ofWhole.after();
        }
    }

    @Override
    public void close() throws IOException {
        try (work) {
            if (!personalWork.equals(work)) {
                personalWork.close();
            }
        }
    }
}
