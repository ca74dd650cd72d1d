package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Source;
import org.sojourn.model.internal.geography.SexWords;
import org.sojourn.model.internal.geography.Stratum;

/**
 * Says what to write where a published table lacks a field. A column is offered only if its name is a slip of the field's,
 * or its values can be nothing else: one that is merely the least unlike may be another thing, or in another unit.
 */
record Advice(InputSpec spec, Headings headings, Source file, FirstRows sample) {
    private static final int MOST_SEXES = 5;
    private static final int FEW_AGES = 5;
    private static final int MANY_AGES = 30;
    private static final Pattern OTHER_YEARS =
            Pattern.compile("(?iu)birth|born|cohort|kohort|geb[ou]|f[öø]d|naiss|naci|source|revis|updat|arriv|migra");

    /** Returns the advice for a table whose headers hold keys, if it looks so. */
    Optional<String> ifWide() {
        List<String> keys = new ArrayList<>(spec.shape().across());
        List<Integer> numbers = free().filter(sample::holdsNumbers).boxed().toList();
        List<String> tried = List.of("year", Stratum.SEX, "age");
        List<Caption> captions = numbers.stream()
                .map(column -> Caption.of(file.labels(column), tried))
                .toList();
        for (String key : tried) {
            List<String> labels = captions.stream()
                    .map(caption -> caption.found().get(key))
                    .filter(label -> label != null && !Caption.isTotal(key, label))
                    .distinct()
                    .toList();
            // One year heads a table of one column, but one sex or age may be the name of anything.
            boolean isAlone = key.equals("year")
                    && labels.size() == 1
                    && captions.stream().allMatch(caption -> caption.found().containsKey(key));
            // Bare numbers may as well be months, orders of birth or the codes of regions.
            boolean mayBeCodes = key.equals("age")
                    && labels.stream().allMatch(label -> label.matches("\\d+"))
                    && labels.size() < (labels.contains("0") ? FEW_AGES : MANY_AGES);
            if ((labels.size() > 1 || isAlone)
                    && !mayBeCodes
                    && !keys.contains(key)
                    && free().noneMatch(column -> holds(column, key)
                            && !Caption.of(file.labels(column), tried).found().containsKey(key))
                    && Headings.places(headings.of(key), file.header()).isEmpty()) {
                keys.add(key);
            }
        }
        return keys.size() == spec.shape().across().size()
                ? Optional.empty()
                : Optional.of("It looks wide, with a column for each " + String.join(" and ", keys) + ". "
                        + ifYearEnd(
                                captions.stream().map(caption -> caption.found().get("year")))
                        + "Write beside the path of " + spec.key() + ":\n  across: " + Yaml.of(keys));
    }

    /** Returns the advice for a key, such as the year or the sex, that has no column under its name. */
    String forKey(Field field) {
        List<Integer> alike =
                free().filter(column -> holds(column, field.name())).boxed().toList();
        if (alike.size() == 1) {
            int column = alike.get(0);
            String name = file.header().get(column);
            String written =
                    Headings.places(name, file.header()).size() == 1 && !name.isEmpty() ? name : "#" + (column + 1);
            return "The column '" + written + "' has values such as '"
                    + sample.of(column).get(0) + "'. "
                    + ifYearEnd(field.isYear() ? sample.of(column).stream() : Stream.empty())
                    + "If the column gives the " + field.name() + ", set " + spec.key() + ".columns, beside the path:"
                    + Yaml.line("columns", spec.columns(), field.name(), written);
        }
        boolean mayBeWide = spec.shape().across().isEmpty()
                && Headings.withStandIn(headings.amount())
                        .allMatch(amount -> Headings.places(headings.of(amount), file.header())
                                .isEmpty())
                && free().filter(sample::holdsNumbers).count() > 1;
        return "If a column has it under another name, set " + spec.key() + ".columns, beside the path:"
                + Yaml.line("columns", spec.columns(), field.name(), "NAME_IN_FILE")
                + (mayBeWide
                        ? "\nIf the table has a column of numbers for each " + field.name() + ":\n  across: "
                                + field.name()
                        : "")
                + (field.kind() == Field.Kind.AGE
                        ? ""
                        : "\nIf all rows are of one " + field.name() + ", written as in the other tables:"
                                + Yaml.line("values", spec.shape().values(), field.name(), "VALUE"));
    }

    /** Returns the advice for a table whose number has no column under its name. Only its user knows the units. */
    String forAmount(Field field) {
        String unit = switch (field.name()) {
            case "rate" -> "events per person-year, not probabilities such as qx; for rates per 1,000, add per: 1000";
            case "person_years" ->
                "years lived, or a mean or mid-year population; for thousands, add times: 1000; a population at the turn of the year belongs in input.stocks";
            default -> "numbers of persons or events, not rates or shares; for thousands, add times: 1000";
        };
        return "The column must hold " + unit + ". Give its name in " + spec.key() + ".columns, beside the path:"
                + Yaml.line("columns", spec.columns(), field.name(), "NAME_IN_FILE");
    }

    /** Tells whether a column under some name may give the years of a table, as years of birth do not. */
    static boolean mayNameYears(String name) {
        return !OTHER_YEARS.matcher(name).find();
    }

    static boolean isYear(String label) {
        return label.matches(".*\\d{4}.*") && YearLabels.isYear(label);
    }

    /** Nothing in a plain year shows the day of a stock. */
    private String ifYearEnd(Stream<@Nullable String> years) {
        return spec.asOf() == null
                        && Across.holdsStocks(spec)
                        && years.anyMatch(year -> year != null && year.matches("\\d{4}"))
                ? "A plain year is read as 1 January; if the office counts on 31 December, also add as_of: year-end. "
                : "";
    }

    private boolean holds(int column, String key) {
        String name = file.header().get(column);
        if (key.equals(Stratum.SEX)) {
            return !sample.of(column).isEmpty()
                    && ((SexWords.namesColumn(name)
                                    && sample.of(column).stream().distinct().count() <= MOST_SEXES
                                    && sample.of(column).stream()
                                            .noneMatch(label -> label.matches("\\d+[.,]0*[1-9]\\d*")))
                            || all(column, Stratum.SEX, SexWords::isSex));
        }
        if (key.equals("age")) {
            // Bare numbers may be codes, so some label must say more.
            return sample.mostly(column, label -> AgeLabels.parse(label) != null)
                    && sample.of(column).stream()
                            .anyMatch(label -> label.matches("(?s).*\\d.*")
                                    && !DecimalMark.isValue(label)
                                    && AgeLabels.parse(label) != null);
        }
        return key.equals("year") && all(column, "year", Advice::isYear) && mayNameYears(name);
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
