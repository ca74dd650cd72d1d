package org.sojourn.model.internal.numeric;

import java.util.Objects;

/** A dense matrix that can be changed, held row by row in one array. Mostly it has a row for each live state. */
public final class Block {
    private final int rows;
    private final int columns;
    private final double[] values;

    /** Makes a block of zeros. */
    public Block(int rows, int columns) {
        this(rows, columns, new double[rows * columns]);
    }

    /** Makes a view of some values, which are not copied. */
    public Block(int rows, int columns, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    /** Returns a copy of some rows, each with so many columns. */
    public static Block ofRows(double[][] rows, int columns) {
        Block block = new Block(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, block.values, i * columns, columns);
        }
        return block;
    }

    /** Returns a view of a vector as one column. */
    public static Block ofColumn(double[] vector) {
        return new Block(vector.length, 1, vector);
    }

    /** Returns the identity matrix, followed by zeros if there are more columns than rows. */
    public static Block identity(int rows, int columns) {
        Block identity = new Block(rows, columns);
        for (int i = 0; i < rows; i++) {
            identity.set(i, i, 1);
        }
        return identity;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Returns the array itself, for inner loops. */
    public double[] values() {
        return values;
    }

    public double get(int row, int column) {
        return values[row * columns + Objects.checkIndex(column, columns)];
    }

    public void set(int row, int column, double value) {
        values[row * columns + Objects.checkIndex(column, columns)] = value;
    }

    /** Returns a copy of one column. */
    public Block column(int column) {
        Block copy = new Block(rows, 1);
        for (int i = 0; i < rows; i++) {
            copy.values[i] = get(i, column);
        }
        return copy;
    }

    public Block transposed() {
        Block transposed = new Block(columns, rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                transposed.values[j * rows + i] = values[i * columns + j];
            }
        }
        return transposed;
    }

    /** Adds a block of the same size to this one, and returns this one. */
    public Block add(Block other) {
        Dense.add(values, 1, other.values, values.length);
        return this;
    }

    public Block times(double factor) {
        double[] scaled = new double[values.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = factor * values[k];
        }
        return new Block(rows, columns, scaled);
    }

    /** Returns this × other. Zeros of this block cost nothing. */
    public Block times(Block other) {
        return product(false, other);
    }

    /** Returns thisᵀ × other. */
    public Block transposedTimes(Block other) {
        return product(true, other);
    }

    private Block product(boolean transposed, Block other) {
        int width = other.columns;
        Block product = new Block(transposed ? columns : rows, width);
        double[] sum = product.values;
        double[] right = other.values;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                double factor = values[i * columns + j];
                if (factor != 0) {
                    int target = (transposed ? j : i) * width;
                    int source = (transposed ? i : j) * width;
                    for (int c = 0; c < width; c++) {
                        sum[target + c] += factor * right[source + c];
                    }
                }
            }
        }
        return product;
    }
}
