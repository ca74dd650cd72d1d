package org.sojourn.jobs;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How the names of keys, columns, states and codes are spelled, matched and suggested. */
public final class Names {
    private static final Map<Enum<?>, String> WRITTEN = new ConcurrentHashMap<>();
    private static final Map<String, String> DECLARED = new ConcurrentHashMap<>();

    private Names() {}

    /** Returns a constant as users write it: {@code AGE_PERIOD} is {@code age-period}. */
    public static String of(Enum<?> constant) {
        return WRITTEN.computeIfAbsent(
                constant, added -> added.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    /** Returns the constant that {@link #of} writes so. */
    public static <E extends Enum<E>> E constant(Class<E> type, String written) {
        return Enum.valueOf(
                type,
                DECLARED.computeIfAbsent(
                        written, added -> added.toUpperCase(Locale.ROOT).replace('-', '_')));
    }

    /** Returns numbers in the order of their names, which as that of a table's rows spares the writer its sorting. */
    public static int[] inOrder(IntStream numbers, IntFunction<String> name) {
        return numbers.boxed()
                .sorted(Comparator.comparing(name::apply))
                .mapToInt(number -> number)
                .toArray();
    }

    /** Returns the form in which names are compared: without case or stray spaces, and with underscores for spaces. */
    public static String folded(String name) {
        return name.replaceAll("(?U)[\\s_]+", " ").strip().replace(' ', '_').toLowerCase(Locale.ROOT);
    }

    /** Returns the known name that takes the fewest edits to reach; there must be one. */
    public static String nearest(String name, Collection<String> known) {
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        return known.stream()
                .min(Comparator.comparing(candidate -> edits.apply(folded(name), folded(candidate))))
                .orElseThrow();
    }
}
