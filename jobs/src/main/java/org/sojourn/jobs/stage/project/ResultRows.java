package org.sojourn.jobs.stage.project;

import static org.sojourn.jobs.table.ProjectionTables.BACKTEST;
import static org.sojourn.jobs.table.ProjectionTables.COEFFICIENTS;
import static org.sojourn.jobs.table.ProjectionTables.COMPONENTS;
import static org.sojourn.jobs.table.ProjectionTables.COVARIANCES;
import static org.sojourn.jobs.table.ProjectionTables.MODEL_CHECK;
import static org.sojourn.jobs.table.ProjectionTables.PROJECTION;
import static org.sojourn.jobs.table.ProjectionTables.TOTALS;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.ProjectionTables.Backtest;
import org.sojourn.jobs.table.ProjectionTables.ByAge;
import org.sojourn.jobs.table.ProjectionTables.Checked;
import org.sojourn.jobs.table.ProjectionTables.Coefficient;
import org.sojourn.jobs.table.ProjectionTables.Components;
import org.sojourn.jobs.table.ProjectionTables.StatePair;
import org.sojourn.jobs.table.ProjectionTables.Total;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Change;
import org.sojourn.model.projection.ModelCheck;
import org.sojourn.model.projection.Moments;
import org.sojourn.model.projection.ProjectionPlan;
import org.sojourn.model.projection.Snapshot;

/** Writes the rows of results, within one task. */
final class ResultRows {
    static final List<Table<?>> TABLES =
            List.of(PROJECTION, TOTALS, COVARIANCES, COEFFICIENTS, COMPONENTS, BACKTEST, MODEL_CHECK);

    /** The names of the counts of the base scenario's back-test. */
    static final String HELD = "backtest.held";

    static final String MISSED = "backtest.missed";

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
        live = Names.inOrder(IntStream.range(0, states.liveCount()), states::name);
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
                ByAge row = new ByAge(
                        result.scenario(),
                        snapshot.year(),
                        group * plan.ageWidth(),
                        states.name(state),
                        snapshot.cell(group, state),
                        snapshot.status(group));
                sink.add(PROJECTION, result.stratum(), row);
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
        for (int state : live) {
            total(result, snapshot, states.name(state), snapshot.total(state), observed[state]);
            for (int k = 0; plan.hasVariances() && k < live.length; k++) {
                StatePair row = new StatePair(
                        result.scenario(),
                        snapshot.year(),
                        states.name(state),
                        states.name(live[k]),
                        snapshot.covariance(state, live[k]),
                        snapshot.status());
                sink.add(COVARIANCES, result.stratum(), row);
            }
        }
    }

    private void total(Result result, Snapshot snapshot, String state, Moments total, double observed) {
        String scenario = result.scenario();
        int year = snapshot.year();
        sink.add(
                TOTALS,
                result.stratum(),
                new Total(scenario, year, state, total, snapshot.pooledShare(), snapshot.status()));
        if (observedYears.contains(year)) {
            sink.add(
                    BACKTEST,
                    result.stratum(),
                    new Backtest(scenario, year, state, total, observed, snapshot.status()));
            if (plan.hasVariances() && scenario.equals(ProjectionSettings.BASE)) {
                sink.count(total.holds(observed) ? HELD : MISSED, 1);
            }
        }
    }

    private void coefficients(Result result, Snapshot snapshot) {
        int elapsed = (snapshot.year() - plan.baseYear()) / plan.ageWidth();
        for (int group = result.firstAge() / plan.ageWidth(); group < snapshot.coefficientGroups(); group++) {
            for (int from : live) {
                for (int to : live) {
                    Coefficient row = new Coefficient(
                            result.scenario(),
                            snapshot.year(),
                            group * plan.ageWidth(),
                            states.name(from),
                            states.name(to),
                            snapshot.coefficient(group, from, to),
                            snapshot.status(group + elapsed));
                    sink.add(COEFFICIENTS, result.stratum(), row);
                }
            }
        }
    }

    private void components(Result result) {
        String scenario = result.scenario();
        int year = plan.baseYear();
        Status status = Status.OK;
        for (Change change : result.outlook().changes()) {
            status = status.or(change.status());
            sink.add(COMPONENTS, result.stratum(), new Components(scenario, year, States.ALL, change::total, status));
            for (int state : live) {
                Components row =
                        new Components(scenario, year, states.name(state), part -> change.of(part, state), status);
                sink.add(COMPONENTS, result.stratum(), row);
            }
            year++;
        }
    }

    private void modelCheck(Result result) {
        ModelCheck check = result.outlook().check();
        for (int group = 0; group < plan.groups(); group++) {
            for (int k = 0; check.hasPersons(group) && k < live.length; k++) {
                int state = live[k];
                Checked row = new Checked(
                        group * plan.ageWidth(),
                        states.name(state),
                        check.observed(group, state),
                        check.expected(group, state),
                        check.chiSquare(group, state));
                sink.add(MODEL_CHECK, result.stratum(), row);
            }
        }
    }
}
