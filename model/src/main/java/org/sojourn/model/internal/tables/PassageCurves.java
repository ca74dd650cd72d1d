package org.sojourn.model.internal.tables;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.Status;
import org.sojourn.model.semimarkov.HernesCurve;
import org.sojourn.model.semimarkov.HernesFit;
import org.sojourn.model.semimarkov.Passages;

/** The first passages of someone who enters each state at one age, year by year, and the Hernes curves that fit them. */
public final class PassageCurves {
    /** A way to fit a curve. */
    public enum Method {
        LEAST_SQUARES,
        THREE_POINT
    }

    /** A fit, whose status is its {@link HernesFit.Outcome} or, if that is sound, the {@link Status} of the stay. */
    public record Fit(Method method, HernesFit fit, Enum<?> status, int durations) {}

    private static final HernesFit UNSETTLED = new HernesFit(
            new HernesCurve(Double.NaN, Double.NaN, Double.NaN), Double.NaN, HernesFit.Outcome.NOT_CONVERGED);

    private final List<Matrix> firstPassages = new ArrayList<>();
    private List<Passages.Stay> stays = List.of();

    public void add(Passages year) {
        firstPassages.add(year.firstPassage());
        stays = year.stays();
    }

    /** Tells whether any stay so far has met missing rates. */
    public boolean isMissing() {
        return stays.stream().anyMatch(stay -> stay.laterStatus() == Status.MISSING);
    }

    /** Tells whether the first stay in a state has, so that nobody knows which passages occur. */
    public boolean isMissing(int from) {
        return stays.get(from).status() == Status.MISSING;
    }

    /** Tells whether anyone has made a passage by the last year. */
    public boolean occurs(int from, int to) {
        return firstPassages.get(firstPassages.size() - 1).get(from, to) != 0;
    }

    /**
     * Fits a passage by each method. Nothing is fitted to chances that are improper or missing, and there is no curve
     * where the search, or an estimate behind the chances, did not converge.
     */
    public List<Fit> fits(int from, int to) {
        Status status = stays.get(from).status();
        boolean unfit = status == Status.IMPROPER || status == Status.MISSING || status == Status.NOT_CONVERGED;
        double[] curve = unfit
                ? new double[0]
                : firstPassages.stream().mapToDouble(year -> year.get(from, to)).toArray();
        List<Fit> fits = new ArrayList<>();
        for (Method method : Method.values()) {
            HernesFit fit = method == Method.THREE_POINT ? HernesFit.threePoint(curve) : HernesFit.leastSquares(curve);
            HernesFit.Outcome outcome = fit.outcome();
            fits.add(new Fit(
                    method,
                    outcome == HernesFit.Outcome.NOT_CONVERGED ? UNSETTLED : fit,
                    unfit || outcome == HernesFit.Outcome.OK ? status : outcome,
                    firstPassages.size()));
        }
        return fits;
    }
}
