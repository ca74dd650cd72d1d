/**
 * The ages and the radix of the life tables of a run: its {@link TablePlan}.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.lifetable;
