package org.sojourn.jobs.stage.aggregate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** An iterator whose elements are made a few at a time, so that a task never holds all that it emits. */
abstract class Batches<T> implements Iterator<T> {
    private final Deque<T> ready = new ArrayDeque<>();
    private boolean more = true;

    /** Does the next piece of work, which may emit any number of elements, and tells whether there is more. */
    abstract boolean advance() throws IOException;

    final void emit(T element) {
        ready.add(element);
    }

    @Override
    public final boolean hasNext() {
        try {
            while (ready.isEmpty() && more) {
                more = advance();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return !ready.isEmpty();
    }

    @Override
    public final T next() {
        var unused = hasNext();
        return ready.remove();
    }
}
