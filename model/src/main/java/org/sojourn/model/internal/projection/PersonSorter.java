package org.sojourn.model.internal.projection;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Deaths;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.projection.ProjectionPlan;

/** Sums persons by the strata of a model, and takes a projection's base, entrants and back-test from a run's counts. */
public final class PersonSorter {
    private final ProjectionPlan plan;
    private final RegionalSpace space;
    private final Set<String> origins;
    private final KnownYears known;
    private final int[] namedDeaths;
    private final Map<Stratum, Persons> strata = new HashMap<>();

    /** Those who move in are told apart by their origin if its code is among the {@code origins}. */
    public PersonSorter(ProjectionPlan plan, Set<String> origins, KnownYears known) {
        this.known = known;
        this.origins = origins;
        this.plan = plan;
        space = known.space();
        namedDeaths = Deaths.among(space.base());
    }

    /** Returns the persons of a stratum of the model, to add to. */
    public Persons of(Stratum stratum) {
        return strata.computeIfAbsent(stratum, added -> new Persons());
    }

    public Map<Stratum, Persons> strata() {
        return Collections.unmodifiableMap(strata);
    }

    /** Takes a stock of the base year, if the base is to be counted, or of a later projected year. */
    public void addStock(Count counted, boolean countsBase) {
        int year = counted.year().from();
        Span age = counted.age();
        if (!counted.opensYear()) {
            return;
        }
        if (year == plan.baseYear() && countsBase) {
            Count stock = counted.within(space);
            int ages = Math.max(1, age.isOpen() ? plan.maxAge() - age.from() : age.width());
            of(stock.stratum()).addBase(stock.state(), age.from(), ages, stock.amount());
        } else if (year > plan.baseYear() && plan.years().contains(year) && age.from() < plan.maxAge()) {
            Count stock = counted.within(space);
            of(stock.stratum()).addStock(year, stock.state(), stock.amount());
        }
    }

    /** Takes a stock, an exposure or a flow of the years of the rates, for what it tells of the ages in an open group. */
    public void addToAges(Count counted) {
        Span age = counted.age();
        Occurrence what = counted.occurrence();
        if (age.isAbsent()
                || !isInModel(counted)
                || counted.measure() == Measure.CLOSING_STOCK
                || isSpoilt(counted)
                || (what != null && !(what.isTransition() && isDeath(what.target())))) {
            return;
        }
        Count count = counted.within(space);
        int ages = Math.max(1, age.isOpen() ? Survival.AGES - age.from() : age.width());
        if (what == null) {
            of(count.stratum()).addExposed(count.state(), age.from(), ages, count.amount());
        } else {
            of(count.stratum()).addDeaths(count.state(), age.from(), ages, count.amount());
        }
    }

    /** Enters a stock, a flow or some confinements in the balance of each stratum that it bears on. */
    public void addToBalance(Count counted) {
        if (!isInModel(counted)) {
            return;
        }
        Count count = counted.within(space);
        Balance balance = of(count.stratum()).balance();
        Occurrence what = count.occurrence();
        int state = count.state();
        double amount = count.amount();
        if (what == null) {
            addToBalance(count, balance);
        } else if (what.children() > 0) {
            int atBirth = space.birthState(state);
            balance.add(Balance.Part.CHILDREN, count.year(), Span.of(0), atBirth, what.children() * amount);
        } else if (count.is(FlowKind.BIRTH)) {
            balance.add(Balance.Part.BORN, count.year(), Span.of(0), state, amount);
        } else {
            balance.addChange(count, state, count.is(FlowKind.ENTRY) ? amount : -amount);
            if (what.isTransition() && space.states().isLive(what.target())) {
                balance.addChange(count, what.target(), amount);
            } else if (count.toRegion() != null) {
                of(count.stratum().in(count.toRegion())).balance().addChange(count, state, amount);
            }
        }
    }

