/**
 * The command line. {@link Commands} reads it, and the {@link Pipeline} runs stages on the Spark of the {@link Engine}; one
 * that runs alone needs a {@link Foundation}, which looks at the {@link PresentInputs}. {@link Failure} turns what was thrown
 * into a message, and {@link Main} exits.
 */
package org.sojourn.jobs.cli;
