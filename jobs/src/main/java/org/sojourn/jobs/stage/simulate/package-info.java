/**
 * The {@code simulate} command, which {@link Simulation} runs. {@link Design} makes the model's population from the rates
 * and the settings. In each task, {@link SyntheticRegister} turns drawn lives into rows, with the event codes of a {@link
 * Vocabulary}, and writes them as a {@link CsvPart} or a {@link ParquetPart}. The driver joins the parts, adds the {@link
 * RunFile}, and publishes them in the {@link RegisterFolder}.
 */
package org.sojourn.jobs.stage.simulate;
