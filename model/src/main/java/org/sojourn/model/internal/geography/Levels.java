package org.sojourn.model.internal.geography;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sojourn.model.internal.counts.ImpossibleCounts;

/**
 * Today's map: the regions, and the larger ones that each lies in. Levels need not nest, as counties and labour markets
 * do not.
 *
 * @param columns the names of the levels, such as county
 * @param places what is known of each region
 */
public record Levels(List<String> columns, SortedMap<Region, Place> places) implements Serializable {
    /** Ends the name of a column that names the units of a level, as county_name does. */
    private static final String NAMES = "_name";

    /** The map of a run that lists no regions. */
    public static final Levels NONE = new Levels(List.of(), new TreeMap<>());

    /**
     * One region.
     *
     * @param name empty if it has none
     * @param within where it lies at each level, in the order of the columns
     */
    public record Place(String name, List<Region> within) implements Serializable {}

    /** Returns where a listed region lies at a level. */
    public Region at(String level, Region region) {
        Place place = places.get(region);
        if (place == null) {
            throw new ImpossibleCounts(
                    "The stored counts have the region '" + region
                            + "', which regions.levels does not list. Add it there; or, if it is an earlier code, add it to regions.changes and run all the stages again.");
        }
        return place.within().get(columns.indexOf(level));
    }

    /** Returns the map on which the units of a level are the regions. It keeps the levels that hold those whole. */
    public Levels from(String level) {
        List<String> above = columns.stream()
                .filter(other -> !other.equals(level) && nests(level, other))
                .toList();
        SortedMap<Region, Place> units = new TreeMap<>();
        for (Region region : places.keySet()) {
            List<Region> within = above.stream().map(other -> at(other, region)).toList();
            String name =
                    columns.contains(level + NAMES) ? at(level + NAMES, region).code() : "";
            units.put(at(level, region), new Place(name, within));
        }
        return new Levels(above, units);
    }

    /** Returns the levels that a region leans on, upwards: the finest, and then each time the finest that holds the last. */
    public List<String> chain() {
        List<String> chain = new ArrayList<>();
        List<String> finestFirst = new ArrayList<>(columns);
        finestFirst.removeIf(column -> columns.stream().anyMatch(level -> column.equals(level + NAMES)));
        // A column such as an area, in which few regions agree, would crowd out the true levels.
        finestFirst.removeIf(column -> 10 * size(column) > 9 * places.size());
        finestFirst.sort(Comparator.comparing(level -> -size(level)));
        int below = places.size();
        for (String level : finestFirst) {
            if (size(level) > 1
                    && size(level) < below
                    && (chain.isEmpty() || nests(chain.get(chain.size() - 1), level))) {
                chain.add(level);
                below = size(level);
            }
        }
        return chain;
    }

    /** Tells whether every unit of one level lies in a single unit of another. */
    public boolean nests(String lower, String upper) {
        Map<Region, Region> holders = new HashMap<>();
        return places.keySet().stream()
                .allMatch(region -> holders.computeIfAbsent(at(lower, region), first -> at(upper, region))
                        .equals(at(upper, region)));
    }

    /** Returns how many units a level has. */
    public int size(String level) {
        Set<Region> units = new HashSet<>();
        places.keySet().forEach(region -> units.add(at(level, region)));
        return units.size();
    }
}
