package org.sojourn.model.internal.projection;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.projection.ProjectionPlan;

/** Sums persons by the strata of a model, and takes a projection's base, entrants and back-test from a run's counts. */
public final class PersonSorter {
    private final ProjectionPlan plan;
    private final RegionalSpace space;
    private final Map<Stratum, Persons> strata = new HashMap<>();

    public PersonSorter(ProjectionPlan plan, RegionalSpace space) {
        this.plan = plan;
        this.space = space;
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
        if (year == plan.baseYear() && countsBase) {
            Count stock = counted.within(space);
            int ages = Math.max(1, age.isOpen() ? plan.maxAge() - age.from() : age.width());
            of(stock.stratum()).addBase(stock.state(), age.from(), ages, stock.amount());
        } else if (year > plan.baseYear() && plan.years().contains(year) && age.from() < plan.maxAge()) {
            Count stock = counted.within(space);
            of(stock.stratum()).addStock(year, stock.state(), stock.amount());
        }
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
        int first = Math.max(observed.from(), counted.year().from());
        int end = Math.min(observed.to(), counted.year().end());
        if (first >= end) {
            return;
        }
        Count flow = counted.within(space);
        double amount = flow.amount() * (end - first) / flow.year().width();
        if (flow.is(FlowKind.BIRTH)) {
            add(flow, 0, false, amount);
        } else if (!flow.age().isAbsent()) {
            int ages = width(flow.age());
            for (int k = 0; k < ages; k++) {
                add(flow, flow.age().from() + k, true, amount / ages);
            }
        } else {
            // Those of one year and cohort come at its mean age, which keeps them in their cohort.
            int cohorts = width(flow.cohort());
            for (int year = first; year < end; year++) {
                for (int k = 0; k < cohorts; k++) {
                    add(flow, Math.max(0, year - flow.cohort().from() - k), false, amount / cohorts / (end - first));
                }
            }
        }
    }

    private void add(Count flow, int age, boolean spread, double amount) {
        if (age < plan.maxAge()) {
            Stratum stratum =
                    flow.toRegion() == null ? flow.stratum() : flow.stratum().in(flow.toRegion());
            of(stratum)
                    .addEntrants(Objects.requireNonNull(flow.occurrence()).kind(), flow.state(), age, spread, amount);
        }
    }

    private static int width(Span span) {
        return span.isOpen() ? 1 : Math.max(1, span.width());
    }
}
