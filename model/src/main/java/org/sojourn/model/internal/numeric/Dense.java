package org.sojourn.model.internal.numeric;

import java.util.Arrays;

/** Products and a solver on bare rows, in place: for inner loops, which cannot afford a new matrix for each step. */
public final class Dense {
    /** From this width on, a loop along the rows pays for its vector instructions. */
    private static final int WIDE = 32;

    private Dense() {}

    /** Adds factor × the first {@code width} entries of a row to another. */
    public static void add(double[] sum, double factor, double[] row, int width) {
        for (int j = 0; j < width; j++) {
            sum[j] += factor * row[j];
        }
    }

    /** Adds a row vector × the first {@code width} columns of a matrix to a row. */
    public static void addProduct(double[] sum, double[] row, double[][] matrix, int width) {
        if (width < WIDE) {
            narrowProduct(sum, 1, row, matrix, width);
        } else {
            addWideProduct(sum, row, matrix, width);
        }
    }

    /** Sets the start of a row to a row vector × the first {@code width} columns of a matrix. */
    public static void setProduct(double[] result, double[] row, double[][] matrix, int width) {
        if (width < WIDE) {
            narrowProduct(result, 0, row, matrix, width);
        } else {
            Arrays.fill(result, 0, width, 0);
            addWideProduct(result, row, matrix, width);
        }
    }

    /** Keeps four sums at a time in registers. The result's own entries are kept with the weight 1 or 0. */
    private static void narrowProduct(double[] result, double keep, double[] row, double[][] matrix, int width) {
        int j = 0;
        for (; j + 3 < width; j += 4) {
            double a = keep * result[j];
            double b = keep * result[j + 1];
            double c = keep * result[j + 2];
            double d = keep * result[j + 3];
            for (int k = 0; k < row.length; k++) {
                double factor = row[k];
                double[] entries = matrix[k];
                a += factor * entries[j];
                b += factor * entries[j + 1];
                c += factor * entries[j + 2];
                d += factor * entries[j + 3];
            }
            result[j] = a;
            result[j + 1] = b;
            result[j + 2] = c;
            result[j + 3] = d;
        }
        for (; j < width; j++) {
            double sum = keep * result[j];
            for (int k = 0; k < row.length; k++) {
                sum += row[k] * matrix[k][j];
            }
            result[j] = sum;
        }
    }

    private static void addWideProduct(double[] sum, double[] row, double[][] matrix, int width) {
        int k = 0;
        // Four rows at a time, so that the sum is read and written a quarter as often.
        for (; k + 3 < row.length; k += 4) {
            double a = row[k];
            double b = row[k + 1];
            double c = row[k + 2];
            double d = row[k + 3];
            if (a != 0 || b != 0 || c != 0 || d != 0) {
                double[] first = matrix[k];
                double[] second = matrix[k + 1];
                double[] third = matrix[k + 2];
                double[] fourth = matrix[k + 3];
                for (int j = 0; j < width; j++) {
                    sum[j] += a * first[j] + b * second[j] + c * third[j] + d * fourth[j];
                }
            }
        }
        for (; k < row.length; k++) {
            if (row[k] != 0) {
                add(sum, row[k], matrix[k], width);
            }
        }
    }

    /** Adds left × right to the leading columns of a sum. */
    public static void addProduct(double[][] sum, double[][] left, double[][] right) {
        for (int i = 0; i < left.length; i++) {
            addProduct(sum[i], left[i], right, right[0].length);
        }
    }

    public static double[][] product(double[][] left, double[][] right) {
        double[][] product = zeros(left.length, right[0].length);
        addProduct(product, left, right);
        return product;
    }

    /** Replaces each row by its product with a square matrix, by swapping arrays; returns the one left over. */
    public static double[] multiply(double[][] rows, double[][] matrix, double[] spare) {
        double[] free = spare;
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            setProduct(free, row, matrix, row.length);
            rows[i] = free;
            free = row;
        }
        return free;
    }

    /** Returns a matrix of zeros; the JVM allocates one row at a time much faster than {@code new double[r][c]}. */
    public static double[][] zeros(int rows, int columns) {
        double[][] zeros = new double[rows][];
        for (int i = 0; i < rows; i++) {
            zeros[i] = new double[columns];
        }
        return zeros;
    }

    public static double[][] identity(int size) {
        double[][] identity = zeros(size, size);
        for (int i = 0; i < size; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }

    /** Returns the middle value, or the lower of the two. It sorts the row. */
    public static double lowerMedian(double[] row) {
        Arrays.sort(row);
        return row[(row.length - 1) / 2];
    }

    /** Returns the inner product of a row and the start of another. */
    public static double dot(double[] row, double[] other) {
        double sum = 0;
        for (int k = 0; k < row.length; k++) {
            sum += row[k] * other[k];
        }
        return sum;
    }

    public static double sum(double[] row) {
        double sum = 0;
        for (double value : row) {
            sum += value;
        }
        return sum;
    }

    /**
     * Replaces B by the X with AX = B, by Gaussian elimination with partial pivoting, which also overwrites A.
     *
     * @return false if a pivot is zero or not a number; B is then of no use
     */
    public static boolean solve(double[][] a, double[][] b) {
        for (int k = 0; k < a.length; k++) {
            int pivot = k;
            for (int i = k + 1; i < a.length; i++) {
                pivot = Math.abs(a[i][k]) > Math.abs(a[pivot][k]) ? i : pivot;
            }
            if (!(Math.abs(a[pivot][k]) > 0)) {
                return false;
            }
            swap(a, k, pivot);
            swap(b, k, pivot);
            for (int i = k + 1; i < a.length; i++) {
                double factor = a[i][k] / a[k][k];
                subtract(a[i], factor, a[k], k);
                subtract(b[i], factor, b[k], 0);
            }
        }
        for (int k = a.length - 1; k >= 0; k--) {
            for (int j = 0; j < b[k].length; j++) {
                b[k][j] /= a[k][k];
            }
            for (int i = 0; i < k; i++) {
                subtract(b[i], a[i][k], b[k], 0);
            }
        }
        return true;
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
}
