package org.sojourn.model.semimarkov;

import java.util.List;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.Status;

/**
 * Rajulton's quantities at one duration t from an entry age x. Each matrix has a row for each live state that is entered
 * at x, and a column for each state; renewal densities and visits have columns for the live states alone.
 *
 * @param firstPassage A(x, t): the chance that the next jump is to a state and comes within t years
 * @param density a(x, t) = A(x, t) − A(x, t − 1)
 * @param renewalDensity m(x, t): the chance of entering a state in year t, by any path
 * @param visits the mean number of entries into a state in the years 1 to t
 * @param stateProbability P(x, t): the chance of being in a state after t years
 * @param stays the first stay in each live state
 */
public record Passages(
        int duration,
        Matrix firstPassage,
        Matrix density,
        Matrix renewalDensity,
        Matrix visits,
        Matrix stateProbability,
        List<Stay> stays) {

    /**
     * The stay that began at the entry age.
     *
     * @param probability D(x, t): the chance that it still lasts
     * @param mean D(x, 1) + … + D(x, t)
     * @param status that of the rates of this stay, and so of the first passages that end it
     * @param laterStatus that of the rates of this and all later stays, and so of the renewal densities and state probabilities
     */
    public record Stay(double probability, double mean, Status status, Status laterStatus) {}
}
