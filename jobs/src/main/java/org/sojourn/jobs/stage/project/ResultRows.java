package org.sojourn.jobs.stage.project;

import static org.sojourn.jobs.output.ProjectionTables.BACKTEST;
import static org.sojourn.jobs.output.ProjectionTables.COEFFICIENTS;
import static org.sojourn.jobs.output.ProjectionTables.COMPONENTS;
import static org.sojourn.jobs.output.ProjectionTables.COVARIANCES;
import static org.sojourn.jobs.output.ProjectionTables.MODEL_CHECK;
import static org.sojourn.jobs.output.ProjectionTables.PROJECTION;
import static org.sojourn.jobs.output.ProjectionTables.TOTALS;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.output.Sink;
import org.sojourn.jobs.output.Table;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Change;
import org.sojourn.model.projection.Change.Component;
import org.sojourn.model.projection.ModelCheck;
import org.sojourn.model.projection.Moments;
import org.sojourn.model.projection.ProjectionPlan;
import org.sojourn.model.projection.Snapshot;

/** Writes the rows of results, within one task. */
final class ResultRows {
    static final List<Table> TABLES =
            List.of(PROJECTION, TOTALS, COVARIANCES, COEFFICIENTS, COMPONENTS, BACKTEST, MODEL_CHECK);

    /** The names of the counts of the base scenario's back-test. */
    static final String HELD = "backtest.held";

    static final String MISSED = "backtest.missed";

    private static final Map<Status, String> STATUS_NAMES =
            Arrays.stream(Status.values()).collect(Collectors.toMap(status -> status, Names::of));

    private final Sink sink;
    private final ProjectionPlan plan;
    private final StateSpace states;
    private final Set<Integer> observedYears;

    /** The live states in the order of their names, which spares the sink its sorting. */
    private final int[] live;

    ResultRows(Sink sink, Setting setting, Set<Integer> observedYears) {
        this.sink = sink;
        this.observedYears = observedYears;
        plan = setting.plan();
        states = setting.space().states();
        live = IntStream.range(0, states.liveCount())
                .boxed()
                .sorted(Comparator.comparing(states::name))
                .mapToInt(state -> state)
                .toArray();
    }

    static String status(Moments moments, Status ofRates) {
        return Double.isNaN(moments.variance()) ? "too-many-states" : status(ofRates);
    }

    private static String status(Status ofRates) {
        return Objects.requireNonNull(STATUS_NAMES.get(ofRates));
    }

    void write(Result result) throws IOException {
        for (Snapshot snapshot : result.outlook().snapshots()) {
            ages(result, snapshot);
            totals(result, snapshot);
            coefficients(result, snapshot);
            sink.endBatch();
        }
        components(result);
        if (result.scenario().equals(ProjectionSettings.BASE)) {
            modelCheck(result);
        }
        sink.endBatch();
    }

    private void ages(Result result, Snapshot snapshot) {
        for (int group = result.firstAge() / plan.ageWidth(); group < plan.groups(); group++) {
            for (int state : live) {
                Moments cell = snapshot.cell(group, state);
                sink.add(
                        PROJECTION,
                        result.stratum(),
                        result.scenario(),
                        snapshot.year(),
                        group * plan.ageWidth(),
                        states.name(state),
                        cell.mean(),
                        cell.variance(),
                        cell.lower(),
                        cell.upper(),
                        status(cell, snapshot.status(group)));
            }
        }
    }

    private void totals(Result result, Snapshot snapshot) {
        double[] observed = result.observed().getOrDefault(snapshot.year(), new double[live.length]);
        total(
                result,
                snapshot,
                States.ALL,
                snapshot.total(),
                Arrays.stream(observed).sum());
        String status = status(snapshot.status());
        for (int state : live) {
            total(result, snapshot, states.name(state), snapshot.total(state), observed[state]);
            for (int k = 0; plan.hasVariances() && k < live.length; k++) {
                sink.add(
                        COVARIANCES,
                        result.stratum(),
                        result.scenario(),
                        snapshot.year(),
                        states.name(state),
                        states.name(live[k]),
                        snapshot.covariance(state, live[k]),
                        status);
            }
        }
    }

    private void total(Result result, Snapshot snapshot, String state, Moments total, double observed) {
        String status = status(total, snapshot.status());
        sink.add(
                TOTALS,
                result.stratum(),
                result.scenario(),
                snapshot.year(),
                state,
                total.mean(),
                total.variance(),
                total.varianceRates(),
                total.lower(),
                total.upper(),
                snapshot.pooledShare(),
                status);
        if (observedYears.contains(snapshot.year())) {
            boolean held = total.holds(observed);
            sink.add(
                    BACKTEST,
                    result.stratum(),
                    result.scenario(),
                    snapshot.year(),
                    state,
                    total.mean(),
                    observed,
                    total.mean() - observed,
                    total.lower(),
                    total.upper(),
                    plan.hasVariances() ? Integer.valueOf(held ? 1 : 0) : null,
                    status);
            if (plan.hasVariances() && result.scenario().equals(ProjectionSettings.BASE)) {
                sink.count(held ? HELD : MISSED, 1);
            }
        }
    }

    private void coefficients(Result result, Snapshot snapshot) {
        int elapsed = (snapshot.year() - plan.baseYear()) / plan.ageWidth();
        for (int group = result.firstAge() / plan.ageWidth(); group < snapshot.coefficientGroups(); group++) {
            for (int from : live) {
                for (int to : live) {
                    sink.add(
                            COEFFICIENTS,
                            result.stratum(),
                            result.scenario(),
                            snapshot.year(),
                            group * plan.ageWidth(),
                            states.name(from),
                            states.name(to),
                            snapshot.coefficient(group, from, to),
                            status(snapshot.status(group + elapsed)));
                }
            }
        }
    }

    private void components(Result result) {
        int year = plan.baseYear();
        Status ofRates = Status.OK;
        for (Change change : result.outlook().changes()) {
            ofRates = ofRates.or(change.status());
            components(result, year, States.ALL, change::total, ofRates);
            for (int state : live) {
                components(result, year, states.name(state), component -> change.of(component, state), ofRates);
            }
            year++;
        }
    }

    private void components(Result result, int year, String state, ToDoubleFunction<Component> of, Status ofRates) {
        sink.add(
                COMPONENTS,
                result.stratum(),
                result.scenario(),
                year,
                state,
                of.applyAsDouble(Component.START),
                of.applyAsDouble(Component.BIRTHS),
                of.applyAsDouble(Component.DEATHS),
                of.applyAsDouble(Component.ARRIVALS),
                of.applyAsDouble(Component.DEPARTURES),
                of.applyAsDouble(Component.TRANSITIONS_IN),
                of.applyAsDouble(Component.TRANSITIONS_OUT),
                of.applyAsDouble(Component.END),
                of.applyAsDouble(Component.AGED_OUT),
                status(ofRates));
    }

    private void modelCheck(Result result) {
        ModelCheck check = result.outlook().check();
        for (int group = 0; group < plan.groups(); group++) {
            for (int k = 0; check.hasPersons(group) && k < live.length; k++) {
                double term = check.chiSquare(group, live[k]);
                sink.add(
                        MODEL_CHECK,
                        result.stratum(),
                        group * plan.ageWidth(),
                        states.name(live[k]),
                        check.observed(group, live[k]),
                        check.expected(group, live[k]),
                        term,
                        Double.isFinite(term) ? "ok" : "unreachable");
            }
        }
    }
}
