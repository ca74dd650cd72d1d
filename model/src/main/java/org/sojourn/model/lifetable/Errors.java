package org.sojourn.model.lifetable;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Dense;

/**
 * The delta-method variances of expectancies: Σ (∂e/∂rate)² × var(rate), over the rates of every interval.
 * Of smoothed rates that counts their own errors alone, and each factor that they share adds (∂e/∂factor)².
 *
 * <p>With few states, one pass from the oldest age down gives them for all ages. The expectancy of whoever is alive
 * also depends on the younger ages, through the shares of the states, and a pass from the radix up gives that part.
 * With many states only the totals at the start ages get a variance, each from a pass of its own.
 */
final class Errors {
    /** The error of a block: what the rates' own errors give it, and what their shared ones do. */
    private record Spread(Covariance own, Loadings shared) {
        /** Returns that of matrix × block, with more derivatives by the rates of the current interval. */
        Spread across(Block matrix, Risks risks, Block gradients) {
            // The covariance takes the gradients over and changes them, so it comes last.
            Loadings loadings = shared.times(matrix).add(risks, gradients);
            return new Spread(own.times(matrix).plus(risks, gradients), loadings);
        }

        /** Returns the same once the current interval is left. */
        Spread settle() {
            return new Spread(own.settle(), shared);
        }
    }

    private final LifeTable table;
    private final List<Subinterval> subintervals;
    private final ExpectedYears years;
    private final int n;
    private final int factors;

    /** By row of the table: a row for each origin and last for the population, with the columns of the years. */
    private final Map<Integer, Block> variances = new HashMap<>();

    private Errors(LifeTable table, ExpectedYears years) {
        this.table = table;
        this.years = years;
        subintervals = table.subintervals;
        n = table.states;
        factors = table.factors;
    }

    static Errors of(LifeTable table, ExpectedYears years) {
        Errors errors = new Errors(table, years);
        if (table.estimated && table.states <= LifeTable.MAX_STATES_WITH_ERRORS) {
            errors.findAll();
        } else if (table.estimated) {
            table.startAges().forEach(age -> errors.findTotals(table.ages().indexOf(age)));
        }
        return errors;
    }

    /** Returns a variance, or NaN where there is none. */
    double variance(int row, int origin, int state) {
        Block block = variances.get(row);
        return block == null || (state != ALL && !years.isByState())
                ? Double.NaN
                : block.get(origin == ALL ? n : origin, years.column(state));
    }

    /** Since e = L R + P e′, the errors obey de = P de′ + (dL R + dP e′). */
    private void findAll() {
        Block everyOrigin = Block.identity(n, n);
        List<Block> probabilities = subintervals.stream()
                .map(subinterval ->
                        subinterval.passage.forward(everyOrigin).survivors().transposed())
                .toList();
        Spread[] ofShares = ofShares(probabilities);
        Spread ofYears = none(years.columns());
        int row = table.ages().size() - 1;
        for (int s = subintervals.size() - 1; s >= 0; s--) {
            Subinterval subinterval = subintervals.get(s);
            Block gradients = subinterval.passage.gradients(everyOrigin, years.at(s + 1), years.rewards(s));
            ofYears = ofYears.across(probabilities.get(s), subinterval.risks(), gradients);
            if (table.firstSubinterval(row) == s) {
                Block block = new Block(n + 1, years.columns());
                for (int c = 0; c < years.columns(); c++) {
                    for (int origin = 0; origin < n; origin++) {
                        block.set(
                                origin, c, ofYears.own.between(origin, origin, c) + ofYears.shared.variance(origin, c));
                    }
                    block.set(n, c, row < table.radixRow ? Double.NaN : ofPopulation(s, c, ofYears, ofShares[s]));
                }
                variances.put(row--, block);
            }
            ofYears = subinterval.continues ? ofYears : ofYears.settle();
        }
    }

    private Spread none(int columns) {
        return new Spread(Covariance.zero(n, columns), Loadings.zero(n, columns, factors));
    }

