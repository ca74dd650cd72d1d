/**
 * From counts to the intensities of cells.
 *
 * <ol>
 *   <li>A {@link Count} is one row of any source, over a {@link Span} of each scale. The {@link Grain} of a published table
 *       gives the widths that its {@link Scales} imply, and {@link Coverage} says where an absent row is zero,
 *       and where it is {@link Missing}.
 *   <li>By a {@link CellPlan}, the {@link CellSorter} sums counts into the cells of each {@link Line}.
 *   <li>The {@link LineEstimator} gives a {@link CellEstimate} for each cell, with a rate for all its {@link Destinations}.
 *   <li>A {@link Crossing} has the probabilities across a cell.
 * </ol>
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.estimation;
