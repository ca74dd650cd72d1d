package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Source;
import org.sojourn.model.internal.geography.SexWords;
import org.sojourn.model.internal.geography.Stratum;

/**
 * Says what to write where a published table lacks a field. A column is offered only if its name is a slip of the field's,
 * or its values can be nothing else: one that is merely the least unlike may be another thing, or in another unit.
 */
record Advice(InputSpec spec, Headings headings, Source file, FirstRows sample) {

    /** Returns the advice for a table whose headers hold keys, if it looks so. */
    Optional<String> ifWide() {
        List<String> keys = new ArrayList<>(spec.shape().across());
        List<Integer> numbers = free().filter(sample::holdsNumbers).boxed().toList();
        List<String> tried = List.of("year", Stratum.SEX, "age");
        List<Caption> captions = numbers.stream()
                .map(column -> Caption.of(file.labels(column), tried))
                .toList();
        for (String key : tried) {
            long labels = captions.stream()
                    .map(caption -> caption.found().get(key))
                    .filter(label -> label != null && !Caption.isTotal(key, label))
                    .distinct()
                    .count();
            // One year heads a table of one column, but one sex or age may be the name of anything.
            boolean isAlone = key.equals("year")
                    && labels == 1
                    && captions.stream().allMatch(caption -> caption.found().containsKey(key));
            if ((labels > 1 || isAlone)
                    && !keys.contains(key)
                    && Headings.places(headings.of(key), file.header()).isEmpty()) {
                keys.add(key);
            }
        }
        return keys.size() == spec.shape().across().size()
                ? Optional.empty()
                : Optional.of("It looks wide, with a column for each " + String.join(" and ", keys) + ". " + write()
                        + "\n  across: " + Yaml.of(keys));
    }

    /** Returns the advice for a key, such as the year or the sex, that has no column under its name. */
    String forKey(Field field) {
        List<Integer> alike =
                free().filter(column -> holds(column, field)).boxed().toList();
        if (alike.size() == 1) {
            int column = alike.get(0);
            String name = file.header().get(column);
            String written =
                    Headings.places(name, file.header()).size() == 1 && !name.isEmpty() ? name : "#" + (column + 1);
            return "The column '" + written + "' has values such as '"
                    + sample.of(column).get(0) + "'. If those are "
                    + field.name() + ", set " + spec.key() + ".columns, beside the path:"
                    + Yaml.line("columns", spec.columns(), field.name(), written);
        }
        return "If a column has it under another name, set " + spec.key() + ".columns, beside the path:"
                + Yaml.line("columns", spec.columns(), field.name(), "NAME_IN_FILE")
                + "\nIf all rows have the same " + field.name() + ":"
                + Yaml.line("values", spec.shape().values(), field.name(), "VALUE");
    }

    private String write() {
        return "Write beside the path of " + spec.key() + ":";
    }

    private boolean holds(int column, Field field) {
        String name = file.header().get(column);
        if (field.name().equals(Stratum.SEX)) {
            return !sample.of(column).isEmpty()
                    && (SexWords.namesColumn(name) || all(column, Stratum.SEX, SexWords::isSex));
        }
        if (field.kind() == Field.Kind.AGE) {
            // Bare numbers may be codes, so some label must say more.
            return sample.mostly(column, label -> AgeLabels.parse(label) != null)
                    && sample.of(column).stream()
                            .anyMatch(label -> label.matches("(?s).*\\d.*")
                                    && !Signs.isValue(label)
                                    && AgeLabels.parse(label) != null);
        }
        return field.name().equals("year")
                && all(column, "year", YearLabels::isYear)
                && !name.matches("(?iu).*(birth|born|cohort|kohort|geb[ou]|f[öø]d|naiss|naci|source|revis|updat).*");
    }

    private boolean all(int column, String key, Predicate<String> isLabel) {
        return sample.mostly(column, isLabel)
                && sample.of(column).stream().allMatch(isLabel.or(label -> Caption.isTotal(key, label)));
    }

    private IntStream free() {
        return IntStream.range(0, file.header().size())
                .filter(column -> headings.sought().stream()
                        .noneMatch(name -> Headings.places(name, file.header()).contains(column)));
    }
}
