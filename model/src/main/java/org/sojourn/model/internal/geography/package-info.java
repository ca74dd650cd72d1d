/**
 * The parts of a population: a {@link Stratum}, and its {@link Region}.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.geography;
