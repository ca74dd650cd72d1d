/**
 * States, rates and matrices: what every other subject is built on.
 *
 * <ul>
 *   <li>A {@link Rate} is that of one {@link Occurrence}, and has its variance. {@link StateRates} are those of one state, an
 *       {@link AgeInterval} has them for every live state of a {@link StateSpace}, a {@link Schedule} for all ages, and a
 *       {@link RateSurface} for all years. A {@link RegionalSpace} makes regions states.
 *   <li>{@link Experience} is events and exposure. {@link Pooling} turns it into schedules, and has a {@link Lender} fill
 *       their sparse cells.
 *   <li>A {@link MatrixMethod} takes intensities to the probabilities of a {@link Step} (Liaw and Ledent 1980).
 *   <li>{@link Status} says how far a number can be trusted.
 * </ul>
 */
package org.sojourn.model.markov;
