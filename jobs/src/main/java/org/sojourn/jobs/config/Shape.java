package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How the rows of a file become those of its table. Columns are named as in the file, or as {@code #2} for the second.
 *
 * @param across the keys that the headers of the left-over columns hold
 * @param where the values that a row must have, in each of these columns, to be kept
 * @param except the values that drop a row, in any of these columns
 * @param values the one value of each of these fields
 * @param recode the new label for each old one, by field
 * @param sumOver the unused columns whose rows add up
 */
public record Shape(
        List<String> across,
        Map<String, List<String>> where,
        Map<String, List<String>> except,
        Map<String, String> values,
        Map<String, Map<String, String>> recode,
        List<String> sumOver)
        implements Serializable {

    static Shape read(Section entry) {
        // An option that is not given leaves no trace in the manifest, whose fingerprints would otherwise change.
        return new Shape(
                entry.has("across") ? entry.texts("across") : List.of(),
                entry.has("where") ? entry.section("where").each(Shape::labels) : Map.of(),
                entry.has("except") ? entry.section("except").each(Shape::labels) : Map.of(),
                entry.has("values") ? entry.section("values").each(Section::text) : Map.of(),
                entry.has("recode")
                        ? entry.section("recode")
                                .each((fields, name) -> fields.section(name).each(Section::textOrEmpty))
                        : Map.of(),
                entry.has("sum_over") ? entry.texts("sum_over") : List.of());
    }

    private static List<String> labels(Section columns, String name) {
        List<String> labels = columns.textsOrEmpty(name);
        if (labels.isEmpty()) {
            throw columns.refusal(name, "lists no value. Give one or a list; [''] stands for an empty one.");
        }
        return labels;
    }
}
