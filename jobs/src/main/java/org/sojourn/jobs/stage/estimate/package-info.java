/**
 * The {@link EstimateStage}. {@link PublishedTables} learns what published counts cover, has {@link CellFit} check them
 * against the cells, and stores them. {@link FromCounts} and {@link FromRates} take an {@link Inventory} and write cells
 * through the {@link CellWriter}. The {@link ScheduleWriter} then stores the schedules of estimated cells.
 */
package org.sojourn.jobs.stage.estimate;
