package org.sojourn.model.internal.published;

import org.sojourn.model.internal.estimation.Span;

/**
 * One published table in sums.
 *
 * @param yearWidth the years in a row that does not state them
 */
public record Sheet(Content content, String file, Totals totals, int yearWidth) {
    /** What a table counts. */
    public enum Content {
        FLOWS,
        STOCKS,
        EXPOSURES,
        BIRTHS
    }

    /** Returns the years of a stratum's rows that start in a year; for a stock, that year alone. */
    Span years(Totals.Part part, int from) {
        return new Span(from, content == Content.STOCKS ? 1 : part.widths.getOrDefault(from, yearWidth));
    }
}
