package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Dense;

/**
 * An immutable dense matrix. Rows are origins, so a distribution over states is a row vector that multiplies from the
 * left.
 *
 * <p>Commons Math's matrices check bounds on every entry and take a pivot below 1e-11 for zero, which suits neither
 * millions of small products nor tiny rates.
 */
public final class Matrix implements Serializable {
    private static final long serialVersionUID = 1;

    /** The value at a row and a column. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    private final int rows;
    private final int columns;
    private final double[] values;

    private Matrix(int rows, int columns, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    public static Matrix of(int rows, int columns, Entries entries) {
        double[] values = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                values[i * columns + j] = entries.at(i, j);
            }
        }
        return new Matrix(rows, columns, values);
    }

    /** Returns the matrix with a copy of these rows, which must be of one length. */
    public static Matrix ofRows(double[]... rows) {
        for (double[] row : rows) {
            require(row.length == rows[0].length, "The rows differ in length");
        }
        return owning(Block.ofRows(rows, rows[0].length));
    }

    public static Matrix identity(int size) {
        return owning(Block.identity(size, size));
    }

    public static Matrix zero(int rows, int columns) {
        return new Matrix(rows, columns, new double[rows * columns]);
    }

    /** Returns the matrix of a block that nobody changes any more. */
    static Matrix owning(Block block) {
        return new Matrix(block.rows(), block.columns(), block.values());
    }

    /** Returns a view of the values, which must not be changed. */
    Block view() {
        return new Block(rows, columns, values);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /**
     * Returns an entry.
     *
     * @throws IndexOutOfBoundsException if the matrix has no such row or column
     */
    public double get(int row, int column) {
        return values[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)];
    }

    /** Returns a copy of a row. */
    public double[] row(int row) {
        int first = Objects.checkIndex(row, rows) * columns;
        return Arrays.copyOfRange(values, first, first + columns);
    }

    public double rowSum(int row) {
        double sum = 0;
        for (int j = 0; j < columns; j++) {
            sum += get(row, j);
        }
        return sum;
    }

    /** Returns the block of the given size whose first entry is at {@code row} and {@code column}. */
    public Matrix block(int row, int column, int height, int width) {
        require(
                row >= 0
                        && column >= 0
                        && height >= 0
                        && width >= 0
                        && height <= rows - row
                        && width <= columns - column,
                "The block reaches outside the matrix");
        return of(height, width, (i, j) -> get(row + i, column + j));
    }

    public Matrix transposed() {
        return owning(view().transposed());
    }

    public Matrix plus(Matrix other) {
        return plus(1, other);
    }

    /** Returns this + factor × other. */
    public Matrix plus(double factor, Matrix other) {
        require(rows == other.rows && columns == other.columns, "The matrices differ in size");
        double[] sum = new double[values.length];
        for (int k = 0; k < sum.length; k++) {
            sum[k] = values[k] + factor * other.values[k];
        }
        return new Matrix(rows, columns, sum);
    }

    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    public Matrix times(double factor) {
        return owning(view().times(factor));
    }

    /** Returns this × other. Zeros of this matrix cost nothing, so put a sparse factor on the left. */
    public Matrix times(Matrix other) {
        require(columns == other.rows, "The inner sizes of the product differ");
        return owning(view().times(other.view()));
    }

    /** Returns the row vector {@code row} × this. */
    public double[] afterRow(double[] row) {
        return new Matrix(1, row.length, row).times(this).values;
    }

    /**
     * Returns X with this × X = right, by Gaussian elimination with partial pivoting.
     *
     * @throws ArithmeticException if a pivot is zero or not a number
     */
    public Matrix solve(Matrix right) {
        require(rows == columns && rows == right.rows, "A system needs a square matrix and as many rows on the right");
        double[][] a = new double[rows][];
        double[][] x = new double[rows][];
        Arrays.setAll(a, this::row);
        Arrays.setAll(x, right::row);
        if (!Dense.solve(a, x)) {
            throw new ArithmeticException("The matrix is singular");
        }
        return ofRows(x);
    }

    /** Returns the largest sum of absolute values in a row. */
    public double norm() {
        double norm = 0;
        for (int i = 0; i < rows; i++) {
            double sum = 0;
            for (int j = 0; j < columns; j++) {
                sum += Math.abs(get(i, j));
            }
            norm = Math.max(norm, sum);
        }
        return norm;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix matrix && rows == matrix.rows && Arrays.equals(values, matrix.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + rows;
    }

    @Override
    public String toString() {
        String[] lines = new String[rows];
        Arrays.setAll(lines, i -> Arrays.toString(row(i)));
        return String.join("\n", lines);
    }
}
