/**
 * Counts in one form. {@link PublishedTables} learns what published ones cover, has {@link CellFit} check them against the
 * cells, and stores them. {@link StoredCounts} reads those, or the tables of {@code aggregate}.
 */
package org.sojourn.jobs.stage.counts;
