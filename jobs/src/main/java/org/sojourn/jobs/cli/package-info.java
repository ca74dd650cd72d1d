/**
 * The command line. {@link Commands} reads it, and the {@link Pipeline} has a {@link StageRunner} run stages on the Spark
 * of the {@link Engine}, for the whole and for each total, of which it tells the {@link TotalNews}. A stage that runs alone
 * needs a {@link Foundation}, which looks at the {@link PresentInputs}. {@link Failure} turns what was thrown
 * into a message, and {@link Main} exits.
 */
package org.sojourn.jobs.cli;
