package org.sojourn.model.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The kernels beside their definitions on Commons Math matrices. The sizes reach every unrolled loop and remainder. */
class KernelsTest {
    private static final int[] SIZES = {1, 2, 4, 7, 35};

    private final SplittableRandom random = new SplittableRandom(1981);

    @Test
    void matricesAndSeriesBothGiveTheExponentialAndItsIntegrals() {
        for (int n : SIZES) {
            for (double length : new double[] {1e-3, 0.4, 9}) {
                RealMatrix q = intensities(n);
                RealMatrix start = dense(1, n);
                RealMatrix inflow = dense(1, n);
                Plain plain = Plain.of(q, length);
                RealMatrix survivors = start.multiply(plain.p).add(inflow.multiply(plain.l));
                RealMatrix lived = start.multiply(plain.l).add(inflow.multiply(plain.m));
                double[] end = new double[n];
                double[] years = new double[n];
                new Uniformization(sparse(q), length, 1e-17).advance(start.getRow(0), inflow.getRow(0), end, years);
                assertClose(end, survivors);
                assertClose(years, lived);
                end = new double[n];
                years = new double[n];
                Exponential.of(sparse(q), length).advance(start.getRow(0), inflow.getRow(0), end, years);
                assertClose(end, survivors);
                assertClose(years, lived);
                assertClose(flat(Exponential.withoutIntegrals(sparse(q), length)), plain.p);
            }
        }
    }

    @Test
    void uniformizationTakesBlocksBothWays() {
        for (int n : SIZES) {
            RealMatrix q = intensities(n);
            RealMatrix first = dense(n, 3);
            RealMatrix second = dense(n, 3);
            Plain plain = Plain.of(q, 2);
            Uniformization series = new Uniformization(sparse(q), 2, 1e-17);
            double[] end = new double[3 * n];
            double[] years = new double[3 * n];
            series.advance(block(first).values(), null, end, years);
            assertClose(end, plain.p.transpose().multiply(first));
            assertClose(years, plain.l.transpose().multiply(first));
            assertClose(
                    series.backward(block(first), block(second)).values(),
                    plain.p.multiply(first).add(plain.l.multiply(second)));
        }
    }

    @Test
    void aListOfRatesLeavesOutLoopsAndLosesThoseWhoLeave() {
        Generator q = Generator.of(2, new int[] {0, 0, 0}, new int[] {0, 1, 2}, new double[] {5, 0.25, 0.75});
        double leaving = 1 - Math.exp(-1);
        assertClose(flat(Exponential.withoutIntegrals(q, 1)), MatrixUtils.createRealMatrix(new double[][] {
            {1 - leaving, 0.25 * leaving}, {0, 1}
        }));
    }

    @Test
    void productsAreThePlainOnes() {
        for (int inner : SIZES) {
            for (int width : SIZES) {
                RealMatrix left = dense(3, inner);
                RealMatrix right = dense(inner, width);
                RealMatrix product = left.multiply(right);
                assertClose(flat(Dense.product(left.getData(), right.getData())), product);
                assertClose(block(left).times(block(right)).values(), product);
                assertClose(
                        block(left).transposed().transposedTimes(block(right)).values(), product);
            }
        }
    }

    @Test
    void theSolverUndoesAProductAndReportsASingularMatrix() {
        for (int n : SIZES) {
            // The large entries lie off the diagonal, so rows must be swapped.
            RealMatrix a = dense(n, n);
            for (int i = 0; i < n; i++) {
                a.addToEntry(i, (i + 1) % n, n);
            }
            RealMatrix x = dense(n, 2);
            double[][] b = a.multiply(x).getData();
            assertThat(Dense.solve(a.getData(), b)).isTrue();
            assertClose(flat(b), x);
        }
        assertThat(Dense.solve(new double[][] {{1, 2}, {2, 4}}, Dense.identity(2)))
                .isFalse();
    }

    /** P, L and M, from their power series over many short steps. */
    private record Plain(RealMatrix p, RealMatrix l, RealMatrix m) {
        static Plain of(RealMatrix q, double length) {
            int n = q.getRowDimension();
            int steps = 1 + (int) (length * q.getNorm());
            double h = length / steps;
            RealMatrix zero = MatrixUtils.createRealMatrix(n, n);
            RealMatrix term = MatrixUtils.createRealIdentityMatrix(n);
            Plain all = new Plain(term, zero, zero);
            Plain step = new Plain(zero, zero, zero);
            for (int k = 0; k < 25; k++) {
                step = new Plain(
                        step.p.add(term),
                        step.l.add(term.scalarMultiply(h / (k + 1))),
                        step.m.add(term.scalarMultiply(h * h / (k + 1) / (k + 2))));
                term = term.multiply(q).scalarMultiply(h / (k + 1));
            }
            for (int k = 0; k < steps; k++) {
                all = new Plain(
                        all.p.multiply(step.p),
                        all.l.add(all.p.multiply(step.l)),
                        all.m.add(all.l.scalarMultiply(h)).add(all.p.multiply(step.m)));
            }
            return all;
        }
    }

    /** Returns a Q in which a state has up to three links, and may or may not be left for none. */
    private RealMatrix intensities(int n) {
        RealMatrix q = MatrixUtils.createRealMatrix(n, n);
        for (int i = 0; i < n; i++) {
            q.setEntry(i, i, random.nextBoolean() ? -random.nextDouble() : 0);
            for (int k = random.nextInt(4); k > 0; k--) {
                double rate = random.nextDouble();
                q.addToEntry(i, random.nextInt(n), rate);
                q.addToEntry(i, i, -rate);
            }
        }
        return q;
    }

    /** Returns a matrix of which about a third is zero. */
    private RealMatrix dense(int rows, int columns) {
        double[][] entries = new double[rows][];
        Arrays.setAll(
                entries,
                i -> random.doubles(columns, -0.5, 1).map(x -> Math.max(0, x)).toArray());
        return MatrixUtils.createRealMatrix(entries);
    }

    private static Generator sparse(RealMatrix q) {
        return Generator.of(block(q));
    }

    private static Block block(RealMatrix matrix) {
        return new Block(matrix.getRowDimension(), matrix.getColumnDimension(), flat(matrix.getData()));
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    private static void assertClose(double[] found, RealMatrix expected) {
        assertThat(found).containsExactly(flat(expected.getData()), within(1e-13 * expected.getNorm()));
    }
}
