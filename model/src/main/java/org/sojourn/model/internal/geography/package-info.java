/**
 * The parts of a population: a {@link Stratum}, its {@link Region}, and their {@link Grouping} into totals.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.geography;
