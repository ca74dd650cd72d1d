package org.sojourn.model.internal.tables;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.Status;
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

    private final List<Matrix> firstPassages = new ArrayList<>();
    private List<Passages.Stay> stays = List.of();

    public void add(Passages year) {
        firstPassages.add(year.firstPassage());
        stays = year.stays();
    }

    /** Tells whether anyone has made a passage by the last year. */
    public boolean occurs(int from, int to) {
        return firstPassages.get(firstPassages.size() - 1).get(from, to) != 0;
    }

    /** Fits a passage by each method. Improper chances are no probabilities, and nothing is fitted to them. */
    public List<Fit> fits(int from, int to) {
        Status status = stays.get(from).status();
        boolean improper = status == Status.IMPROPER;
        double[] curve = improper
                ? new double[0]
                : firstPassages.stream().mapToDouble(year -> year.get(from, to)).toArray();
        List<Fit> fits = new ArrayList<>();
        for (Method method : Method.values()) {
            HernesFit fit = method == Method.THREE_POINT ? HernesFit.threePoint(curve) : HernesFit.leastSquares(curve);
            boolean sound = fit.outcome() == HernesFit.Outcome.OK;
            fits.add(new Fit(method, fit, improper || sound ? status : fit.outcome(), firstPassages.size()));
        }
        return fits;
    }
}
