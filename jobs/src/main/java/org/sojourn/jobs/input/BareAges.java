package org.sojourn.jobs.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.internal.estimation.Grain;
import org.sojourn.model.internal.estimation.Scales;

/**
 * Says how wide bare ages are where a table's {@link Grain} cannot: in each entry of a list, and in a year or a transition
 * that goes by five years among others that do not.
 */
record BareAges(RowSample sample, CellDesign cells, boolean isListed) {
    /** Returns the width of each age, by the hash of the rows' year and states. */
    Map<Long, Map<Integer, Integer>> widths() {
        InputEntry entry = sample.entry;
        Map<Long, Map<Integer, Integer>> widths = new HashMap<>();
        boolean mayBeTriangles = entry.has(CountSchema.COHORT) && entry.has(CountSchema.YEAR);
        if (mayBeTriangles || entry.hasRates() || !entry.spec().table().startsWith("input.")) {
            return widths;
        }
        Scales all = scales(sample.ages());
        Map<Integer, Integer> ofEntry = widths(all);
        boolean hasSingleAges = Grain.areMostlySingle(all);
        sample.agesByKind.forEach((kind, labels) -> {
            Scales own = scales(labels);
            if (hasSingleAges && Grain.goByFiveYears(own)) {
                widths.put(kind, widths(own));
            } else if (isListed) {
                widths.put(kind, ofEntry);
            }
        });
        return widths;
    }

    private Map<Integer, Integer> widths(Scales listing) {
        boolean isAtRisk = List.of("input.stocks", "input.exposures")
                .contains(sample.entry.spec().table());
        Map<Integer, Integer> widths =
                new HashMap<>(isAtRisk ? Grain.populationAges(listing, cells) : Grain.eventAges(listing));
        Scales.starts(listing.ages).forEach(age -> widths.putIfAbsent(age, 1));
        return widths;
    }

    private static Scales scales(Set<AgeLabels.Label> labels) {
        Scales scales = new Scales();
        labels.forEach(label -> scales.ages.add(label.ages()));
        return scales;
    }
}
