package org.sojourn.model.internal.counts;

/** The counts cannot be those of a population. The message tells the user where, and what to do. */
public final class ImpossibleCounts extends RuntimeException {
    public ImpossibleCounts(String message) {
        super(message);
    }
}
