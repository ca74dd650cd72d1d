package org.sojourn.jobs.store;

import java.io.IOException;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.Refusal;

/** The folders of an output's totals, which lie among whatever else the user keeps there. */
record TotalFolders(OutputFolder whole) {
    /** Refuses to write an output in a total's folder, or within one. */
    static void refuseAsOutput(OutputFolder folder) throws IOException {
        for (Path inner = folder.path; inner != null; inner = inner.getParent()) {
            OutputFolder outer = OutputFolder.around(folder.storage, inner);
            if (outer != null && outer.manifest().totals().contains(inner.getName())) {
                throw Refusal.usage(folder + (inner.equals(folder.path) ? " is" : " lies in") + " a total of " + outer
                        + ", and is written with it. Give that folder, for the whole and its totals, or a new one.");
            }
        }
        // A copy of a total, or a link to one.
        if (folder.files.exists(folder.child(Manifest.FILE))
                && folder.readManifest().ofTotal()) {
            throw Refusal.usage(folder + " is a total of another output, and is written with that. Give the folder of"
                    + " that output, or a new one.");
        }
    }

    /** Returns the folder for a total to be published in, unless something else is there. */
    OutputFolder claim(String name) throws IOException {
        OutputFolder total = whole.total(name);
        boolean isTaken = isFile(total.path.getParent())
                || isFile(total.path)
                || (!total.manifest().ofTotal()
                        && !whole.manifest().totals().contains(name)
                        && holdsAnything(total.path));
        if (isTaken) {
            throw Refusal.usage(total + " is taken by something that is no total of this output, so it is left as it"
                    + " is. Move that away, or give the total another name.");
        }
        return total;
    }

    /** Removes the folders of those of some totals that hold nothing, and then that of all totals. */
    void removeEmpty(Set<String> names) throws IOException {
        // A switchover that could not be undone still needs them.
        if (names.isEmpty() || Switchover.isUnderWay(whole)) {
            return;
        }
        for (String name : names) {
            removeIfEmpty(whole.total(name).path);
        }
        removeIfEmpty(whole.child(OutputFolder.TOTALS));
    }

    private boolean isFile(Path path) throws IOException {
        return whole.files.exists(path) && whole.files.getFileStatus(path).isFile();
    }

    private boolean holdsAnything(Path folder) throws IOException {
        return whole.files.exists(folder) && whole.files.listStatus(folder).length > 0;
    }

    private void removeIfEmpty(Path folder) throws IOException {
        if (!holdsAnything(folder)) {
            whole.files.delete(folder, false);
        }
    }
}
