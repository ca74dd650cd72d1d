package org.sojourn.jobs.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.files.Storage;

/**
 * Renames that take effect together or not at all: the one step that changes a published folder.
 *
 * <p>They are noted in a journal before the first is made, and the last one commits. Whoever takes the folder's lock
 * and finds a journal whose last rename is not made undoes the others.
 */
final class Switchover {
    /** A rename. Its paths are relative to the folder where they lie within it, so the folder may move. */
    record Move(String from, String to) {}

    private final GuardedFolder folder;
    private final List<Move> moves = new ArrayList<>();

    Switchover(GuardedFolder folder) {
        this.folder = folder;
    }

    /** Adds the rename that takes a published name away, if it is there. */
    void retire(Workspace space, String name) throws IOException {
        Path published = space.folder.child(name);
        if (space.folder.files.exists(published)) {
            if (name.contains(Path.SEPARATOR)) {
                space.folder.makeFolder(space.retired(name).getParent());
            }
            moves.add(new Move(relative(published), relative(space.retired(name))));
        }
    }

    /** Adds the rename that publishes a name. Whatever stood there must have been retired. */
    void arrive(Workspace space, String name) {
        moves.add(new Move(relative(space.fresh(name)), relative(space.folder.child(name))));
    }

    /** Makes the renames, or none of them. The caller holds the folder's lock. */
    void commit() throws IOException {
        Path unfinished = folder.inPrivate("journal.tmp");
        folder.write(unfinished, Manifest.JSON.writeValueAsBytes(moves));
        rename(folder.storage, unfinished, journal(folder));
        try {
            for (Move move : moves) {
                rename(folder.storage, folder.child(move.from()), folder.child(move.to()));
            }
        } finally {
            recover(folder);
        }
    }

    static boolean isUnderWay(GuardedFolder folder) throws IOException {
        return folder.files.exists(journal(folder));
    }

    /** Undoes a switchover that did not commit, and drops its journal. The caller holds the folder's lock. */
    static void recover(GuardedFolder folder) throws IOException {
        if (!isUnderWay(folder)) {
            return;
        }
        Move[] moves = Manifest.JSON.readValue(folder.read(journal(folder)), Move[].class);
        if (!isMade(folder, moves[moves.length - 1])) {
            for (int k = moves.length - 1; k >= 0; k--) {
                if (isMade(folder, moves[k])) {
                    rename(folder.storage, folder.child(moves[k].to()), folder.child(moves[k].from()));
                }
            }
        }
        folder.files.delete(journal(folder), false);
    }

    static void rename(Storage storage, Path from, Path to) throws IOException {
        if (!storage.fileSystem(from).rename(from, to)) {
            throw new IOException("Could not rename " + Storage.shown(from) + " to " + Storage.shown(to));
        }
    }

    private static boolean isMade(GuardedFolder folder, Move move) throws IOException {
        Path from = folder.child(move.from());
        FileSystem files = folder.storage.fileSystem(from);
        return !files.exists(from) && files.exists(folder.child(move.to()));
    }

    private static Path journal(GuardedFolder folder) {
        return folder.inPrivate("journal.json");
    }

    private String relative(Path path) {
        String base = folder.path + Path.SEPARATOR;
        return path.toString().startsWith(base) ? path.toString().substring(base.length()) : path.toString();
    }
}
