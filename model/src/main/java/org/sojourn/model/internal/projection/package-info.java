/**
 * Whom a run projects, and its sums. The {@link PersonSorter} takes the {@link Persons} of each stratum from the counts, and
 * {@link GrandTotals} adds up the projected strata.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.projection;
