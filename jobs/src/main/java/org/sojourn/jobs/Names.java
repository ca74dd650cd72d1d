package org.sojourn.jobs;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How the names of keys, columns, states and codes are spelled, matched and suggested. */
public final class Names {
    /** The constants of each enum as they are written. Tables ask for one in every row. */
    private static final ClassValue<List<String>> WRITTEN = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            return Stream.of(type.getEnumConstants())
                    .map(constant ->
                            ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .toList();
        }
    };

    private Names() {}

    /** Returns a constant as users write it: {@code AGE_PERIOD} is {@code age-period}. */
    public static String of(Enum<?> constant) {
        return WRITTEN.get(constant.getDeclaringClass()).get(constant.ordinal());
    }

    /** Returns the constant that {@link #of} writes so. */
    public static <E extends Enum<E>> E constant(Class<E> type, String written) {
        return type.getEnumConstants()[WRITTEN.get(type).indexOf(written)];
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

    /** Returns a number as "1,204". */
    public static String grouped(Number number) {
        return String.format(Locale.ROOT, "%,.0f", number.doubleValue());
    }

    /** Returns "Did you mean 'x'?", with the {@link #nearest} of some known names. */
    public static String suggestion(String name, Collection<String> known) {
        return "Did you mean '" + nearest(name, known) + "'?";
    }

    /** Returns the known name that takes the fewest edits to reach; there must be one. */
    public static String nearest(String name, Collection<String> known) {
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        return known.stream()
                .min(Comparator.comparing(candidate -> edits.apply(folded(name), folded(candidate))))
                .orElseThrow();
    }
}
