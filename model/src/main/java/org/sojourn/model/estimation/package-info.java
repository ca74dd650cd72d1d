/**
 * The intensities of one cell (Keilman and Gill 1986). {@link Exposures} are observed, taken from stocks by {@link
 * StockShare}, or fitted to a cell's {@link CellAccounts} by the {@link GillEstimator}; they give each {@link Intensity} its
 * errors and limits. {@link CellProbabilities} crosses the cell.
 */
package org.sojourn.model.estimation;
