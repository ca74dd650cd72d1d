/**
 * How sums of counts are keyed ({@link CellKey}, {@link Measure}), and {@link ImpossibleCounts}, which tells a user that
 * theirs cannot be right.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.counts;
