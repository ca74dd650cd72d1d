/**
 * The parts of a population: a {@link Stratum}, its {@link Region}, and their {@link Grouping} into totals. {@link
 * Levels} is today's map, and {@link Boundaries} follows each {@link CodeChange} to it.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.geography;
