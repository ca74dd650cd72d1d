package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.ESTIMATE;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;

/** The four tables of counts. Published ones are stored as working tables, all of one form. */
public enum CountTable {
    FLOWS,
    STOCKS,
    EXPOSURES,
    BIRTHS;

    /** A {@link Count} without its stratum. Only events have a kind. */
    public record Stored(
            Span year,
            Span cohort,
            Span age,
            Measure measure,
            int state,
            @Nullable String kind,
            int target,
            @Nullable String toRegion,
            double amount) {
        public static Stored of(Count count) {
            Occurrence what = count.occurrence();
            return new Stored(
                    count.year(),
                    count.cohort(),
                    count.age(),
                    count.measure(),
                    count.state(),
                    what == null ? null : Names.of(what.kind()),
                    what == null ? 0 : what.target(),
                    Objects.toString(count.toRegion(), null),
                    count.amount());
        }

        public Count in(Stratum stratum) {
            Occurrence what = kind == null ? null : new Occurrence(Names.constant(FlowKind.class, kind), target);
            return new Count(stratum, measure, what, year, cohort, age, state, Region.of(toRegion), amount);
        }
    }

    static final List<Table<Stored>> PUBLISHED =
            Arrays.stream(values()).map(CountTable::declare).toList();

    /** Returns the table that holds these counts if they are published ones. */
    public Table<Stored> published() {
        return PUBLISHED.get(ordinal());
    }

    /** Returns the table's name among the inputs, and among the tables of {@code aggregate}. */
    @Override
    public String toString() {
        return Names.of(this);
    }

    private Table<Stored> declare() {
        Table<Stored> table =
                Table.of(Stored.class, "_" + this, ESTIMATE).holding("Published " + this + ", as they were understood");
        for (String scale : List.of("year", "cohort", "age")) {
            Column from = integer(scale, "", "Where the row starts; the least integer if it is not cut so");
            Column width = integer(scale + "_width", "years", "Its width; the greatest integer if it is open");
            table = table.values(from.at(scale + ".from"), width.at(scale + ".width"));
        }
        return table.values(
                text("measure", "One of stock, opening_stock, closing_stock, exposure and events"),
                integer("state", "", "Number of the state, from 0, with the live ones first"),
                text("kind", "Kind of the events"),
                integer("target", "", "Number of the state entered, or the children born"),
                text("to_region", "Region that a move leads to"),
                number("amount", "", "Persons, person-years or events"));
    }
}
