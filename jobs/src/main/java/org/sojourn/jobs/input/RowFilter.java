package org.sojourn.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;

/** The options {@code where} and {@code except} of one entry, and what its files have shown of the labels that they list. */
final class RowFilter {
    private static final int MAX_KEPT_LABELS = 20_000;
    private static final int MAX_SHOWN = 12;

    /** The labels of one column that keep a row, or that drop it. */
    record Condition(String name, List<String> labels, boolean keeps) implements Serializable {
        boolean passes(String label) {
            return labels.contains(label) == keeps;
        }
    }

    private final InputSpec spec;
    private final Map<Condition, Set<String>> seen = new LinkedHashMap<>();

    RowFilter(InputSpec spec) {
        this.spec = spec;
        spec.shape()
                .where()
                .forEach((name, labels) -> seen.put(new Condition(name, labels, true), new LinkedHashSet<>()));
        spec.shape()
                .except()
                .forEach((name, labels) -> seen.put(new Condition(name, labels, false), new LinkedHashSet<>()));
    }

    Set<Condition> conditions() {
        return seen.keySet();
    }

    /** Notes a label, and tells whether it passes. */
    boolean passes(Condition condition, String label) {
        Set<String> labels = seen.computeIfAbsent(condition, added -> new LinkedHashSet<>());
        if (labels.size() < MAX_KEPT_LABELS || condition.labels().contains(label)) {
            labels.add(label);
        }
        return condition.passes(label);
    }

    /** Warns that a filter passes by rows whose blank may stand for a label that it lists, unless it lists the blank. */
    void warnOfBlanks(String name, String file, Warnings warnings) {
        if (seen.keySet().stream()
                .noneMatch(one -> one.name().equals(name) && one.labels().contains(""))) {
            warnings.add(
                    new Warning(
                            Warning.Kind.BLANK_CODE,
                            spec.key() + " is filtered by '" + name
                                    + "', whose blanks are too irregular to be read as the label above",
                            "If that is what they mean, export the table with its labels in every row. If those rows are not wanted, write beside the path:"
                                    + Yaml.line("except", spec.shape().except(), name, List.of(""))),
                    file);
        }
    }

    boolean hasSeenAllThatItKeeps() {
        return seen.entrySet().stream()
                .allMatch(column -> !column.getKey().keeps()
                        || column.getValue().containsAll(column.getKey().labels()));
    }

    /** Refuses a label that is written otherwise in the file, or keeps nothing; warns of one that only some rows need. */
    void judge(String file, boolean isPersonal, Warnings warnings) {
        seen.forEach((condition, labels) -> {
            List<String> absent = new ArrayList<>(condition.labels());
            absent.removeAll(labels);
            String option = spec.key() + (condition.keeps() ? ".where." : ".except.") + condition.name();
            for (String label : labels.isEmpty() ? List.<String>of() : absent) {
                String fault = option + " lists '" + label + "', which no row of " + file + " has";
                Optional<String> alike = labels.stream()
                        .filter(other -> !condition.labels().contains(other) && isAlike(label, other))
                        .findFirst();
                if (alike.isPresent()) {
                    throw Refusal.data(fault + ". Write it as the file does: "
                            + (isPersonal
                                    ? "in the pattern " + Patterns.of(alike.get()) + ", and in its case"
                                    : Yaml.of(alike.get()))
                            + ".");
                }
                if (condition.keeps() && absent.size() == condition.labels().size()) {
                    throw Refusal.data(
                            fault + ". Correct it." + (isPersonal ? "" : " The column has " + listed(labels) + "."));
                }
                if (condition.keeps()) {
                    warnings.add(
                            new Warning(Warning.Kind.UNMATCHED_CODE, fault, "Correct it, or take it off the list."));
                }
            }
        });
    }

    /** Tells whether a label is another but for its case, its zeros or a name after it, as '0114 Upplands' has. */
    private static boolean isAlike(String written, String label) {
        return plain(label).equals(plain(written))
                || (!written.isEmpty() && label.startsWith(written + " ") && written.matches(".*\\d"));
    }

    private static String plain(String label) {
        return Names.folded(label).replaceAll("^0+(?=\\d)|\\.0$", "");
    }

    private static String listed(Set<String> labels) {
        return String.join(", ", labels.stream().limit(MAX_SHOWN).map(Yaml::of).toList())
                + (labels.size() > MAX_SHOWN ? " and more" : "");
    }
}
