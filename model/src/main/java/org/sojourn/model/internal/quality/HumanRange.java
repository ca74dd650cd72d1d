package org.sojourn.model.internal.quality;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A yearly rate by age that no human population passes. Over an age group it is averaged with the survivors of a standard
 * population as weights, whose death rate is 0.0001 + 0.00001 exp(0.105 x), up to 0.5, and who live 83 years on average.
 */
enum HumanRange {
    /** A sixth of the standard, which gives a life expectancy above 100. */
    FEWEST_DEATHS(age -> standard(age) / 6),
    /** Leaves room for famines, and for registers of the gravely ill. */
    MOST_DEATHS(age -> age == 0 ? 2 : Math.min(3, 0.25 + 0.001 * Math.exp(0.1 * age))),
    /** A total fertility of 15.5. */
    MOST_BIRTHS(age -> age < 15 || age >= 50 ? 0 : age < 20 || age >= 40 ? 0.3 : 0.55);

    /** Ages above it are taken as this one. */
    private static final int OLDEST = 110;

    private static final double[] SURVIVORS = IntStream.rangeClosed(0, OLDEST)
            .mapToDouble(age -> Math.exp(
                    -IntStream.range(0, age).mapToDouble(HumanRange::standard).sum()))
            .toArray();

    @SuppressWarnings("ImmutableEnumChecker") // Never written to.
    private final double[] rates;

    HumanRange(IntToDoubleFunction rate) {
        rates = IntStream.rangeClosed(0, OLDEST).mapToDouble(rate).toArray();
    }

    /** Returns the mean rate over the years of age that some exact ages touch. */
    double over(double from, double to) {
        double sum = 0;
        for (int age = first(from); age <= last(to); age++) {
            sum += SURVIVORS[age] * rates[age];
        }
        return sum / yearsLived(from, to);
    }

    /** Returns the years that the standard's newborn live at those ages. */
    static double yearsLived(double from, double to) {
        double sum = 0;
        for (int age = first(from); age <= last(to); age++) {
            sum += SURVIVORS[age];
        }
        return sum;
    }

    private static int first(double from) {
        return (int) Math.min(OLDEST, from);
    }

    private static int last(double to) {
        return (int) Math.min(OLDEST, Math.ceil(to) - 1);
    }

    private static double standard(int age) {
        return Math.min(0.5, 0.0001 + 0.00001 * Math.exp(0.105 * age));
    }
}