    /** Returns the error of the survivors l at the start of each subinterval, per survivor: dl′ = dl P + l dP. */
    private Spread[] ofShares(List<Block> probabilities) {
        Spread[] ofShares = new Spread[subintervals.size()];
        Spread ofSurvivors = none(1);
        for (int s = table.firstSubinterval(table.radixRow); s < ofShares.length; s++) {
            Subinterval subinterval = subintervals.get(s);
            ofShares[s] = subinterval.continues ? ofSurvivors : ofSurvivors.settle();
            Block shares = Block.ofColumn(table.shares.at(s));
            double surviving =
                    Dense.sum(probabilities.get(s).transposedTimes(shares).values());
            if (n > 1 && surviving != 0) {
                Block gradients = subinterval.passage.gradients(
                        shares.times(1 / surviving), Block.identity(n, n), new Block(n, n));
                Block byRateAndState = new Block(subinterval.risks().count(), n, gradients.values());
                ofSurvivors = ofShares[s].across(
                        probabilities.get(s).transposed().times(1 / surviving),
                        subinterval.risks(),
                        byRateAndState.transposed());
            } else {
                ofSurvivors = none(1);
            }
        }
        return ofShares;
    }

    /** With w the shares and e the expectancies by origin, the mean w·e changes by w·de + (e − w·e)·dl. */
    private double ofPopulation(int s, int column, Spread ofYears, Spread ofShares) {
        double[] shares = table.shares.at(s);
        double mean = years.mean(s, shares, column);
        double[] excess = new double[n];
        for (int i = 0; i < n; i++) {
            excess[i] = years.at(s).get(i, column) - mean;
        }
        double sum = ofYears.own.settledVariance(shares, column) + ofShares.own.settledVariance(excess, 0);
        Risks risks = subintervals.get(s).risks();
        for (int r = 0; r < risks.count(); r++) {
            double gradient = ofYears.own.gradient(r, shares, column) + ofShares.own.gradient(r, excess, 0);
            sum += risks.ownVariance(r) * gradient * gradient;
        }
        double[] byFactor = new double[factors];
        ofYears.shared.addTo(byFactor, shares, column);
        ofShares.shared.addTo(byFactor, excess, 0);
        for (double gradient : byFactor) {
            sum += gradient * gradient;
        }
        return sum;
    }

    /** Follows the cohorts of one row upwards: a rate bears on them through those who survive to its interval. */
    private void findTotals(int row) {
        int total = years.column(ALL);
        Block alive = table.cohorts(row, years.isByState());
        double[] sums = new double[alive.columns()];
        Loadings shared = Loadings.zero(sums.length, 1, factors);
        for (int s = table.firstSubinterval(row); s < subintervals.size(); ) {
            Risks risks = subintervals.get(s).risks();
            Block gradients = new Block(sums.length, risks.count());
            do {
                Passage passage = subintervals.get(s).passage;
                gradients.add(passage.gradients(
                        alive, years.at(s + 1).column(total), years.rewards(s).column(total)));
                alive = passage.forward(alive).survivors();
                s++;
            } while (s < subintervals.size() && subintervals.get(s).continues);
            for (int cohort = 0; cohort < sums.length; cohort++) {
                for (int r = 0; r < risks.count(); r++) {
                    sums[cohort] += risks.ownVariance(r) * gradients.get(cohort, r) * gradients.get(cohort, r);
                }
            }
            shared.add(risks, gradients);
        }
        Arrays.setAll(sums, cohort -> sums[cohort] + shared.variance(cohort, 0));
        Block block = new Block(n + 1, years.columns());
        Arrays.fill(block.values(), Double.NaN);
        for (int origin = 0; origin < sums.length - 1; origin++) {
            block.set(origin, total, sums[origin]);
        }
        // At a later age than the radix's, the shares have an error too, which this pass does not see.
        block.set(n, total, row == table.radixRow ? sums[sums.length - 1] : Double.NaN);
        variances.put(row, block);
    }
}
