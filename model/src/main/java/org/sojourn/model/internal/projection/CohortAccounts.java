package org.sojourn.model.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.lexis.Years;

/**
 * What each one-year cohort gained, in each state, between two dates with stocks and beyond its flows. A cohort is known
 * by its age at the second date.
 *
 * <p>A group of stocks is shared among its ages as in the life table, as a projection's base is. Flows by age are shared
 * among the cohorts by the time that each spent at those ages. The cohorts that end in an open group cannot be told apart,
 * and share its gain by their size.
 */
final class CohortAccounts {
    private final Years years;
    private final Survival survival;
    private final int ages;

    /** By cohort, over all states. */
    private final double[] opening;

    private final double[] closing;

    /** By cohort and state. */
    private final double[][] gains;

    /** The ages that the stocks cover, up to and without {@code end}. */
    final int first;

    final int end;

    /** The stocks are those of both dates. */
    CohortAccounts(Balance balance, Years years, List<Balance.Entry> stocks, Survival survival, int states) {
        this.years = years;
        this.survival = survival;
        int open = stocks.stream()
                .filter(stock -> stock.span().isOpen())
                .mapToInt(stock -> stock.span().from())
                .min()
                .orElse(Span.OPEN);
        ages = Survival.AGES + years.length();
        first = stocks.stream().mapToInt(stock -> stock.span().from()).min().orElse(0);
        end = Math.min(
                ages,
                stocks.stream().mapToInt(stock -> stock.span().end()).max().orElse(0));
        opening = new double[ages];
        closing = new double[ages];
        gains = Dense.zeros(ages, states);
        stocks.forEach(this::addStock);
        balance.entries(Balance.Part.CHANGE_BY_AGE, years).forEach(change -> explain(change, this::atAges));
        balance.entries(Balance.Part.CHANGE_BY_COHORT, years).forEach(change -> explain(change, this::ofCohorts));
        if (open < ages) {
            merge(open, states);
        }
    }

    double gain(int cohort, int state) {
        return gains[cohort][state];
    }

    /** Returns the mean size of a cohort over the years. */
    double size(int cohort) {
        return (opening[cohort] + closing[cohort]) / 2;
    }

    /** Returns the cohort that is born in a year. */
    int bornIn(int year) {
        return years.to() - 1 - year;
    }

    /** Takes a share of some births out of the gains. */
    void explainBirths(Balance.Entry births, double share) {
        for (int year : within(births.years())) {
            gains[bornIn(year)][births.state()] -=
                    share * births.amount() / births.years().width();
        }
    }

    private void addStock(Balance.Entry stock) {
        boolean closes = stock.years().from() == years.to();
        int from = Math.min(stock.span().from(), Survival.AGES - 1);
        int to = Math.min(stock.span().end(), Survival.AGES);
        double[] shares = survival.shares(from, to);
        for (int age = from; age < to; age++) {
            int cohort = closes ? age : age + years.length();
            double persons = stock.amount() * shares[age - from];
            (closes ? closing : opening)[cohort] += persons;
            gains[cohort][stock.state()] += closes ? persons : -persons;
        }
    }

    /** A cohort's part in the events of one row and year: its time at risk, and its weight if nobody was at risk. */
    private record Share(int cohort, double time, double even) {}

    private void explain(Balance.Entry change, BiFunction<Span, Integer, List<Share>> sharing) {
        for (int year : within(change.years())) {
            List<Share> shares = sharing.apply(change.span(), year);
            double time = shares.stream().mapToDouble(Share::time).sum();
            double even = shares.stream().mapToDouble(Share::even).sum();
            for (Share share : shares) {
                double part = time > 0 ? share.time / time : share.even / even;
                gains[share.cohort][change.state()] -=
                        part * change.amount() / change.years().width();
            }
        }
    }

    /**
     * Each age has two Lexis triangles, whose time is lived on average a third and two thirds into the year. In an open
     * group most of the change is by death, which rises with age.
     */
    private List<Share> atAges(Span span, int year) {
        List<Share> shares = new ArrayList<>();
        for (int age = span.from(); age < Math.min(span.end(), Survival.AGES); age++) {
            double risk = span.isOpen() ? survival.mortality(age) : 1;
            int younger = bornIn(year) + age;
            double even = span.isOpen() && age > span.from() ? 0 : 1;
            shares.add(new Share(younger, risk * size(younger, year + 2 / 3.0), even));
            shares.add(new Share(younger + 1, risk * size(younger + 1, year + 1 / 3.0), even));
        }
        return shares;
    }

    /** An open span is of the cohorts up to its year. */
    private List<Share> ofCohorts(Span span, int year) {
        int youngest = Math.max(bornIn(year), bornIn(span.isOpen() ? span.from() : span.end() - 1));
        int last = Math.min(ages - 1, span.isOpen() ? ages : bornIn(span.from()));
        return IntStream.rangeClosed(youngest, last)
                .mapToObj(cohort ->
                        new Share(cohort, size(cohort, year + 0.5), span.isOpen() && cohort > youngest ? 0 : 1))
                .toList();
    }

    /** A cohort that the stocks cover at one date alone is taken at its size then. */
    private double size(int cohort, double time) {
        double passed =
                cohort - years.length() < first ? 1 : cohort >= end ? 0 : (time - years.from()) / years.length();
        return (1 - passed) * opening[cohort] + passed * closing[cohort];
    }

    private void merge(int open, int states) {
        double[] sum = new double[states];
        double persons = 0;
        for (int cohort = open; cohort < ages; cohort++) {
            Dense.add(sum, 1, gains[cohort], states);
            persons += size(cohort);
        }
        for (int cohort = open; cohort < ages; cohort++) {
            double share = persons > 0 ? size(cohort) / persons : cohort == open ? 1 : 0;
            Arrays.setAll(gains[cohort], state -> share * sum[state]);
        }
    }

    private int[] within(Span span) {
        return IntStream.range(Math.max(span.from(), years.from()), Math.min(span.end(), years.to()))
                .toArray();
    }
}
