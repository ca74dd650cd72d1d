/**
 * The {@link EstimateStage}. {@link FromCounts} and {@link FromRates} write cells through the {@link CellWriter}, and the
 * {@link ScheduleWriter} their schedules.
 */
package org.sojourn.jobs.stage.estimate;
