package org.sojourn.jobs.stage.counts;

import java.util.List;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.model.internal.estimation.Grain;
import org.sojourn.model.internal.estimation.Scales;
import org.sojourn.model.internal.estimation.Span;

/** One published table, with what it lists and how wide its bare numbers are. */
record PublishedTable(InputTable input, Scales scales, Grain grain) {
    String file() {
        return Storage.shown(input.spec().path());
    }

    List<Span> years() {
        return scales.years.stream()
                .filter(span -> !span.isAbsent())
                .map(grain::year)
                .toList();
    }

    List<Span> cohorts() {
        return scales.cohorts.stream()
                .filter(span -> !span.isAbsent())
                .map(grain::cohort)
                .toList();
    }

    /** Returns the ages of stocks, from the youngest to the oldest. */
    Span ageRange() {
        List<Span> ages = scales.hasCohorts()
                ? scales.relativeCohorts.stream()
                        .map(cohorts -> grain.agesOf(cohorts, 0))
                        .toList()
                : ages();
        int from = ages.stream().mapToInt(Span::from).min().orElse(0);
        int end = ages.stream().mapToInt(Span::end).max().orElse(Span.OPEN);
        return new Span(from, end == Span.OPEN ? Span.OPEN : end - from);
    }

    List<Span> ages() {
        return scales.ages.stream()
                .filter(span -> !span.isAbsent())
                .map(grain::age)
                .toList();
    }
}
