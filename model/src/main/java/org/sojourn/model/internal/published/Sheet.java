package org.sojourn.model.internal.published;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.model.internal.estimation.Grain;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;

/**
 * One published table in sums.
 *
 * @param grain the widths of the rows that do not state them
 */
public record Sheet(Content content, String file, Totals totals, Grain grain) {
    /** What a table counts. */
    public enum Content {
        FLOWS,
        STOCKS,
        EXPOSURES,
        BIRTHS
    }

    /** Returns the years in which a stratum lacks the rows of some ages that its two nearest years have. */
    List<Integer> yearsInPart(Stratum stratum) {
        Totals.Part part = totals.strata.get(stratum);
        return part == null ? List.of() : yearsInPart(part.listed);
    }

    static List<Integer> yearsInPart(Map<Integer, ListedAges> listed) {
        List<Map.Entry<Integer, ListedAges>> all = List.copyOf(new TreeMap<>(listed).entrySet());
        List<Integer> inPart = new ArrayList<>();
        for (int k = 0; all.size() > 2 && k < all.size(); k++) {
            int one = k == 0 ? 2 : k - 1;
            int other = k == all.size() - 1 ? k - 2 : k + 1;
            if (all.get(k)
                    .getValue()
                    .isPartOf(all.get(one).getValue(), all.get(other).getValue())) {
                inPart.add(all.get(k).getKey());
            }
        }
        return inPart;
    }

    /** Returns the years of a stratum's rows that start in a year; for a stock, that year alone. */
    Span years(Totals.Part part, int from) {
        return new Span(from, content == Content.STOCKS ? 1 : part.widths.getOrDefault(from, grain.yearWidth()));
    }
}
