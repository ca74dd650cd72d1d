package org.sojourn.jobs.stage.project;

import static org.sojourn.jobs.table.ProjectionTables.BACKTEST;
import static org.sojourn.jobs.table.ProjectionTables.COEFFICIENTS;
import static org.sojourn.jobs.table.ProjectionTables.COMPONENTS;
import static org.sojourn.jobs.table.ProjectionTables.COVARIANCES;
import static org.sojourn.jobs.table.ProjectionTables.MODEL_CHECK;
import static org.sojourn.jobs.table.ProjectionTables.PROJECTION;
import static org.sojourn.jobs.table.ProjectionTables.TOTALS;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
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
import org.sojourn.jobs.table.ProjectionTables.Projected;
import org.sojourn.jobs.table.ProjectionTables.StatePair;
import org.sojourn.jobs.table.ProjectionTables.Total;
import org.sojourn.jobs.table.ProjectionTables.When;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.projection.KnownYears;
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
    static final List<Table<?>> TABLES =
            List.of(PROJECTION, TOTALS, COVARIANCES, COEFFICIENTS, COMPONENTS, BACKTEST, MODEL_CHECK);

    /** The names of the counts of the base scenario's back-test. */
    static final String HELD = "backtest.held";

    static final String MISSED = "backtest.missed";

    /** The start of the name of each scenario's count of the negative entrants who were not there to leave. */
    static final String UNMET = "unmet.";

    private final Sink sink;
    private final ProjectionPlan plan;
    private final StateSpace states;
    private final Set<Integer> observedYears;
    private final KnownYears known;

    /** The live states in the order of their names, which spares the sink its sorting. */
    private final int[] live;

    ResultRows(Sink sink, Setting setting, Set<Integer> observedYears) {
        this.sink = sink;
        this.observedYears = observedYears;
        known = setting.known();
        plan = setting.plan();
        states = setting.space().states();
        live = Names.inOrder(IntStream.range(0, states.liveCount()), states::name);
    }

    void write(Result result) {
        for (Snapshot snapshot : result.outlook().snapshots()) {
            When when = new When(result.scenario(), snapshot.year());
            ages(result, when, snapshot);
            totals(result, when, snapshot);
            coefficients(result, when, snapshot);
            sink.endBatch();
        }
        components(result);
        sink.warnings().addAll(result.warnings());
        if (result.unmet() >= 0.5) {
            sink.count(UNMET + result.scenario(), Math.round(result.unmet()));
        }
        if (result.scenario().equals(ProjectionSettings.BASE)) {
            modelCheck(result);
        }
        sink.endBatch();
    }

    private void ages(Result result, When when, Snapshot snapshot) {
        for (int group = result.firstAge() / plan.ageWidth(); group < plan.groups(); group++) {
            for (int state : live) {
                Projected persons = new Projected(snapshot.cell(group, state), snapshot.status(group));
                sink.add(PROJECTION, result.stratum(), new ByAge(when, age(group), states.name(state), persons));
            }
        }
    }

    private void totals(Result result, When when, Snapshot snapshot) {
        double[] observed = result.observed().getOrDefault(snapshot.year(), new double[live.length]);
        double allObserved = Arrays.stream(observed).sum();
        total(result, when, snapshot, States.ALL, snapshot.total(), allObserved);
        for (int state : live) {
            String name = states.name(state);
            total(result, when, snapshot, name, snapshot.total(state), observed[state]);
            for (int k = 0; plan.hasVariances() && k < live.length; k++) {
                double covariance = snapshot.covariance(state, live[k]);
                StatePair row = new StatePair(when, name, states.name(live[k]), covariance, snapshot.status());
                sink.add(COVARIANCES, result.stratum(), row);
            }
        }
    }

    private void total(Result result, When when, Snapshot snapshot, String state, Moments total, double observed) {
        Projected persons = new Projected(total, snapshot.status());
        sink.add(TOTALS, result.stratum(), new Total(when, state, persons, snapshot.pooledShare()));
        if (observedYears.contains(when.year()) && known.has(result.stratum(), when.year(), Missing.What.STOCKS)) {
            Integer held = plan.hasVariances() ? Integer.valueOf(total.holds(observed) ? 1 : 0) : null;
            Backtest row = new Backtest(when, state, persons, observed, total.mean() - observed, held);
            sink.add(BACKTEST, result.stratum(), row);
            if (held != null && when.scenario().equals(ProjectionSettings.BASE)) {
                sink.count(held == 1 ? HELD : MISSED, 1);
            }
        }
    }

    private void coefficients(Result result, When when, Snapshot snapshot) {
        int elapsed = (snapshot.year() - plan.baseYear()) / plan.ageWidth();
        for (int group = result.firstAge() / plan.ageWidth(); group < snapshot.coefficientGroups(); group++) {
            Status status = snapshot.status(group + elapsed);
            for (int from : live) {
                for (int to : live) {
                    double chance = snapshot.coefficient(group, from, to);
                    Coefficient row =
                            new Coefficient(when, age(group), states.name(from), states.name(to), chance, status);
                    sink.add(COEFFICIENTS, result.stratum(), row);
                }
            }
        }
    }

    private void components(Result result) {
        int year = plan.baseYear();
        Status status = Status.OK;
        for (Change change : result.outlook().changes()) {
            When when = new When(result.scenario(), year++);
            status = status.or(change.status());
            sink.add(COMPONENTS, result.stratum(), components(when, States.ALL, change::total, status));
            for (int state : live) {
                Components row = components(when, states.name(state), part -> change.of(part, state), status);
                sink.add(COMPONENTS, result.stratum(), row);
            }
        }
    }

    private static Components components(When when, String state, ToDoubleFunction<Component> of, Status status) {
        return new Components(
                when,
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
                status,
                of.applyAsDouble(Component.ADJUSTMENT));
    }

    private void modelCheck(Result result) {
        ModelCheck check = result.outlook().check();
        for (int group = 0; group < plan.groups(); group++) {
            for (int k = 0; check.hasPersons(group) && k < live.length; k++) {
                double observed = check.observed(group, live[k]);
                double expected = check.expected(group, live[k]);
                double term = check.chiSquare(group, live[k]);
                String status = Double.isFinite(term) ? "ok" : "unreachable";
                Checked row = new Checked(age(group), states.name(live[k]), observed, expected, term, status);
                sink.add(MODEL_CHECK, result.stratum(), row);
            }
        }
    }

    private int age(int group) {
        return group * plan.ageWidth();
    }
}
