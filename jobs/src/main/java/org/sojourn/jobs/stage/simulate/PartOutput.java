package org.sojourn.jobs.stage.simulate;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the rows that one task writes of a register's file. */
interface PartOutput extends Closeable {
    void add(List<@Nullable Object> values) throws IOException;
}
