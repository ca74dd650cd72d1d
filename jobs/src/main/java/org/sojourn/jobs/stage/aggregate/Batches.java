package org.sojourn.jobs.stage.aggregate;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.apache.commons.io.function.Uncheck;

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
        while (ready.isEmpty() && more) {
            more = Uncheck.get(this::advance);
        }
        return !ready.isEmpty();
    }

    @Override
    public final T next() {
        var unused = hasNext();
        return ready.remove();
    }
}
