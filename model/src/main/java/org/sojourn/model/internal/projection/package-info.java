/**
 * Whom a run projects, and its sums. The {@link PersonSorter} takes the {@link Persons} of each stratum from the counts, and
 * {@link GrandTotals} adds up the projected strata. A {@link FactorPath} is an assumption over the years.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.projection;
