package org.sojourn.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sojourn.model.estimation.CellAccounts;
import org.sojourn.model.estimation.Exposures;
import org.sojourn.model.estimation.GillEstimator;
import org.sojourn.model.estimation.PlainGill;
import org.sojourn.model.estimation.SyntheticCell;

/** Gill's estimator in one open cell, beside the paper's iteration on Commons Math matrices, which gives no errors. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class GillFit {
    /** Live states, each of which is left at a rate of up to 0.5 a year. */
    @Param({"5", "13", "100"})
    public int states;

    private SyntheticCell cell;
    private CellAccounts accounts;
    private GillEstimator estimator;

    @Setup
    public void makeTheCell() {
        cell = SyntheticCell.random(states, 0.5, 1);
        accounts = cell.accounts();
        estimator = new GillEstimator(states);
    }

    @Benchmark
    public Exposures fitWithFullErrors() {
        return estimator.fit(accounts);
    }

    @Benchmark
    public double[] plain() {
        return PlainGill.exposures(cell);
    }
}
