package org.sojourn.model.projection;

import java.util.function.IntToDoubleFunction;

/**
 * One assumption of a scenario: chosen flows are multiplied by a factor. Factors on the same flow multiply.
 *
 * @param fromAge the first age at which it applies
 * @param toAge the age at which it ends
 * @param factor the factor, finite and not negative, that holds throughout a calendar year
 */
public record Scaling(Choice choice, int fromAge, int toAge, IntToDoubleFunction factor) {
    /** Picks flows. Only a transition has two states; any other flow gives its one state twice. */
    @FunctionalInterface
    public interface Choice {
        boolean includes(Flow flow, int from, int to);
    }

    boolean covers(double age) {
        return age >= fromAge && age < toAge;
    }
}
