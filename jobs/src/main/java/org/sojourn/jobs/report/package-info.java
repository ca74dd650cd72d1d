/**
 * The report. Each {@link Excerpt} of a table fills a {@link Shelf} with the strata that the {@link Ranking} puts first, and
 * the {@link HtmlPage} carries them with its scripts.
 */
package org.sojourn.jobs.report;
