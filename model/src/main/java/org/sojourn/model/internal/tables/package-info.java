/**
 * What a run adds to the library's tables of a schedule: the ages and the radix of its life tables ({@link TablePlan}) and
 * their {@link Headline}, the {@link CellFertility} of each state with its {@link SmoothedFertility}, and for semi-Markov tables the {@link CoveredAges} and the
 * {@link PassageCurves} that Hernes curves are fitted to.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.tables;
