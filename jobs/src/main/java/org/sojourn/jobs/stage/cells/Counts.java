package org.sojourn.jobs.stage.cells;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.output.AggregateTables;
import org.sojourn.jobs.output.Row;
import org.sojourn.jobs.output.Table;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.model.markov.StateSpace;

/** The counts of a run, whether {@code aggregate} made them or they are published tables. */
public final class Counts {
    private Counts() {}

    /** Tells whether the run has one of the stocks, flows, exposures and births of {@link AggregateTables}. */
    public static boolean has(StageRun run, Table table) {
        return run.config().input().isIndividual()
                || run.config().input().table(table.name()).isPresent();
    }

    /** Returns the rows of such a table, in no order. Rows with the same keys add up. */
    public static JavaRDD<Count> read(StageRun run, Table table) throws IOException {
        StateSpace states = run.config().states().space();
        String name = table.name();
        return run.read(table).map(row -> count(name, row, states));
    }

    private static Count count(String table, Row row, StateSpace states) {
        int year = row.integer("year");
        int cohort = row.integer("cohort");
        Count.Kind kind = switch (table) {
            case "stocks" -> Count.Kind.STOCK;
            case "exposures" -> Count.Kind.EXPOSURE;
            case "births" -> Count.Kind.CONFINEMENT;
            default -> Count.Kind.valueOf(row.text("kind").toUpperCase(Locale.ROOT));
        };
        boolean flow = table.equals("flows");
        String state = flow
                ? Objects.requireNonNullElseGet(row.optionalText("from_state"), () -> row.text("to_state"))
                : row.text("state");
        return new Count(
                kind,
                row.stratum(),
                new Span(year, 1),
                new Span(cohort, 1),
                new Span(kind == Count.Kind.STOCK ? year - cohort - 1 : row.integer("age"), 1),
                states.indexOf(state),
                kind == Count.Kind.TRANSITION
                        ? states.indexOf(row.text("to_state"))
                        : kind == Count.Kind.CONFINEMENT ? row.integer("multiplicity") : Count.NONE,
                flow ? row.optionalText("to_region") : null,
                row.number(
                        kind == Count.Kind.EXPOSURE
                                ? "person_years"
                                : kind == Count.Kind.CONFINEMENT ? "confinements" : "count"));
    }
}
