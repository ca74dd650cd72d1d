/**
 * The {@link EstimateStage}. {@link PublishedTables} learns the grain of published counts and their {@link CoveredYears},
 * has {@link CellFit} check them against the cells, and stores them. Totals read the {@link StoredCoverage}.
 *
 * <p>{@link FromCounts} and {@link FromRates} take an {@link Inventory} and write cells
 * through the {@link CellWriter}. The {@link ScheduleWriter} then stores the schedules of estimated cells.
 */
package org.sojourn.jobs.stage.estimate;
