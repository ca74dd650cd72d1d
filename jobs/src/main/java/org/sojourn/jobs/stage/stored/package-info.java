/**
 * What stages read of those before them: the {@link StoredCounts}; the {@link StoredCells}, which {@link Experiences} sums
 * by schedule and over regions,
 * and {@link RegionalFits} prepares for smoothing; and the {@link Schedules}, which are stored as
 * {@link ScheduleRows} and {@link ErrorRows}.
 *
 * <p>{@link SummedCounts} makes the counts of a total from those of the whole, as {@link CountBlock}s.
 */
package org.sojourn.jobs.stage.stored;
