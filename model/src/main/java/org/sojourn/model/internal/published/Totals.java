package org.sojourn.model.internal.published;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;

/** The sums of one published table by stratum, year, state and occurrence: small enough to look at in one place. */
public final class Totals implements Serializable {
    /** Stands for the year of a row that has none. */
    static final int NO_YEAR = 0;

    /** The lowest and the highest age that some rows start at, or that their labels state. */
    record Ages(int youngest, int oldest) implements Serializable {
        static final Ages NONE = new Ages(Integer.MAX_VALUE, Integer.MIN_VALUE);

        Ages and(Ages other) {
            return youngest <= other.youngest && oldest >= other.oldest
                    ? this
                    : new Ages(Math.min(youngest, other.youngest), Math.max(oldest, other.oldest));
        }
    }

    /** So many childbirths, and the sum of the ages at them. */
    record Parents(double births, double ages) implements Serializable {
        Parents and(Parents other) {
            return new Parents(births + other.births, ages + other.ages);
        }

        double meanAge() {
            return ages / births;
        }
    }

    /** The rows of one stratum. */
    static final class Part implements Serializable {
        /** By {@link CellKey}, with the year as its place. A row that holds zero makes an entry. */
        final KeyedSums sums = new KeyedSums(8);

        /** By year: those who came from another region. */
        final KeyedSums movers = new KeyedSums(2);

        /** The widths that rows state, by their first year. */
        final Map<Integer, Integer> widths = new HashMap<>();

        /** By year: the ages of the population. */
        final Map<Integer, Ages> ages = new HashMap<>();

        /** By year, in a population that is given by age and not by cohort. */
        final Map<Integer, ListedAges> listed = new HashMap<>();
    }

    final Map<Stratum, Part> strata = new HashMap<>();
    final Map<Occurrence, Ages> agesOfEvents = new HashMap<>();

    final Blanks blanks = new Blanks();

    /** The childbirths that have an age, by the code of their sex. */
    final Map<String, Parents> parents = new HashMap<>();

    /** Whether anybody moves, or may have moved, with no region to move to. */
    boolean movesToNowhere;

    /** The first years of the rows that have a value. */
    private final NavigableSet<Integer> valued = new TreeSet<>();

    /** Tells whether a year lies before the first that has any value, or after the last. */
    public boolean isBeyondValues(int year) {
        return !valued.isEmpty() && (year < valued.first() || year > valued.last());
    }

    public void add(Count row) {
        int year = row.year().isAbsent() ? NO_YEAR : row.year().from();
        Part part = part(row.stratum(), row);
        Occurrence what = row.occurrence();
        movesToNowhere |= row.is(FlowKind.MOVE) && row.toRegion() == null && row.amount() != 0;
        if (row.hasValue()) {
            valued.add(year);
            part.sums.add(
                    what == null
                            ? CellKey.of(year, row.state(), row.measure())
                            : CellKey.of(year, row.state(), what.kind(), what.target()),
                    row.amount());
        } else {
            blanks.add(row);
        }
        if (what == null && !row.age().isAbsent() && row.cohort().isAbsent()) {
            part.listed.computeIfAbsent(year, added -> new ListedAges()).add(row.age(), row.amount());
        }
        if (row.amount() > 0 && what == null) {
            part.ages.merge(year, agesOf(row), Ages::and);
        } else if (row.amount() > 0) {
            Ages ages = agesOf(row);
            agesOfEvents.merge(what, ages, Ages::and);
            String sex = row.is(FlowKind.CHILDBIRTH) ? row.stratum().sex() : null;
            if (sex != null && !ages.equals(Ages.NONE)) {
                parents.merge(sex, new Parents(row.amount(), row.amount() * ages.youngest()), Parents::and);
            }
            if (row.toRegion() != null) {
                part(row.stratum().in(row.toRegion()), row).movers.add(CellKey.first(year, 0), row.amount());
            }
        }
    }

    public Totals addAll(Totals other) {
        other.strata.forEach((stratum, from) -> {
            Part part = strata.computeIfAbsent(stratum, added -> new Part());
            part.sums.addAll(from.sums.sorted());
            part.movers.addAll(from.movers.sorted());
            from.widths.forEach((year, width) -> part.widths.merge(year, width, Math::max));
            from.ages.forEach((year, ages) -> part.ages.merge(year, ages, Ages::and));
            from.listed.forEach((year, ages) -> part.listed.merge(year, ages, ListedAges::addAll));
        });
        blanks.addAll(other.blanks);
        valued.addAll(other.valued);
        movesToNowhere |= other.movesToNowhere;
        other.parents.forEach((sex, some) -> parents.merge(sex, some, Parents::and));
        other.agesOfEvents.forEach((what, ages) -> agesOfEvents.merge(what, ages, Ages::and));
        return this;
    }

    private Part part(Stratum stratum, Count row) {
        Part part = strata.computeIfAbsent(stratum, added -> new Part());
        if (row.year().width() != Span.UNSTATED) {
            part.widths.merge(row.year().from(), row.year().width(), Math::max);
        }
        return part;
    }

    private static Ages agesOf(Count row) {
        Span age = row.age();
        if (!age.isAbsent()) {
            return new Ages(age.from(), age.isOpen() ? age.from() : Math.max(age.from(), age.end() - 1));
        }
        if (row.year().isAbsent() || row.cohort().isAbsent()) {
            return Ages.NONE;
        }
        int reached = row.year().from() - row.cohort().from();
        return new Ages(reached, reached);
    }
}
