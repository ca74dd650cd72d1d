package org.sojourn.jobs.stage.simulate;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.FileBytes;

/** Writes one of a register's files, or the part of it that one task draws. Closing completes it. */
interface PartOutput extends Closeable {
    void add(List<@Nullable Object> values) throws IOException;

    /** Adds the rows of a complete part in the same format, as they are. */
    void append(FileBytes part) throws IOException;
}
