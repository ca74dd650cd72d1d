package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.List;
import java.util.TreeSet;
import org.sojourn.jobs.Names;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.lexis.AgeGroups;
import org.sojourn.model.lexis.CellShape;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;

/**
 * The {@code estimate} section.
 *
 * @param method how exposures are found; of no effect where the input is rates
 */
public record EstimateSettings(
        CellDesign cells, Estimator method, MatrixMethod matrix, RegionalSpace.Kind space, Smoothing smoothing)
        implements Serializable {
    /** What is done to the rates of the cells before they become schedules. */
    public enum Smoothing {
        NONE,
        REGIONAL
    }

    private static final int DEFAULT_OPEN_AGE = 100;
    private static final int MAX_AGE = 1000;
    private static final int MAX_WIDTH = 1000;

    public boolean smooths() {
        return smoothing == Smoothing.REGIONAL;
    }

    public CellShape cell() {
        return cells.shape();
    }

    static EstimateSettings read(Section section, Study study) {
        section.only("cell", "ages", "years", "cohorts", "open_age", "method", "matrix", "space", "smoothing");
        CellShape cell = section.choice("cell", CellShape.AGE_PERIOD);
        AgeGroups ages;
        int ageWidth;
        if (section.isList("ages")) {
            List<Integer> listed = section.risingIntegers("ages", 0, MAX_AGE);
            ages = listedAges(section, listed);
            int last = listed.size() - 1;
            ageWidth = last == 0 ? 1 : listed.get(last) - listed.get(last - 1);
        } else {
            ageWidth = section.integer("ages", 1, MAX_WIDTH, 1);
            ages = AgeGroups.ofWidth(ageWidth, section.integer("open_age", 0, MAX_AGE, DEFAULT_OPEN_AGE));
        }
        int years = section.integer("years", 1, MAX_WIDTH, 1);
        CellDesign cells = new CellDesign(cell, ages, ageWidth, years, section.integer("cohorts", 1, MAX_WIDTH, 1));
        return new EstimateSettings(
                cells,
                method(section, cell, study.input()),
                matrix(section),
                space(section, study),
                smoothing(section, study));
    }

    private static AgeGroups listedAges(Section section, List<Integer> listed) {
        if (listed.isEmpty()) {
            throw section.refusal("ages", "is an empty list. Give a width, or the lowest age of each group.");
        }
        int last = listed.get(listed.size() - 1);
        int openAge = section.integer("open_age", 0, MAX_AGE, Math.max(DEFAULT_OPEN_AGE, last));
        if (openAge < last) {
            throw section.refusal(
                    "open_age",
                    "is " + openAge + ", but estimate.ages lists a group from " + last
                            + ". Raise it, or end the list at " + openAge + ".");
        }
        TreeSet<Integer> bounds = new TreeSet<>(listed);
        bounds.add(0);
        bounds.add(openAge);
        return new AgeGroups(List.copyOf(bounds));
    }

    private static Estimator method(Section section, CellShape cell, InputSettings input) {
        boolean counts = !input.isIndividual() && !input.isRates();
        boolean exposures = !counts || input.table("exposures").isPresent();
        boolean stocks = !counts || input.table("stocks").isPresent();
        Estimator fromStocks = cell == CellShape.PERIOD_COHORT ? Estimator.GILL : Estimator.LINEAR;
        Estimator method = section.choice("method", exposures ? Estimator.OBSERVED : fromStocks);
        if (input.isRates()) {
            return method;
        }
        if (method == Estimator.GILL && cell != CellShape.PERIOD_COHORT) {
            throw section.refusal(
                    "method",
                    "is gill, which follows a cohort from one 1 January to another, but estimate.cell is "
                            + Names.of(cell) + ". Set cell: period-cohort, or choose observed or linear.");
        }
        if (section.has("method") && method == Estimator.OBSERVED && !exposures) {
            throw section.refusal(
                    "method",
                    "is observed, which needs input.exposures. Add that table, or choose " + Names.of(fromStocks)
                            + " to work from stocks.");
        }
        if (section.has("method") && method != Estimator.OBSERVED && !stocks) {
            throw section.refusal(
                    "method",
                    "is " + Names.of(method) + ", which needs input.stocks. Add that table, or give exposures and"
                            + " choose observed.");
        }
        return method;
    }

    private static MatrixMethod matrix(Section section) {
        String name = section.text("matrix", MatrixMethod.EXPONENTIAL.toString());
        List<String> examples = List.of("exponential", "linear", "cubic", "taylor-3", "fraction-3");
        String rule = " It must be exponential, linear, cubic, taylor-K or fraction-K, with K from 1 to "
                + MatrixMethod.MAX_ORDER + ".";
        return MatrixMethod.named(name)
                .orElseThrow(() ->
                        section.refusal("matrix", "is '" + name + "'. " + Names.suggestion(name, examples) + rule));
    }

    private static Smoothing smoothing(Section section, Study study) {
        Smoothing smoothing = section.has("smoothing") ? section.choice("smoothing", Smoothing.NONE) : Smoothing.NONE;
        if (smoothing == Smoothing.REGIONAL && !study.by().contains(Region.COLUMN)) {
            throw section.refusal(
                    "smoothing", "is regional, but 'by' does not list region. Add it there, or remove this key.");
        }
        if (smoothing == Smoothing.REGIONAL && study.input().isRates()) {
            throw section.refusal(
                    "smoothing",
                    "is regional, but given rates do not say how many events they rest on. Give the counts, or remove this key.");
        }
        return smoothing;
    }

    private static RegionalSpace.Kind space(Section section, Study study) {
        RegionalSpace.Kind space = section.choice("space", RegionalSpace.Kind.STATE);
        if (space != RegionalSpace.Kind.STATE && !study.by().contains(Region.COLUMN)) {
            throw section.refusal("space", "is " + Names.of(space) + ", but 'by' does not list region. Add it there.");
        }
        if (space != RegionalSpace.Kind.STATE && study.input().isRates()) {
            throw section.refusal(
                    "space",
                    "is " + Names.of(space) + ", but a table of rates does not say where moves lead. List the regions"
                            + " under 'states', give the rates between them, and remove this key.");
        }
        return space;
    }
}
