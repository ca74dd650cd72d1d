/**
 * Draws synthetic life histories from known rates, against which the estimates can be checked.
 *
 * <ul>
 *   <li>A {@link Population} says what to draw from: a surface of rates for each group and region, any {@link
 *       DurationFactor}, and how persons come in.
 *   <li>{@link Simulator} draws how each person begins, and returns a {@link Life}.
 *   <li>{@code Walk} draws one person's events, by thinning. {@code Hazards} holds the rates by year and age with the
 *       ceilings for that, and {@code Lottery} draws by weight.
 * </ul>
 */
package org.sojourn.model.simulation;
