/**
 * The fertility of each state in each cell of a period or cohort: {@link CellFertility}.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.fertility;
