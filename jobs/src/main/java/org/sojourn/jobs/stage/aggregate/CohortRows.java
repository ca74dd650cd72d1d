package org.sojourn.jobs.stage.aggregate;

import static org.sojourn.jobs.table.AggregateTables.BIRTHS;
import static org.sojourn.jobs.table.AggregateTables.DURATION_EXPOSURES;
import static org.sojourn.jobs.table.AggregateTables.DURATION_FLOWS;
import static org.sojourn.jobs.table.AggregateTables.EXPOSURES;
import static org.sojourn.jobs.table.AggregateTables.FLOWS;
import static org.sojourn.jobs.table.AggregateTables.STOCKS;

import java.util.List;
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
import scala.Tuple2;

/** Checks the balance of one stratum and cohort, and turns its counts into rows. */
final class CohortRows implements CohortTables.Visitor {
    static final String BALANCED = "balance.cohorts";
    static final String PERSON_DAYS = "person_days";

    private final StateSpace states;
    private final Codebook codebook;
    private final Stratum stratum;
    private final int cohort;
    private final Sink sink;
    private final Symptoms symptoms;
    private long daysLived;

    private CohortRows(
            StateSpace states, Codebook codebook, Stratum stratum, int cohort, Sink sink, Symptoms symptoms) {
        this.states = states;
        this.codebook = codebook;
        this.stratum = stratum;
        this.cohort = cohort;
        this.sink = sink;
        this.symptoms = symptoms;
    }

    static void write(
            StateSpace states, Codebook codebook, List<Tuple2<Address, Parcel>> parts, Sink sink, Symptoms symptoms) {
        Stratum stratum = parts.get(0)._1.stratum();
        CohortTables tables = CohortTables.sum(
                parts.stream().map(part -> ((Parcel.Counted) part._2).tables()).toList());
        if (!tables.balances(states.liveCount())) {
            throw new IllegalStateException(
                    "Stocks and flows do not balance for the cohort " + tables.cohort() + " of " + stratum);
        }
        CohortRows rows = new CohortRows(states, codebook, stratum, tables.cohort(), sink, symptoms);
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
        double years = CohortTables.personYears(year, personDays);
        symptoms.profile().addDays(year, age, state, personDays);
        symptoms.deadEnds().addExposure(state, years);
        sink.add(EXPOSURES, stratum, new Exposure(triangle(year, age), states.name(state), personDays, years));
    }

    @Override
    public void flow(int year, int age, FlowKind kind, int fromState, int toState, int toRegion, long count) {
        String region = toRegion == History.UNKNOWN ? null : codebook.regionName(toRegion);
        symptoms.profile().addEvents(kind, age, fromState, toState, count);
        symptoms.deadEnds().addEvents(kind, fromState, toState, (double) count);
        sink.add(FLOWS, stratum, new Events(triangle(year, age), kind, name(fromState), name(toState), region, count));
    }

    @Override
    public void confinements(int year, int age, int state, int multiplicity, long count) {
        symptoms.profile().addEvents(FlowKind.CHILDBIRTH, age, state, state, count);
        sink.add(BIRTHS, stratum, new Births(triangle(year, age), states.name(state), multiplicity, count));
    }

    @Override
    public void durationExposure(int year, int entryAge, int duration, int state, long personDays) {
        Stays stays = new Stays(cohort, year, entryAge, duration);
        double years = CohortTables.personYears(year, personDays);
        sink.add(DURATION_EXPOSURES, stratum, new StayExposure(stays, states.name(state), personDays, years));
    }

    @Override
    public void durationFlow(int year, int entryAge, int duration, int from, int to, long count) {
        Stays stays = new Stays(cohort, year, entryAge, duration);
        sink.add(DURATION_FLOWS, stratum, new StayEvents(stays, states.name(from), states.name(to), count));
    }

    private Triangle triangle(int year, int age) {
        return new Triangle(cohort, year, age);
    }

    private @Nullable String name(int state) {
        return state == History.UNKNOWN ? null : states.name(state);
    }
}
