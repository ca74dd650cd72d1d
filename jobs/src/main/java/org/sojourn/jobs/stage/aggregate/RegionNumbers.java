package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.sojourn.jobs.Refusal;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Region;

/**
 * Numbers today's regions in the order of their names, and finds the one that a register's code means on a day.
 *
 * <p>A code that has no single place on the map gets a number after those, and is refused only if someone is counted there.
 */
final class RegionNumbers implements Serializable {
    private final List<String> names = new ArrayList<>();
    private final Map<Integer, String> problems = new HashMap<>();

    /** For each code as it is written: the days on which its meaning changes, and its number before each and after the last. */
    private final int[][] turns;

    private final int[][] numbers;

    RegionNumbers(List<String> written, Boundaries map) {
        SortedSet<String> today = new TreeSet<>();
        written.forEach(label -> map.meanings(label).forEach(region -> today.add(region.code())));
        names.addAll(today);
        turns = new int[written.size()][];
        numbers = new int[written.size()][];
        for (int code = 0; code < turns.length; code++) {
            String label = written.get(code);
            NavigableSet<Integer> years = new TreeSet<>(map.turns(label));
            turns[code] = years.stream()
                    .mapToInt(year -> (int) LocalDate.of(year, 1, 1).toEpochDay())
                    .toArray();
            years.add(0);
            numbers[code] = years.stream()
                    .mapToInt(year -> number(label, map.today(label, year).keySet(), map, today.size()))
                    .toArray();
        }
    }

    int of(int code, int day) {
        int[] days = turns[code];
        int era = 0;
        while (era < days.length && day >= days[era]) {
            era++;
        }
        return numbers[code][era];
    }

    int size() {
        return names.size();
    }

    String name(int region) {
        return names.get(region);
    }

    void refuseIfOffMap(int region) {
        String problem = problems.get(region);
        if (problem != null) {
            throw Refusal.data("The register has persons in the region '" + name(region) + "', which " + problem);
        }
    }

    private int number(String label, Set<Region> today, Boundaries map, int sorted) {
        Optional<String> problem = today.size() > 1
                ? Optional.of("regions.changes shares among " + today + ", but a person cannot be split. Lead all the"
                        + " parts to one region; or give these persons the new codes, and remove those rows. If they have"
                        + " the new codes already, remove the rows, or give an entry_date from the split on.")
                : label.isEmpty() ? Optional.empty() : map.problem(label);
        if (problem.isEmpty()) {
            return Collections.binarySearch(
                    names.subList(0, sorted), today.iterator().next().code());
        }
        problems.put(names.size(), problem.get());
        names.add(label);
        return names.size() - 1;
    }
}
