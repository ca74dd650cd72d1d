package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.label;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.ESTIMATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.sojourn.jobs.Names;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;

/** The four tables of counts. Published ones are stored as working tables, with a {@link Count} in each row. */
public enum CountTable {
    FLOWS,
    STOCKS,
    EXPOSURES,
    BIRTHS;

    static final List<Table<Count>> PUBLISHED =
            Arrays.stream(values()).map(CountTable::declare).toList();

    /** Returns the table that holds these counts if they are published ones. */
    public Table<Count> published() {
        return PUBLISHED.get(ordinal());
    }

    /** Returns the table's name among the inputs, and among the tables of {@code aggregate}. */
    @Override
    public String toString() {
        return Names.of(this);
    }

    private Table<Count> declare() {
        List<Column<? super Count>> columns = new ArrayList<>();
        columns.addAll(span("year", Count::year));
        columns.addAll(span("cohort", Count::cohort));
        columns.addAll(span("age", Count::age));
        columns.addAll(List.of(
                label("measure", "One of stock, exposure and events", Count::measure),
                integer("state", "", "Number of the state, from 0, with the live ones first", Count::state),
                text(
                        "kind",
                        "Kind of the events",
                        r -> r.occurrence() == null
                                ? null
                                : Names.of(r.occurrence().kind())),
                integer(
                        "target",
                        "",
                        "Number of the state entered, or children born",
                        r -> r.occurrence() == null ? null : r.occurrence().target()),
                text("to_region", "Region that a move leads to", r -> Objects.toString(r.toRegion(), null)),
                number("amount", "", "Persons, person-years or events", Count::amount)));
        return new Table<>(
                "_" + this,
                ESTIMATE,
                "Published " + this + ", as they were understood",
                List.of(),
                columns,
                CountTable::read);
    }

    private static List<Column<Count>> span(String scale, Function<Count, Span> span) {
        return List.of(
                integer(
                        scale,
                        "",
                        "Where the row starts; NULL if it is not cut so",
                        r -> span.apply(r).isAbsent() ? null : span.apply(r).from()),
                integer(
                        scale + "_width",
                        "years",
                        "Its width; NULL in an open group",
                        r -> span.apply(r).isOpen() ? null : span.apply(r).width()));
    }

    private static Count read(Row row) {
        Integer target = row.optionalInteger("target");
        return new Count(
                row.stratum(),
                row.label("measure", Measure.class),
                target == null ? null : new Occurrence(row.label("kind", FlowKind.class), target),
                span(row, "year", "year_width"),
                span(row, "cohort", "cohort_width"),
                span(row, "age", "age_width"),
                row.integer("state"),
                Region.of(row.optionalText("to_region")),
                row.number("amount"));
    }

    private static Span span(Row row, String scale, String width) {
        Integer from = row.optionalInteger(scale);
        return from == null
                ? Span.ABSENT
                : new Span(from, Objects.requireNonNullElse(row.optionalInteger(width), Span.OPEN));
    }
}
