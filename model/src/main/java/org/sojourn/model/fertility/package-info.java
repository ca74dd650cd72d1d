/**
 * Fertility with mortality (Hoem 1968): the {@link FertilityRate} of a cell and, over the {@link FertileAges} of a schedule,
 * {@link Reproduction} and the {@link ConfinementDistribution}.
 */
package org.sojourn.model.fertility;
