package org.sojourn.jobs.stage.aggregate;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.apache.commons.io.function.Uncheck;
import scala.Tuple2;

/** Parcels with their keys, made a few at a time, so that a task never holds all that it emits. */
abstract class Batches<K> implements Iterator<Tuple2<K, Parcel>> {
    private final Deque<Tuple2<K, Parcel>> ready = new ArrayDeque<>();
    private boolean more = true;

    /** Does the next piece of work, which may emit any number of parcels, and tells whether there is more. */
    abstract boolean advance() throws IOException;

    final void emit(K key, Parcel parcel) {
        ready.add(new Tuple2<>(key, parcel));
    }

    @Override
    public final boolean hasNext() {
        while (ready.isEmpty() && more) {
            more = Uncheck.get(this::advance);
        }
        return !ready.isEmpty();
    }

    @Override
    public final Tuple2<K, Parcel> next() {
        var unused = hasNext();
        return ready.remove();
    }
}
