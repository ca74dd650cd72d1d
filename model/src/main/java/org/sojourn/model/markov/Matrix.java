package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
        return of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
    }

    public static Matrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    public static Matrix zero(int rows, int columns) {
        return new Matrix(rows, columns, new double[rows * columns]);
    }

    /** Returns the square matrix that owns these values, row by row. */
    static Matrix wrap(int size, double[] values) {
        return new Matrix(size, size, values);
    }

    /** Returns the values themselves, row by row, which must not be changed. */
    double[] values() {
        return values;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return values[row * columns + column];
    }

    /** Returns a copy of a row. */
    public double[] row(int row) {
        return Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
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
        require(row + height <= rows && column + width <= columns, "The block reaches outside the matrix");
        return of(height, width, (i, j) -> get(row + i, column + j));
    }

    public Matrix transposed() {
        return of(columns, rows, (i, j) -> get(j, i));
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
        double[] scaled = new double[values.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = factor * values[k];
        }
        return new Matrix(rows, columns, scaled);
    }

    /** Returns this × other. Zeros of this matrix cost nothing, so put a sparse factor on the left. */
    public Matrix times(Matrix other) {
        require(columns == other.rows, "The inner sizes of the product differ");
        int width = other.columns;
        double[] product = new double[rows * width];
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                double factor = values[i * columns + k];
                if (factor != 0) {
                    for (int j = 0; j < width; j++) {
                        product[i * width + j] += factor * other.values[k * width + j];
                    }
                }
            }
        }
        return new Matrix(rows, width, product);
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
        for (int k = 0; k < rows; k++) {
            int pivot = k;
            for (int i = k + 1; i < rows; i++) {
                if (Math.abs(a[i][k]) > Math.abs(a[pivot][k])) {
                    pivot = i;
                }
            }
            if (!(Math.abs(a[pivot][k]) > 0)) {
                throw new ArithmeticException("The matrix is singular");
            }
            swap(a, k, pivot);
            swap(x, k, pivot);
            for (int i = k + 1; i < rows; i++) {
                double factor = a[i][k] / a[k][k];
                subtract(a[i], factor, a[k], k);
                subtract(x[i], factor, x[k], 0);
            }
        }
        for (int k = rows - 1; k >= 0; k--) {
            for (int j = 0; j < right.columns; j++) {
                x[k][j] /= a[k][k];
            }
            for (int i = 0; i < k; i++) {
                subtract(x[i], a[i][k], x[k], 0);
            }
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

    private static void swap(double[][] rows, int first, int second) {
        double[] row = rows[first];
        rows[first] = rows[second];
        rows[second] = row;
    }

    private static void subtract(double[] row, double factor, double[] other, int from) {
        if (factor != 0) {
            for (int j = from; j < row.length; j++) {
                row[j] -= factor * other[j];
            }
        }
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
