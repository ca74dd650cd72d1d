/**
 * The output folder. Tasks write through a {@link Sink} into a {@link Draft}, which a {@link Switchover} publishes in the
 * {@link OutputFolder} with its {@link Manifest}. A {@link StoredTable} reads a {@link Selection} back, once a
 * {@link TableCheck} has held its files against the manifest.
 */
package org.sojourn.jobs.store;
