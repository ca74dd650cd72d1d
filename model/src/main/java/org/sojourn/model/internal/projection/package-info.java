/**
 * Whom a run projects, and its sums. The {@link PersonSorter} takes the {@link Persons} of each stratum from the counts, and
 * {@link GrandTotals} adds up the projected strata. A {@link FactorPath} is an assumption over the years,
 * and {@link GivenSurface} follows given rates through them.
 *
 * <p>{@link KnownYears} keeps the years that the tables lack out of all this, and {@link BareAge} finds an open group
 * that they write as a closed one.
 *
 * <p>The {@link Residual} is the migration that a {@link Balance} of stocks and flows leaves unexplained. It adds up the
 * {@code CohortAccounts} between each two stocks, which share age groups out by a {@link Survival}.
 *
 * <p>{@link ProRata} scales strata to the cells of a total, and a {@link ScaledOutlook} carries that through their years.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.projection;
