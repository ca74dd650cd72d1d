package org.sojourn.jobs.stage.aggregate;

import static org.sojourn.jobs.table.AggregateTables.BIRTHS;
import static org.sojourn.jobs.table.AggregateTables.DURATION_EXPOSURES;
import static org.sojourn.jobs.table.AggregateTables.DURATION_FLOWS;
import static org.sojourn.jobs.table.AggregateTables.EXPOSURES;
import static org.sojourn.jobs.table.AggregateTables.FLOWS;
import static org.sojourn.jobs.table.AggregateTables.STOCKS;

import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.AggregateTables.Births;
import org.sojourn.jobs.table.AggregateTables.Events;
import org.sojourn.jobs.table.AggregateTables.Exposure;
import org.sojourn.jobs.table.AggregateTables.StayEvents;
import org.sojourn.jobs.table.AggregateTables.StayExposure;
import org.sojourn.jobs.table.AggregateTables.Stays;
import org.sojourn.jobs.table.AggregateTables.Stock;
import org.sojourn.jobs.table.AggregateTables.Triangle;
import org.sojourn.model.history.CohortTables;
import org.sojourn.model.history.History;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.StateSpace;

/** Checks the balance of one stratum and cohort, and turns its counts into rows. */
final class CohortRows implements CohortTables.Visitor {
    static final String BALANCED = "balance.cohorts";
    static final String PERSON_DAYS = "person_days";

    private final StateSpace states;
    private final Codebook codebook;
    private final Stratum stratum;
    private final int cohort;
    private final Sink sink;
    private long daysLived;

    private CohortRows(StateSpace states, Codebook codebook, Stratum stratum, int cohort, Sink sink) {
        this.states = states;
        this.codebook = codebook;
        this.stratum = stratum;
        this.cohort = cohort;
        this.sink = sink;
    }

    static void write(StateSpace states, Codebook codebook, Deliveries.Delivery delivery, Sink sink) {
        CohortTables tables = CohortTables.sum(delivery.all(Parcel.Counted.class).stream()
                .map(Parcel.Counted::tables)
                .toList());
        if (!tables.balances(states.liveCount())) {
            throw new IllegalStateException(
                    "Stocks and flows do not balance for the cohort " + tables.cohort() + " of " + delivery.stratum());
        }
        CohortRows rows = new CohortRows(states, codebook, delivery.stratum(), tables.cohort(), sink);
        tables.visit(rows);
        sink.count(BALANCED, 1);
        sink.count(PERSON_DAYS, rows.daysLived);
    }

    @Override
    public void stock(int year, int state, long persons) {
        sink.add(STOCKS, stratum, new Stock(cohort, year, states.name(state), persons));
    }

    @Override
    public void exposure(int year, int age, int state, long personDays) {
        daysLived += personDays;
        sink.add(
                EXPOSURES,
                stratum,
                new Exposure(
                        new Triangle(cohort, year, age),
                        states.name(state),
                        personDays,
                        CohortTables.personYears(year, personDays)));
    }

    @Override
    public void flow(int year, int age, FlowKind kind, int fromState, int toState, int toRegion, long count) {
        String region = toRegion == History.UNKNOWN ? null : codebook.regionName(toRegion);
        sink.add(
                FLOWS,
                stratum,
                new Events(new Triangle(cohort, year, age), kind, name(fromState), name(toState), region, count));
    }

    @Override
    public void confinements(int year, int age, int state, int multiplicity, long count) {
        sink.add(BIRTHS, stratum, new Births(new Triangle(cohort, year, age), states.name(state), multiplicity, count));
    }

    @Override
    public void durationExposure(int year, int entryAge, int duration, int state, long personDays) {
        sink.add(
                DURATION_EXPOSURES,
                stratum,
                new StayExposure(
                        new Stays(cohort, year, entryAge, duration),
                        states.name(state),
                        personDays,
                        CohortTables.personYears(year, personDays)));
    }

    @Override
    public void durationFlow(int year, int entryAge, int duration, int from, int to, long count) {
        sink.add(
                DURATION_FLOWS,
                stratum,
                new StayEvents(new Stays(cohort, year, entryAge, duration), states.name(from), states.name(to), count));
    }

    private @Nullable String name(int state) {
        return state == History.UNKNOWN ? null : states.name(state);
    }
}
