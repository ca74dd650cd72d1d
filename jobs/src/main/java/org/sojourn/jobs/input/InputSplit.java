package org.sojourn.jobs.input;

import java.io.IOException;
import java.io.Serializable;
import org.sojourn.jobs.source.Source;

/** A part of one input file that a task can read by itself. */
public final class InputSplit implements Serializable {
    private static final long serialVersionUID = 1;

    private final Layout layout;
    private final Source.Range range;

    InputSplit(Layout layout, Source.Range range) {
        this.layout = layout;
        this.range = range;
    }

    /** Returns the file's path for messages and rejects. */
    public String file() {
        return layout.source().name();
    }

    public long estimatedRows() {
        return range.estimatedRows();
    }

    /** Tells whether this split's file has the field; other files of the table may differ in their optional ones. */
    public boolean has(int f) {
        return layout.slots().get(f).isPresent();
    }

    public Records open() throws IOException {
        return new Records(layout, range);
    }
}
