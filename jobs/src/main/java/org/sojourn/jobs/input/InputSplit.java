package org.sojourn.jobs.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Source;

/** A part of one input file that a task can read by itself. */
public record InputSplit(Layout layout, Source.Range range) implements Serializable {
    /** Returns the file's path for messages and rejects. */
    public String file() {
        return layout.source().name();
    }

    /** Returns the entry of the configuration that it belongs to. */
    public InputSpec spec() {
        return layout.spec();
    }

    /** Returns the fields that the table was opened with. */
    public List<Field> fields() {
        return layout.slots().stream()
                .map(Layout.Slot::field)
                .filter(field -> !field.equals(TotalLabels.UNREAD_COLUMN))
                .toList();
    }

    public Records open() throws IOException {
        return new Records(layout, range, true);
    }
}