    /** A change of territory is entered as a flow of the year before it, so that it leaves no residual. */
    private static void addToBalance(Count stock, Balance balance) {
        if (stock.opensYear()) {
            balance.add(Balance.Part.STOCKS, stock.year(), stock.age(), stock.state(), stock.amount());
        }
        if (stock.measure() != Measure.STOCK) {
            double jump = stock.opensYear() ? stock.amount() : -stock.amount();
            balance.add(
                    Balance.Part.CHANGE_BY_COHORT,
                    Span.of(stock.year().from() - 1),
                    stock.cohort(),
                    stock.state(),
                    jump);
        }
    }

    /** Tells whether a row is one of some that are missing in part, which would give their ages a false shape. */
    private boolean isSpoilt(Count count) {

        Missing.What what = count.isStock() ? Missing.What.STOCKS : Missing.What.EXPOSURES;
        return known.missing().lacks(count.stratum(), count.year().from(), count.age(), what);
    }

    /** Births are entrants only where they do not follow from fertility, and moves only where regions are strata. */
    public boolean bringsEntrants(Count flow, boolean hasFertility) {
        return flow.amount() > 0
                && (flow.is(FlowKind.ENTRY)
                        || (flow.is(FlowKind.BIRTH) && !hasFertility)
                        || (flow.toRegion() != null && !space.regionsAreStates()));
    }

    /** Takes the part of a flow that {@linkplain #bringsEntrants brings entrants} which falls within some years. */
    public void addEntrants(Count counted, Years observed) {
        addEntrants(counted, observed, known.weight(counted, counted.stratum()));
    }

    /** Takes a move for its destination's share of a pool, which is that of the years in which the destination exists. */
    public void addToPool(Count move, Years observed) {
        addEntrants(move, observed, known.weight(move, move.stratum().in(move.toRegion())));
    }

    private void addEntrants(Count counted, Years observed, double weight) {
        int first = Math.max(observed.from(), counted.year().from());
        int end = Math.min(observed.to(), counted.year().end());
        if (first >= end || weight == 0) {
            return;
        }
        Count flow = counted.within(space);
        double amount = weight * flow.amount() * (end - first) / flow.year().width();
        if (flow.is(FlowKind.BIRTH)) {
            add(flow, 0, false, amount, weight);
        } else if (!flow.age().isAbsent()) {
            int ages = width(flow.age());
            for (int k = 0; k < ages; k++) {
                add(flow, flow.age().from() + k, true, amount / ages, weight);
            }
        } else {
            // Those of one year and cohort come at its mean age, which keeps them in their cohort.
            int cohorts = width(flow.cohort());
            for (int year = first; year < end; year++) {
                for (int k = 0; k < cohorts; k++) {
                    int age = Math.max(0, year - flow.cohort().from() - k);
                    add(flow, age, false, amount / cohorts / (end - first), weight);
                }
            }
        }
    }

    private void add(Count flow, int age, boolean spread, double amount, double weight) {
        if (age < plan.maxAge()) {
            Stratum stratum =
                    flow.toRegion() == null ? flow.stratum() : flow.stratum().in(flow.toRegion());
            FlowKind kind = Objects.requireNonNull(flow.occurrence()).kind();
            of(stratum).addEntrants(kind, flow.state(), age, spread, amount, weight);
            Region origin = flow.stratum().region();
            if (flow.toRegion() != null && origin != null && origins.contains(origin.code())) {
                of(stratum).addMovers(origin, flow.state(), age, amount);
            }
        }
    }

    /** Where regions are states, the stocks of some year may have a region that is none. */
    private boolean isInModel(Count count) {
        return !space.regionsAreStates() || count.stratum().stateIn(space, count.state()) >= 0;
    }

    private boolean isDeath(int ownState) {
        return namedDeaths.length > 0
                ? Arrays.binarySearch(namedDeaths, ownState) >= 0
                : !space.base().isLive(ownState);
    }

    private static int width(Span span) {
        return span.isOpen() ? 1 : Math.max(1, span.width());
    }
}
