package org.sojourn.jobs.stage.cells;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.markov.StateSpace;

/** The counts of a run, whether {@code aggregate} made them or they are published tables. */
public final class Counts {
    private final StageRun run;
    private final @Nullable PublishedTables published;

    private Counts(StageRun run, @Nullable PublishedTables published) {
        this.run = run;
        this.published = published;
    }

    /** Returns the counts. Published tables are read once here, to learn their grain. */
    public static Counts of(StageRun run) throws IOException {
        return new Counts(run, run.config().input().isIndividual() ? null : PublishedTables.survey(run));
    }

    /** Refuses published tables that can be seen not to give the cells, and says how they are read. */
    public static List<String> check(Config config, Storage storage) throws IOException {
        return config.input().isIndividual() ? List.of() : PublishedTables.check(config, storage);
    }

    /** Tells whether the run has one of the stocks, flows, exposures and births of {@link AggregateTables}. */
    public static boolean has(StageRun run, Table<?> table) {
        return run.config().input().isIndividual()
                || run.config().input().table(table.name()).isPresent();
    }

    /** Returns the rows of one such table; for more than one, {@link #of} saves a reading. */
    public static JavaRDD<Count> read(StageRun run, Table<?> table) throws IOException {
        return of(run).read(table);
    }

    /** Returns the rows of a table that the run has, in no order. Rows with the same keys add up. */
    public JavaRDD<Count> read(Table<?> table) throws IOException {
        return read(table, year -> true);
    }

    /** Returns at least those rows of a table that are of the wanted years. */
    public JavaRDD<Count> read(Table<?> table, StageRun.YearChoice years) throws IOException {
        if (published != null) {
            return published.read(run, table);
        }
        StateSpace states = run.config().states().space();
        JavaRDD<Row> rows = run.read(table, years);
        return switch (table.name()) {
            case "stocks" -> rows.map(row -> inState(Count.Kind.STOCK, row, states, Count.NONE, "count"));
            case "exposures" -> rows.map(row -> inState(Count.Kind.EXPOSURE, row, states, Count.NONE, "person_years"));
            case "births" ->
                rows.map(row ->
                        inState(Count.Kind.CONFINEMENT, row, states, row.integer("multiplicity"), "confinements"));
            default -> rows.map(row -> flow(row, states));
        };
    }

    public Coverage coverage() {
        return published != null
                ? published.coverage()
                : Coverage.ofRegister(Objects.requireNonNull(run.config().window()));
    }

    private static Count inState(Count.Kind kind, Row row, StateSpace states, int to, String amount) {
        int year = row.integer("year");
        Span cohort = new Span(row.integer("cohort"), 1);
        return new Count(
                kind,
                row.stratum(),
                new Span(year, 1),
                cohort,
                kind == Count.Kind.STOCK ? cohort.mirrored(year) : new Span(row.integer("age"), 1),
                states.indexOf(row.text("state")),
                to,
                null,
                row.number(amount));
    }

    private static Count flow(Row row, StateSpace states) {
        Count.Kind kind = Objects.requireNonNull(Count.Kind.ofFlow(row.text("kind")));
        return new Count(
                kind,
                row.stratum(),
                new Span(row.integer("year"), 1),
                new Span(row.integer("cohort"), 1),
                new Span(row.integer("age"), 1),
                states.indexOf(row.text(kind.isArrival() ? "to_state" : "from_state")),
                kind == Count.Kind.TRANSITION ? states.indexOf(row.text("to_state")) : Count.NONE,
                kind == Count.Kind.MOVE ? row.optionalText("to_region") : null,
                row.number("count"));
    }
}
