package org.sojourn.jobs.stage.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Storage;

/**
 * The folder of a synthetic register. Files are made in a draft inside it and moved into place when all are complete,
 * {@code run.yaml} last. A marker lists them with their sizes, and no other file is ever replaced or removed.
 */
final class RegisterFolder implements Closeable {
    private static final String MARKER = "_synthetic.json";
    private static final String DRAFT = "_simulating-";

    /** Every file that a register can have, in the order in which they are taken away. */
    private static final List<String> FILES =
            List.of(RunFile.NAME, "persons.parquet", "events.parquet", "persons.csv", "events.csv");

    private final FileSystem files;
    private final Path folder;
    private final Path draft;
    private final boolean isNew;

    RegisterFolder(Storage storage, String location) throws IOException {
        folder = storage.resolve(location);
        files = storage.fileSystem(folder);
        isNew = !files.exists(folder);
        if (!isNew) {
            refuseIfForeign();
        }
        draft = new Path(folder, DRAFT + UUID.randomUUID());
        if (!create(draft)) {
            throw Refusal.usage(
                    "Cannot write to " + this + ". Check the path and its permissions, or choose another --out.");
        }
    }

    Path draft() {
        return draft;
    }

    void writeText(String name, String text) throws IOException {
        try (OutputStream out = files.create(new Path(draft, name), true)) {
            out.write(text.getBytes(UTF_8));
        }
    }

    /** Puts the draft's register in place of any earlier one, and removes the drafts of runs that were killed. */
    void publish(long persons, int seed) throws IOException {
        refuseIfForeign();
        ObjectNode marker =
                new ObjectMapper().createObjectNode().put("persons", persons).put("seed", seed);
        ObjectNode sizes = marker.putObject("bytes");
        List<String> names = new ArrayList<>();
        for (String name : FILES) {
            if (files.exists(new Path(draft, name))) {
                sizes.put(name, files.getFileStatus(new Path(draft, name)).getLen());
                names.add(0, name);
            }
        }
        writeText(MARKER, marker.toPrettyString() + "\n");
        names.add(0, MARKER);
        for (String name : FILES) {
            files.delete(new Path(folder, name), false);
        }
        files.delete(new Path(folder, MARKER), false);
        for (String name : names) {
            if (!files.rename(new Path(draft, name), new Path(folder, name))) {
                throw new IOException("Cannot move " + name + " into " + this);
            }
        }
        for (FileStatus left : files.listStatus(folder, RegisterFolder::isDraft)) {
            files.delete(left.getPath(), true);
        }
    }

    @Override
    public void close() throws IOException {
        files.delete(draft, true);
        if (isNew && files.listStatus(folder).length == 0) {
            files.delete(folder, false);
        }
    }

    @Override
    public String toString() {
        return Storage.shown(folder);
    }

    private boolean create(Path path) {
        try {
            return files.mkdirs(path);
        } catch (IOException e) {
            return false;
        }
    }

    private void refuseIfForeign() throws IOException {
        if (!files.getFileStatus(folder).isDirectory()) {
            throw Refusal.usage(this + " is a file. Give --out a new or empty folder.");
        }
        JsonNode sizes = markedSizes();
        for (FileStatus child : files.listStatus(folder, path -> !isDraft(path))) {
            String name = child.getPath().getName();
            if (!sizes.isObject()) {
                throw Refusal.usage(this + " is not empty and is not a register that simulate made: it holds '" + name
                        + "'. Nothing was changed. Give --out a new or empty folder.");
            }
            if (FILES.contains(name) && (child.isDirectory() || sizes.path(name).asLong(-1) != child.getLen())) {
                throw Refusal.usage(Storage.shown(child.getPath()) + " is not as simulate wrote it, and is kept. Move"
                        + " it away, or give --out a new or empty folder.");
            }
        }
    }

    private JsonNode markedSizes() throws IOException {
        Path marker = new Path(folder, MARKER);
        if (!files.exists(marker) || files.getFileStatus(marker).isDirectory()) {
            return MissingNode.getInstance();
        }
        try (InputStream in = files.open(marker)) {
            return new ObjectMapper().readTree(in).path("bytes");
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private static boolean isDraft(Path path) {
        return path.getName().matches(DRAFT + "[0-9a-f-]{36}");
    }
}
