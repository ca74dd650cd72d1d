/**
 * The rules by which data and results look wrong. Each gives a {@link Warning}, which {@link Warnings} gathers.
 *
 * <ul>
 *   <li>{@link Gaps} tells the {@link Lulls} of each series of events: runs of {@link Period}s that lie far below the {@link
 *       Level} around them, given their {@link Seasons}. A register's series are its {@link EventMonths}, one for each {@link
 *       Happening}, with the events that its {@link RiskProfile} leads one to expect.
 *   <li>{@link CodeLists} finds slips in the codes of {@code by}, and {@link DeadEnds} states that should be absorbing.
 *       {@link Recodings} tells of the codes that a map has changed.
 *   <li>{@link Plausibility} holds rates and results against the {@link HumanRange}; {@link Deaths} knows death by its name.
 * </ul>
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.quality;
