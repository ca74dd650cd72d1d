package org.sojourn.jobs.input;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Levels;

/** What the tables under {@code regions} say of the labels in another table. */
record RegionLabels(Levels levels, Boundaries boundaries) {
    static final RegionLabels NONE = new RegionLabels(Levels.NONE, Boundaries.NONE);

    /** Returns those of a column's labels that are no regions, but units of a level that hold some of the others. */
    List<String> units(Collection<String> labels) {
        Set<String> units = new HashSet<>();
        labels.stream()
                .flatMap(label -> boundaries.meanings(label).stream())
                .flatMap(region -> Stream.ofNullable(levels.places().get(region)))
                .forEach(place -> place.within().forEach(unit -> units.add(unit.code())));
        return labels.stream()
                .filter(label -> !boundaries.knows(label))
                .filter(label -> units.contains(label)
                        || units.contains(Boundaries.lead(label).code()))
                .sorted()
                .toList();
    }
}
