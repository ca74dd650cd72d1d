package org.sojourn.jobs.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.Names;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Region;

/**
 * The {@code totals} section.
 *
 * @param listed the totals, in the order of the file
 * @param given the whole configuration as it was written, from which that of each total is derived
 */
public record TotalSettings(List<Total> listed, Path file, ObjectNode given) implements Serializable {
    /** What may be the name of a total, and so of a folder on any file system. */
    public static final String NAME = "[\\p{L}\\p{N}][\\p{L}\\p{N}_-]{0,63}";

    private static final String KEY = "totals";

    public Optional<Total> find(String name) {
        return listed.stream().filter(total -> total.name().equals(name)).findFirst();
    }

    /** Refuses a level that the map lacks, or that could as well be a column of {@code by}. */
    public void check(Config whole, Levels levels) {
        for (Total total : listed) {
            String level = total.level();
            if (level != null && !levels.columns().contains(level)) {
                List<String> known = Stream.concat(whole.by().stream(), levels.columns().stream())
                        .toList();
                throw whole.refusal(
                        KEY + "." + total.name(),
                        "lists '" + level + "', which is neither in 'by' nor a column of regions.levels. "
                                + Names.suggestion(level, known) + " It may list " + String.join(", ", known) + ".");
            }
        }
    }

    /** Returns the configuration of each total, every one before those that are coarser. */
    public List<TotalConfig> derive(Config whole, Levels levels) {
        check(whole, levels);
        Comparator<Total> coarsestFirst = Comparator.<Total>comparingInt(
                        total -> total.columns().size())
                .thenComparing(total -> total.level() == null ? Integer.MAX_VALUE : levels.size(total.level()));
        return listed.stream()
                .sorted(coarsestFirst.reversed())
                .map(total -> new TotalConfig(whole, total, levels))
                .toList();
    }

    static TotalSettings read(Section root, Study study) {
        List<Total> listed = new ArrayList<>();
        if (root.has(KEY) && !root.given().get(KEY).equals(root.resolved().objectNode())) {
            Section section = root.section(KEY);
            if (study.input().isRates()) {
                throw root.refusal(
                        KEY,
                        "adds up counts, but the input is rates, which do not say how many persons they stand for."
                                + " Give the counts, or remove this key.");
            }
            Set<String> folders = new HashSet<>();
            for (String name : section.keys()) {
                if (!name.matches(NAME)) {
                    throw section.refusal(
                            name,
                            "cannot be the name of a folder. Use up to 64 letters, digits, - and _, and begin with a"
                                    + " letter or a digit.");
                }
                if (!folders.add(name.toLowerCase(Locale.ROOT))) {
                    throw section.refusal(
                            name,
                            "differs from another total by case alone, so on some disks they would share a folder."
                                    + " Rename one.");
                }
                listed.add(total(
                        section, name, study.by(), root.given().path("regions").hasNonNull("levels")));
            }
        }
        return new TotalSettings(listed, root.file(), (ObjectNode) root.given());
    }

    private static Total total(Section section, String name, List<String> by, boolean hasLevels) {
        if (!section.has(name) || section.isMapping(name)) {
            throw section.refusal(name, "must list the columns that it keeps, as in [sex]; write [] for everyone.");
        }
        List<String> columns = new ArrayList<>();
        List<String> places = new ArrayList<>();
        for (String written : section.texts(name)) {
            String folded = Names.folded(written);
            String column = by.stream()
                    .filter(known -> Names.folded(known).equals(folded))
                    .findFirst()
                    .orElse(folded);
            if (columns.contains(column)) {
                throw section.refusal(name, "lists '" + written + "' twice. List it once.");
            }
            if (!by.contains(column) && !hasLevels) {
                throw section.refusal(
                        name,
                        "lists '" + written + "', which is not in 'by'. "
                                + (by.isEmpty() ? "" : Names.suggestion(written, by) + " ")
                                + "Add it there or, if it groups the regions, give it as a column of regions.levels.");
            }
            if (!by.contains(column) || column.equals(Region.COLUMN)) {
                places.add(column);
            }
            columns.add(column);
        }
        if (places.size() > 1) {
            throw section.refusal(
                    name,
                    "lists " + String.join(" and ", places) + ", but beside the other columns of 'by' ("
                            + String.join(", ", by) + ") a total has the region or one level at most. Correct the"
                            + " names, or make a total for each.");
        }
        return new Total(
                name,
                List.copyOf(columns),
                places.stream().filter(place -> !by.contains(place)).findFirst().orElse(null));
    }
}
