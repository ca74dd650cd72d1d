/**
 * The {@link CoveredAges} of the schedules of a run, and the {@link PassageCurves} that Hernes curves are fitted to.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.semimarkov;
