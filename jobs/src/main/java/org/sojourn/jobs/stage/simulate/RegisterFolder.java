package org.sojourn.jobs.stage.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.store.GuardedFolder;
import org.sojourn.jobs.store.Workspace;

/**
 * The folder of a synthetic register. A marker lists its files with their sizes, and no other file is ever replaced or
 * removed. Each run has a private part of its own, and leaves none behind.
 */
final class RegisterFolder extends GuardedFolder implements Closeable {
    private static final String MARKER = "_synthetic.json";
    private static final String DRAFT = "_simulating-";

    /**
     * Every file that a register can have, in the order in which they are taken away. They arrive the other way round,
     * so that none is ever there without the marker, and {@code run.yaml} only with all the others.
     */
    private static final List<String> FILES =
            List.of(RunFile.NAME, "persons.parquet", "events.parquet", "persons.csv", "events.csv", MARKER);

    private final boolean isNew;
    private final Workspace work;

    RegisterFolder(Storage storage, String location) throws IOException {
        super(storage, location, DRAFT + UUID.randomUUID());
        isNew = !files.exists(path);
        if (!isNew) {
            refuseIfForeign();
        }
        try {
            prepare();
        } catch (IOException e) {
            throw Refusal.usage(
                    "Cannot write to " + this + ". Check the path and its permissions, or choose another --out.");
        }
        work = new Workspace(this, "register");
    }

    Path draft() {
        return work.fresh();
    }

    void writeText(String name, String text) throws IOException {
        write(work.fresh(name), text.getBytes(UTF_8));
    }

    /** Puts the draft's register in place of any earlier one, and removes the drafts of runs that were killed. */
    void publish(long persons, int seed) throws IOException {
        refuseIfForeign();
        ObjectNode marker =
                new ObjectMapper().createObjectNode().put("persons", persons).put("seed", seed);
        ObjectNode sizes = marker.putObject("bytes");
        List<String> arriving = new ArrayList<>(List.of(MARKER));
        for (String name : FILES) {
            if (files.exists(work.fresh(name))) {
                sizes.put(name, files.getFileStatus(work.fresh(name)).getLen());
                arriving.add(1, name);
            }
        }
        writeText(MARKER, marker.toPrettyString() + "\n");
        work.publish(FILES, arriving);
        for (FileStatus left : files.listStatus(path, RegisterFolder::isDraft)) {
            if (!left.getPath().getName().equals(privatePart.getName())) {
                files.delete(left.getPath(), true);
            }
        }
    }

    @Override
    public void close() throws IOException {
        work.close();
        files.delete(privatePart, true);
        if (isNew && files.listStatus(path).length == 0) {
            files.delete(path, false);
        }
    }

    private void refuseIfForeign() throws IOException {
        if (!files.getFileStatus(path).isDirectory()) {
            throw Refusal.usage(this + " is a file. Give --out a new or empty folder.");
        }
        JsonNode sizes = markedSizes();
        for (FileStatus child : files.listStatus(path, path -> !isDraft(path))) {
            String name = child.getPath().getName();
            if (!sizes.isObject()) {
                throw Refusal.usage(this + " is not empty and is not a register that simulate made: it holds '" + name
                        + "'. Nothing was changed. Give --out a new or empty folder.");
            }
            if (FILES.contains(name)
                    && !name.equals(MARKER)
                    && (child.isDirectory() || sizes.path(name).asLong(-1) != child.getLen())) {
                throw Refusal.usage(Storage.shown(child.getPath()) + " is not as simulate wrote it, and is kept. Move"
                        + " it away, or give --out a new or empty folder.");
            }
        }
    }

    private JsonNode markedSizes() throws IOException {
        Path marker = child(MARKER);
        if (!files.exists(marker) || files.getFileStatus(marker).isDirectory()) {
            return MissingNode.getInstance();
        }
        try {
            return new ObjectMapper().readTree(read(marker)).path("bytes");
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private static boolean isDraft(Path path) {
        return path.getName().matches(DRAFT + "[0-9a-f-]{36}");
    }
}
