/**
 * The {@link EstimateStage}. {@link FromCounts} and {@link FromRates} take an {@link Inventory} and write cells through
 * the {@link CellWriter}. The {@link ScheduleWriter} then stores the schedules of estimated cells.
 */
package org.sojourn.jobs.stage.estimate;
