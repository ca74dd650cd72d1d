package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.input.YearLabels.Label;
import org.sojourn.jobs.input.YearLabels.Part;
import org.sojourn.model.internal.estimation.Span;

/** The labels in one entry's column of years or cohorts, judged together: no year may come twice, nor by halves. */
final class YearEvidence {
    private static final int MAX_SHOWN = 3;

    private record Seen(String text, Label label, Function<String, Refusal> refusal) {}

    private final InputSpec spec;
    private final Layout.Slot slot;
    private final YearRule rule;
    private final Map<String, Seen> labels = new LinkedHashMap<>();
    private boolean hasWords;

    YearEvidence(InputSpec spec, Layout.Slot slot) {
        this.spec = spec;
        this.slot = slot;
        rule = YearRule.of(spec, slot.field());
    }

    void add(Records records, int f) {
        Label label = records.label(f);
        if (label != null) {
            String text = records.lenientText(f);
            boolean isNumber = label.part() == Part.WHOLE && text.matches("[\\d.,\\p{Z}]+");
            hasWords |= !isNumber;
            labels.computeIfAbsent(
                    isNumber ? Integer.toString(label.year()) : text,
                    added -> new Seen(text, label, records.laterRefusal(f)));
        }
    }

    /** Tells whether all the rows must be seen, as they need not be where the years are plain numbers. */
    boolean isOpen() {
        return hasWords;
    }

    /** Refuses labels that will not do, and returns what a user should know of how the others are read. */
    List<String> settle() {
        List<Seen> taken = matching(label -> rule.problem(label) == null);
        List<Seen> passed = matching(rule::passesOver);
        for (Seen seen : labels.values()) {
            String problem = rule.problem(seen.label);
            if (problem != null && (taken.isEmpty() || !rule.passesOver(seen.label))) {
                throw seen.refusal.apply(problem + keeping(Part.WHOLE, " To read its whole years alone, write:"));
            }
        }
        if (rule.use() != YearRule.Use.RATES && rule.use() != YearRule.Use.BOUNDS) {
            refuseOverlaps(taken);
        }
        List<String> lines = new ArrayList<>();
        taken.stream()
                .filter(seen -> rule.use() == YearRule.Use.STOCKS
                        && (seen.label.part() == Part.FIRST_PERIOD
                                || rule.years(seen.label).from() != seen.label.year()))
                .findFirst()
                .ifPresent(seen -> lines.add("the persons of '" + seen.text + "' are those of 1 January "
                        + rule.years(seen.label).from() + ", and so on"));
        if (!passed.isEmpty()) {
            lines.add("rows from within a year are passed over: " + some(passed));
        }
        List<Seen> changes = matching(label -> label.part() == Part.AFTER_CHANGE);
        if (!changes.isEmpty()) {
            lines.add("the territory changes, and the year starts with the persons of " + some(changes));
        }
        return lines;
    }

    /** The two sides of a change may share a year, and so may one of them and a stratum that had no change. */
    private void refuseOverlaps(List<Seen> taken) {
        Map<Integer, Seen> byYear = new HashMap<>();
        for (Seen seen : taken) {
            Span years = rule.years(seen.label);
            boolean isSide = seen.label.part() == Part.BEFORE_CHANGE || seen.label.part() == Part.AFTER_CHANGE;
            for (int year = years.from(); !isSide && year < years.from() + seen.label.years(); year++) {
                Seen other = byYear.put(year, seen);
                if (other != null) {
                    String kept = other.label.part() == seen.label.part()
                            ? "leave one out with 'except'."
                            : keeping(other.label.part(), "keep one kind, as with:");
                    throw seen.refusal.apply("and '" + other.text + "' both give the "
                            + slot.field().name() + " " + year
                            + ", so it would count twice. If they are of different strata, give each an entry of its own; else "
                            + kept);
                }
            }
        }
    }

    /** Returns the option that keeps the labels of one kind, if there are any. */
    private String keeping(Part part, String start) {
        List<String> kept =
                matching(label -> label.part() == part).stream().map(Seen::text).toList();
        return kept.isEmpty() ? "" : start + Yaml.line("where", spec.shape().where(), slot.heading(), kept);
    }

    private List<Seen> matching(Predicate<Label> wanted) {
        return labels.values().stream().filter(seen -> wanted.test(seen.label)).toList();
    }

    private static String some(List<Seen> all) {
        List<String> first = all.stream().limit(MAX_SHOWN).map(Seen::text).toList();
        return String.join(", ", first) + (all.size() > MAX_SHOWN ? " and " + (all.size() - MAX_SHOWN) + " more" : "");
    }
}
