package org.sojourn.jobs.stage.estimate;

import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.sojourn.jobs.input.ParsedTable;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Grain;
import org.sojourn.model.internal.estimation.Scales;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.published.Sheet;
import org.sojourn.model.internal.published.Totals;

/** One published table, with what it lists and how wide its bare numbers are. */
record PublishedTable(ParsedTable<Count> entry, Scales scales, Totals totals, Grain grain) {
    Sheet sheet(CountTable name) {
        return new Sheet(Sheet.Content.valueOf(name.name()), file(), totals, grain);
    }

    String file() {
        return entry.table().file();
    }

    List<Span> years() {
        return listed(scales.years, grain::year);
    }

    /** Returns each year that a row spans. */
    NavigableSet<Integer> singleYears() {
        return singleYears(span -> true);
    }

    /** Returns those of them that come before the first value, or after the last. */
    NavigableSet<Integer> blankEnds() {
        return singleYears(span -> totals.isBeyondValues(span.from()));
    }

    private NavigableSet<Integer> singleYears(Predicate<Span> wanted) {
        NavigableSet<Integer> single = new TreeSet<>();
        years().stream().filter(wanted).forEach(span -> single.addAll(Coverage.range(span.from(), span.end())));
        return single;
    }

    List<Span> cohorts() {
        return listed(scales.cohorts, grain::cohort);
    }

    List<Span> ages() {
        return listed(scales.ages, grain::age);
    }

    /** Returns the ages that have a value in some years, or in rows without a year. Their groups may differ in others. */
    List<Span> agesIn(IntPredicate years) {
        Set<Span> ages = new TreeSet<>();
        scales.agesByYear.forEach((year, listed) -> {
            if (year.isAbsent() || years.test(year.from())) {
                ages.addAll(listed);
            }
        });
        return listed(ages, grain::age);
    }

    /** Returns the ages of stocks, from the youngest to the oldest. */
    Span ageRange() {
        List<Span> ages = scales.hasCohorts() ? listed(scales.relativeCohorts, born -> grain.agesOf(born, 0)) : ages();
        int from = ages.stream().mapToInt(Span::from).min().orElse(0);
        int end = ages.stream().mapToInt(Span::end).max().orElse(Span.OPEN);
        return new Span(from, end == Span.OPEN ? Span.OPEN : end - from);
    }

    private static List<Span> listed(Set<Span> spans, UnaryOperator<Span> reading) {
        return spans.stream().filter(span -> !span.isAbsent()).map(reading).toList();
    }
}
