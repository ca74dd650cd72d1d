/**
 * Which counts of a published table are sums of others, and would count twice. {@link Subtotals} finds them among the labels
 * of a column and {@link AgeCover} among groups of ages, both within the table's {@link Rounding}. A {@link LinearFit}
 * proposes the parts of a total where neither codes nor order show them.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.sums;
