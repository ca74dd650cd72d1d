/**
 * The output folder. Tasks write through a {@link Sink} into a {@link Draft}. An {@link Edition} has one for the whole and
 * for each total, and publishes the {@link Revision} of every {@link OutputFolder} and its {@link Manifest} in one
 * {@link Switchover}. A {@link StoredTable} reads a {@link Selection} back, once a
 * {@link TableCheck} has held its files against the manifest.
 */
package org.sojourn.jobs.store;
