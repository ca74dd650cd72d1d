/**
 * The application: Spark, files and the command line. {@link Refusal} is a user's fault, and {@link Names} their spelling.
 */
package org.sojourn.jobs;
