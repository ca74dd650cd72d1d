/**
 * Rates for small areas: a region's log rate is a standard plus offsets that lean on those of the level above.
 *
 * <ol>
 *   <li>{@link Smoother} is the front, for the regions of one period or cohort. It reads an experience as {@link
 *       AgeCounts}.
 *   <li>A {@link Standard} is the schedule of one occurrence in all regions together, after {@link Graduation}. It has the
 *       {@link Spline} that the offsets move it by.
 *   <li>{@link Evidence} is the little that one region's counts say of its offsets.
 *   <li>{@link RegionTree} takes the evidence of all regions, learns the {@link Spread} of each level, and gives each
 *       region its {@link Offsets}.
 *   <li>{@link RegionRates} makes the rates, and an {@link ErrorCurve} carries their shared errors to the later stages.
 * </ol>
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.smoothing;
