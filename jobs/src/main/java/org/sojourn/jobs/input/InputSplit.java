package org.sojourn.jobs.input;

import java.io.IOException;
import java.io.Serializable;
import org.sojourn.jobs.source.Source;

/** A part of one input file that a task can read by itself. */
public record InputSplit(Layout layout, Source.Range range) implements Serializable {
    /** Returns the file's path for messages and rejects. */
    public String file() {
        return layout.source().name();
    }

    public Records open() throws IOException {
        return new Records(layout, range);
    }
}
