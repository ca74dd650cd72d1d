package org.sojourn.model.internal.projection;

import java.io.Serializable;
import java.util.Map;
import java.util.NavigableMap;

/** A factor over the years: 1 before the first listed year, linear between two, and the last from there on. */
public record FactorPath(NavigableMap<Integer, Double> listed) implements Serializable {
    public double in(int year) {
        Map.Entry<Integer, Double> before = listed.floorEntry(year);
        Map.Entry<Integer, Double> after = listed.higherEntry(year);
        if (before == null || after == null) {
            return before == null ? 1 : before.getValue();
        }
        double share = (double) (year - before.getKey()) / (after.getKey() - before.getKey());
        return before.getValue() + share * (after.getValue() - before.getValue());
    }
}
