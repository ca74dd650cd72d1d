package org.sojourn.jobs.input;

import java.io.Serializable;

/**
 * The ages that a label of a published table stands for.
 *
 * @param lower the lowest age, in completed years
 * @param width the number of ages, as in "5-9"; or {@link #OPEN}, as in "85+"; or {@link #UNSTATED}, as in "5"
 */
public record Age(int lower, int width) implements Serializable {
    public static final int UNSTATED = 0;
    public static final int OPEN = -1;

    static final Age TOTAL = new Age(-1, OPEN);

    public boolean isOpen() {
        return width == OPEN;
    }

    /** Tells whether the label gives both ends of the group. */
    public boolean hasWidth() {
        return width > 0;
    }

    /** Tells whether the label is that of a total row, which has no bounds. */
    public boolean isTotal() {
        return lower < 0;
    }
}
