/**
 * What later stages read of {@code estimate}: its {@link Schedules}, which are stored as {@link ScheduleRows}, and its {@link
 * StoredCells}, which {@link Experiences} sums by schedule and over regions.
 */
package org.sojourn.jobs.stage.schedule;
