package org.sojourn.model.internal.published;

import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sojourn.model.internal.geography.Stratum;

/**
 * Finds the years in which a stratum cannot be empty although its stocks, or its exposures, have no row or only zeros, and
 * those in which it has lost some ages. Persons stay from year to year unless the flows take them away, and nobody leaves a
 * population that has nobody.
 */
final class AbsentPopulation {
    /** So many do not all leave, or all come, by chance. */
    static final double MANY_PERSONS = 20;

    static final double MANY_DEPARTURES = 5;

    /** Flows of this share of a population explain that it is gone, or new. */
    private static final double NEARLY_ALL = 0.9;

    private final Sheet table;
    private final boolean ofStocks;
    private final NavigableSet<Integer> years;
    private final Set<Integer> listed;
    private final boolean flowsBalance;

    /**
     * Prepares the search in one of the two tables.
     *
     * @param years those in which the table should have rows
     * @param listed those in which any stratum has some
     * @param flowsBalance whether arrivals alone can make up a population
     */
    AbsentPopulation(Sheet table, NavigableSet<Integer> years, Set<Integer> listed, boolean flowsBalance) {
        this.table = table;
        ofStocks = table.content() == Sheet.Content.STOCKS;
        this.years = years;
        this.listed = listed;
        this.flowsBalance = flowsBalance;
    }

    NavigableSet<Integer> in(Stratum stratum, Timeline line) {
        Yearly persons = ofStocks ? line.stocks : line.exposures;
        NavigableSet<Integer> present = persons.years()
                .filter(year -> persons.get(year) > 0)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        double leavers = line.departures.sum() - (flowsBalance ? line.arrivals.sum() : 0);
        NavigableSet<Integer> absent = new TreeSet<>(table.yearsInPart(stratum));
        absent.retainAll(years);
        for (int year : years) {
            boolean lacking = present.isEmpty()
                    ? leavers >= MANY_DEPARTURES
                    : !present.contains(year) && isInhabited(line, persons, year, present);
            if (lacking) {
                absent.add(year);
            }
        }
        return absent;
    }

    private boolean isInhabited(Timeline line, Yearly persons, int year, NavigableSet<Integer> present) {
        if (!ofStocks && line.departures.get(year) - (flowsBalance ? line.arrivals.get(year) : 0) >= MANY_DEPARTURES) {
            return true;
        }
        // Where the whole table lacks a year, it is no chance that a small stratum does.
        double many = listed.contains(year) ? MANY_PERSONS : 0;
        Integer before = present.lower(year);
        Integer after = present.higher(year);
        if (persons.has(year) && (!ofStocks || (flowsBalance && (before == null || after == null)))) {
            // Zeros are believed where they take no exposure from any event, and where they open or close the accounts.
            return false;
        }
        return (before == null || remain(persons.get(before), line.departures.sum(before, year), many))
                && (after == null
                        || remain(persons.get(after), line.arrivals.sum(year, ofStocks ? after : after + 1), many));
    }

    private static boolean remain(double persons, double flows, double many) {
        return persons >= many && flows < NEARLY_ALL * persons;
    }
}
