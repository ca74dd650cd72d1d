/**
 * The numerical kernels of the model. They are no part of the library: anything here may change in any release.
 *
 * <p>Rows are origins, so persons are a row vector that multiplies a matrix from the left.
 *
 * <ul>
 *   <li>{@link Generator} is a sparse matrix of intensities Q.
 *   <li>{@link Exponential} gives exp(Qh) and its two integrals as matrices, for any rates. {@link Uniformization} gives
 *       their products with some vectors, and their derivatives, at a cost that grows with the rates but only linearly
 *       with their number.
 *   <li>{@link Block} is a dense matrix in one array, which suits few columns. {@link Dense} works on an array of rows,
 *       whose loops the JVM vectorizes, and holds the linear solver.
 *   <li>{@link KeyedSums} adds up by key, whatever the order. {@link Normal} holds the quantile of all 95% limits.
 * </ul>
 */
package org.sojourn.model.internal.numeric;
