package org.sojourn.model.lexis;

import java.io.Serializable;

/** The calendar years from 1 January of {@code from} up to 1 January of {@code to}. */
public record Years(int from, int to) implements Serializable {
    public Years {
        if (to <= from) {
            throw new IllegalArgumentException("The years " + from + " up to " + to + " are empty");
        }
    }

    public int length() {
        return to - from;
    }

    public boolean contains(int year) {
        return year >= from && year < to;
    }

    @Override
    public String toString() {
        return from + " up to " + to;
    }
}
