package org.sojourn.jobs.stage;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.lang3.stream.Streams;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Goes through sorted rows a run at a time: all those that follow each other and belong together. */
public final class Runs<T> implements Iterator<List<T>> {
    private final Iterator<T> rows;
    private final BiPredicate<T, T> together;
    private @Nullable T ahead;

    public Runs(Iterator<T> rows, BiPredicate<T, T> together) {
        this.rows = rows;
        this.together = together;
        ahead = rows.hasNext() ? rows.next() : null;
    }

    /** Returns what a function makes of each element, as it is asked for. */
    public static <T, R> Iterator<R> mapped(Iterator<T> elements, Function<T, R> function) {
        return Streams.of(elements).map(function).iterator();
    }

    /** Returns the entries of a map as Spark's pairs. */
    public static <K, V> Iterator<Tuple2<K, V>> pairs(Map<K, V> map) {
        return mapped(map.entrySet().iterator(), entry -> new Tuple2<>(entry.getKey(), entry.getValue()));
    }

    @Override
    public boolean hasNext() {
        return ahead != null;
    }

    @Override
    public List<T> next() {
        if (ahead == null) {
            throw new NoSuchElementException();
        }
        T first = ahead;
        return nextWhile(row -> together.test(first, row));
    }

    /** Returns the rows up to the first that is not wanted. */
    public List<T> nextWhile(Predicate<T> wanted) {
        List<T> run = new ArrayList<>();
        while (ahead != null && wanted.test(ahead)) {
            run.add(ahead);
            ahead = rows.hasNext() ? rows.next() : null;
        }
        return run;
    }
}
