package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.EstimateTables.COVERAGE;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.StoredCounts;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.EstimateTables.Covered;
import org.sojourn.jobs.table.EstimateTables.Covered.What;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Years;

/** The years and ages that published counts cover. They are the same for all strata, and so for the totals. */
final class StoredCoverage {
    private StoredCoverage() {}

    static void write(StageRun whole, Coverage coverage) {
        List<Span> years =
                List.of(new Span(coverage.years().from(), coverage.years().length()));
        whole.writeHere(COVERAGE, sink -> {
            add(whole, sink, coverage.eventsLackYears() ? What.UNDATED : What.YEARS, years);
            add(
                    whole,
                    sink,
                    What.FLOWS,
                    coverage.flowYears().stream().map(Span::of).toList());
            add(
                    whole,
                    sink,
                    What.STOCKS,
                    coverage.stockYears().stream().map(Span::of).toList());
            add(whole, sink, What.AGE_GROUPS, new TreeSet<>(coverage.stockAges()));
            add(whole, sink, What.AGES, List.of(coverage.stockRange()));
        });
    }

    /** Returns that of the whole, with what a total lacks. */
    static Coverage read(StageRun total) {
        List<Covered> rows = total.whole().collect(COVERAGE);
        boolean undated = !spans(rows, What.UNDATED).isEmpty();
        Span years = spans(rows, undated ? What.UNDATED : What.YEARS).get(0);
        return new Coverage(
                new Years(years.from(), years.end()),
                starts(rows, What.FLOWS),
                starts(rows, What.STOCKS),
                new HashSet<>(spans(rows, What.AGE_GROUPS)),
                spans(rows, What.AGES).get(0),
                false,
                undated,
                StoredCounts.missing(total));
    }

    private static void add(StageRun run, Sink sink, What what, Collection<Span> spans) {
        Stratum everyone = Stratum.everyone(run.config().by());
        spans.forEach(span -> sink.add(COVERAGE, everyone, new Covered(what, span)));
    }

    private static List<Span> spans(List<Covered> rows, What what) {
        return rows.stream()
                .filter(row -> row.what() == what)
                .map(Covered::span)
                .toList();
    }

    private static NavigableSet<Integer> starts(List<Covered> rows, What what) {
        return spans(rows, what).stream().map(Span::from).collect(Collectors.toCollection(TreeSet::new));
    }
}
