package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The {@code life_table} section.
 *
 * @param startAges the ages from which cohorts are followed, rising; at least one
 * @param radix the weight of each state that is named, at the first start age; empty for the default
 */
public record LifeTableSettings(List<Integer> startAges, Map<String, Double> radix) implements Serializable {
    private static final int MAX_AGE = 1000;
    private static final double MAX_WEIGHT = 1e15;

    static LifeTableSettings read(Section section) {
        section.only("start_ages", "radix");
        List<Integer> startAges = section.risingIntegers("start_ages", 0, MAX_AGE);
        Map<String, Double> radix = Map.of();
        if (section.has("radix")) {
            radix = section.section("radix").each((weights, name) -> weights.number(name, 0, MAX_WEIGHT));
            if (radix.values().stream().noneMatch(weight -> weight > 0)) {
                throw section.refusal("radix", "holds nobody. Give a live state a positive weight, or remove the key.");
            }
        }
        return new LifeTableSettings(startAges.isEmpty() ? List.of(0) : startAges, radix);
    }
}
