/**
 * What stages share. A {@link Stage} reads and writes through its {@link StageRun}, and keeps {@link StageNotes} with an
 * {@link InputFingerprint} of each input. {@link Sizing} and {@link Ranges} cut work into tasks, and {@link Runs}
 * goes through a task's sorted rows.
 */
package org.sojourn.jobs.stage;
