package org.sojourn.jobs.stage.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.sojourn.model.markov.Experience;
import scala.Tuple2;

/** Packs the rows of a partition into an experience for each schedule, so many rows at a time, before a shuffle. */
final class Chunks<T> implements Iterator<Tuple2<ScheduleKey, Experience>> {
    private static final int ROWS_PER_CHUNK = 250_000;

    private final Iterator<T> rows;
    private final BiConsumer<T, Function<ScheduleKey, Experience.Builder>> adder;
    private Iterator<Tuple2<ScheduleKey, Experience>> packed = Collections.emptyIterator();

    /** The adder adds a row to the builders of the schedules that it belongs to. */
    Chunks(Iterator<T> rows, BiConsumer<T, Function<ScheduleKey, Experience.Builder>> adder) {
        this.rows = rows;
        this.adder = adder;
    }

    @Override
    public boolean hasNext() {
        while (!packed.hasNext() && rows.hasNext()) {
            Map<ScheduleKey, Experience.Builder> builders = new HashMap<>();
            Function<ScheduleKey, Experience.Builder> builderOf =
                    key -> builders.computeIfAbsent(key, added -> Experience.builder());
            for (int count = 0; count < ROWS_PER_CHUNK && rows.hasNext(); count++) {
                adder.accept(rows.next(), builderOf);
            }
            List<Tuple2<ScheduleKey, Experience>> chunks = new ArrayList<>();
            builders.forEach((key, builder) -> chunks.add(new Tuple2<>(key, builder.build())));
            packed = chunks.iterator();
        }
        return packed.hasNext();
    }

    @Override
    public Tuple2<ScheduleKey, Experience> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return packed.next();
    }
}
