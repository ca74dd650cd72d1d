package org.sojourn.jobs.stage.project;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.project.Result.Digest;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.ProjectionTables;
import org.sojourn.jobs.table.ProjectionTables.GrandTotal;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Moments;

/**
 * The totals over the sexes and over all strata. Mothers and sons come with their covariance; other strata are taken as
 * independent.
 */
final class Overall {
    private record Sum(Moments moments, Status status) {
        Sum plus(Sum other) {
            return new Sum(moments.plus(other.moments), status.or(other.status));
        }
    }

    private final Stratum whole;
    private final SortedMap<Stratum, Map<String, Map<Integer, Sum>>> totals = new TreeMap<>();

    /** The digests come in the order of their strata, which fixes that of the sums. */
    Overall(List<Digest> digests, Setting setting) {
        whole = Stratum.everyone(setting.config().by());
        List<Integer> years = setting.projection().years();
        for (Digest digest : digests) {
            TreeSet<Stratum> sums = new TreeSet<>(List.of(whole));
            if (setting.config().hasSexes()) {
                sums.add(digest.stratum().ofSex(null));
            }
            for (Stratum sum : sums) {
                Map<Integer, Sum> byYear = totals.computeIfAbsent(sum, added -> new TreeMap<>())
                        .computeIfAbsent(digest.scenario(), added -> new TreeMap<>());
                for (int k = 0; k < years.size(); k++) {
                    Moments own = digest.together().isEmpty()
                            ? new Moments(0, 0, 0)
                            : digest.together().get(k);
                    byYear.merge(years.get(k), new Sum(own, digest.statuses().get(k)), Sum::plus);
                }
            }
        }
    }

    Moments whole(String scenario, int year) {
        Map<Integer, Sum> byYear = Objects.requireNonNull(totals.get(whole)).get(scenario);
        return Objects.requireNonNull(Objects.requireNonNull(byYear).get(year)).moments();
    }

    void write(StageRun run) throws IOException {
        try (Sink sink = run.destination(List.of(ProjectionTables.OVERALL)).open()) {
            totals.forEach((stratum, scenarios) ->
                    scenarios.forEach((scenario, years) -> years.forEach((year, total) -> {
                        sink.add(
                                ProjectionTables.OVERALL,
                                stratum,
                                new GrandTotal(scenario, year, total.moments(), total.status()));
                    })));
            run.accept(List.of(ProjectionTables.OVERALL), List.of(sink.finish()));
        }
    }
}
