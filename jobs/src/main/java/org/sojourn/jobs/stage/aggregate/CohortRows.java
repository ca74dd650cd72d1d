package org.sojourn.jobs.stage.aggregate;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.output.AggregateTables;
import org.sojourn.jobs.output.Sink;
import org.sojourn.jobs.output.Stratum;
import org.sojourn.model.history.CohortTables;
import org.sojourn.model.history.History;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.StateSpace;

/** Checks the balance of one stratum and cohort, and turns its counts into rows. */
final class CohortRows implements CohortTables.Visitor {
    static final String BALANCED = "balance.cohorts";
    static final String PERSON_DAYS = "person_days";

    private static final List<String> KINDS =
            Arrays.stream(FlowKind.values()).map(Names::of).toList();

    private final StateSpace states;
    private final Codebook codebook;
    private final Stratum stratum;
    private final Integer cohort;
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
        sink.add(AggregateTables.STOCKS, stratum, cohort, year, name(state), persons);
    }

    @Override
    public void exposure(int year, int age, int state, long personDays) {
        daysLived += personDays;
        double personYears = CohortTables.personYears(year, personDays);
        sink.add(AggregateTables.EXPOSURES, stratum, cohort, year, age, name(state), personDays, personYears);
    }

    @Override
    public void flow(int year, int age, FlowKind kind, int fromState, int toState, int toRegion, long count) {
        sink.add(
                AggregateTables.FLOWS,
                stratum,
                cohort,
                year,
                age,
                KINDS.get(kind.ordinal()),
                name(fromState),
                name(toState),
                toRegion == History.UNKNOWN ? null : codebook.regionName(toRegion),
                count);
    }

    @Override
    public void confinements(int year, int age, int state, int multiplicity, long count) {
        sink.add(AggregateTables.BIRTHS, stratum, cohort, year, age, name(state), multiplicity, count);
    }

    @Override
    public void durationExposure(int year, int entryAge, int duration, int state, long personDays) {
        sink.add(
                AggregateTables.DURATION_EXPOSURES,
                stratum,
                cohort,
                year,
                entryAge,
                duration,
                name(state),
                personDays,
                CohortTables.personYears(year, personDays));
    }

    @Override
    public void durationFlow(int year, int entryAge, int duration, int fromState, int toState, long count) {
        sink.add(
                AggregateTables.DURATION_FLOWS,
                stratum,
                cohort,
                year,
                entryAge,
                duration,
                name(fromState),
                name(toState),
                count);
    }

    private @Nullable String name(int state) {
        return state == History.UNKNOWN ? null : states.name(state);
    }
}
