package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A way from intensities Q to the transition probabilities over h years (Liaw and Ledent 1980).
 *
 * @param order K for the Taylor series and the continued fraction, from 1 to {@link #MAX_ORDER}; else 0
 */
public record MatrixMethod(Family family, int order) implements Serializable {
    public static final MatrixMethod EXPONENTIAL = new MatrixMethod(Family.EXPONENTIAL, 0);
    public static final MatrixMethod LINEAR = new MatrixMethod(Family.LINEAR, 0);
    public static final MatrixMethod CUBIC = new MatrixMethod(Family.CUBIC, 0);
    public static final int MAX_ORDER = 10_000;

    private static final Pattern ORDERED = Pattern.compile("(taylor|fraction)-([1-9][0-9]{0,4})");
    private static final double ROUNDING = 1e-12;

    /** The formulas. */
    public enum Family {
        /** exp(Qh), exact for constant intensities; equation 7. */
        EXPONENTIAL,
        /** (I − Qh/2)⁻¹ (I + Qh/2); equation 6. */
        LINEAR,
        /** Survivors follow a cubic through four neighbouring ages; equations 9 to 11. */
        CUBIC,
        /** E_K, the first K terms of the exponential series; equation 8. */
        TAYLOR,
        /** G_K, the first K quotients of the continued fraction; equations 18 and 19. */
        FRACTION
    }

    public MatrixMethod {
        boolean ordered = family == Family.TAYLOR || family == Family.FRACTION;
        if (ordered ? order < 1 || order > MAX_ORDER : order != 0) {
            throw new IllegalArgumentException(family + " cannot have the order " + order);
        }
    }

    /** Returns the method with a name such as {@code exponential} or {@code taylor-3}, if there is one. */
    public static Optional<MatrixMethod> named(String name) {
        Matcher ordered = ORDERED.matcher(name);
        if (ordered.matches() && Integer.parseInt(ordered.group(2)) <= MAX_ORDER) {
            return Optional.of(new MatrixMethod(
                    Family.valueOf(ordered.group(1).toUpperCase(Locale.ROOT)), Integer.parseInt(ordered.group(2))));
        }
        return List.of(EXPONENTIAL, LINEAR, CUBIC).stream()
                .filter(method -> method.toString().equals(name))
                .findFirst();
    }

    /** Tells whether every entry is a probability, to rounding. Rows of the methods here always add up to one. */
    public static boolean isProper(Matrix probabilities) {
        for (int i = 0; i < probabilities.rows(); i++) {
            for (int j = 0; j < probabilities.columns(); j++) {
                double p = probabilities.get(i, j);
                if (!(p >= -ROUNDING && p <= 1 + ROUNDING)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the probabilities over a finite interval that stands alone, where {@code cubic} is {@code linear}. */
    public Matrix probabilities(Matrix generator, double width) {
        Matrix exponent = generator.times(width);
        return switch (family) {
            case EXPONENTIAL -> MatrixExponential.of(exponent);
            case LINEAR, CUBIC -> Approximants.fraction(exponent, 3);
            case TAYLOR -> Approximants.taylor(exponent, order);
            case FRACTION -> Approximants.fraction(exponent, order);
        };
    }

    /**
     * Returns the step over a finite interval that stands alone. Person-years are trapezoids with {@code linear} and
     * {@code cubic}, and otherwise the exact integral of exp(Qs).
     */
    public Step step(Matrix generator, double width) {
        Matrix probabilities = probabilities(generator, width);
        Matrix personYears = family == Family.LINEAR || family == Family.CUBIC
                ? Matrix.identity(generator.rows()).plus(probabilities).times(width / 2)
                : MatrixExponential.integral(generator, width);
        return new Step(probabilities, personYears, isProper(probabilities));
    }

    /** Tells whether a step depends on the neighbouring intervals, so that {@link #steps} differs from {@link #step}. */
    public boolean usesNeighbours() {
        return family == Family.CUBIC;
    }

    /** Returns a step for each closed interval of a schedule, in order; an open age group has none. */
    public List<Step> steps(Schedule schedule) {
        List<AgeInterval> closed = schedule.intervals().stream()
                .filter(interval -> !interval.isOpen())
                .toList();
        return steps(
                closed.stream()
                        .map(interval -> interval.generator(schedule.states()))
                        .toList(),
                closed.stream().mapToDouble(AgeInterval::width).toArray());
    }

    /** Returns the steps over adjoining intervals with these intensities and finite widths. */
    public List<Step> steps(List<Matrix> generators, double[] widths) {
        Step[] alone = new Step[widths.length];
        for (int x = 0; x < alone.length; x++) {
            alone[x] = step(generators.get(x), widths[x]);
        }
        return usesNeighbours() ? new CubicSteps(generators, widths, alone).solve() : List.of(alone);
    }

    @Override
    public String toString() {
        return family.name().toLowerCase(Locale.ROOT) + (order == 0 ? "" : "-" + order);
    }
}
