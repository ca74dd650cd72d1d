package org.sojourn.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Source;
import org.sojourn.model.internal.geography.Stratum;

/** Finds the columns of a wide table that hold its number, and the keys that their headers give them. */
final class Across {
    /** The name under which options find the words of a header that are no key. */
    static final String HEADER = "header";

    private static final Pattern ASIDE = Pattern.compile("(?iU)\\(.*\\)|\\[.*]|\\b(prov|prel|revis)\\w*|\\b\\w\\b|\\W");
    private static final Pattern UNIT_OR_MONTH =
            Pattern.compile("(?i)%|000\\b|\\b(thousand|million|rate|per\\b|percent|jan|jun|jul|half|q\\d)");
    private static final Pattern OTHER_SEX =
            Pattern.compile("(?i)unknown|not stated|other|unk|u|x|divers|person(s|en|er)|people");
    private static final Pattern YEAR_END = Pattern.compile("(?i)31\\W{0,2}(12|de[csz])|dec\\w*\\W{1,2}31|year.end");
    private static final Pattern MID_YEAR = Pattern.compile("(?i)\\bmid|mean|average|medel|middel|durchschnitt");

    /**
     * A column of numbers.
     *
     * @param name its whole header
     * @param labels its label of each key, and then the rest of its header
     */
    record Column(int place, String name, List<String> labels) implements Serializable {
        List<String> keys() {
            return labels.subList(0, labels.size() - 1);
        }

        String rest() {
            return labels.get(labels.size() - 1);
        }
    }

    private final InputSpec spec;
    private final Source file;
    private final List<String> keys;
    private final FirstRows sample;
    private final Map<Integer, Caption> captions = new TreeMap<>();

    /** Looks at the columns that no field or option has taken. */
    Across(InputSpec spec, List<String> keys, Source file, FirstRows sample, IntPredicate isTaken) {
        this.spec = spec;
        this.file = file;
        this.keys = keys;
        this.sample = sample;
        IntStream.range(0, file.header().size())
                .filter(isTaken.negate())
                .forEach(column -> captions.put(column, Caption.of(file.labels(column), keys)));
        List<Caption> ofSexes = captions.values().stream()
                .filter(Caption::isOfOneSex)
                .map(caption -> new Caption(Map.of(), caption.rest()))
                .distinct()
                .sorted(Comparator.comparing(
                        caption -> -caption.rest().toString().length()))
                .toList();
        captions.replaceAll((column, caption) -> caption.isOfOneSex()
                ? caption
                : ofSexes.stream()
                        .flatMap(other -> caption.beside(other, Across::isOtherSex).stream())
                        .findFirst()
                        .orElse(caption));
    }

    static boolean holdsStocks(InputSpec spec) {
        return List.of("input.stocks", "projection.base").contains(spec.table());
    }

    private static boolean isOtherSex(String label) {
        return OTHER_SEX.matcher(label).matches() || (Caption.isTotal(Stratum.SEX, label) && !label.matches(".*\\d.*"));
    }

    /** Returns the columns of numbers, of which there may be none. */
    List<Column> columns() {
        List<Integer> keyed = where(column -> caption(column).isKeyed() && sample.holdsNumbers(column));
        // One known word, as a lone "Men", does not show where the numbers begin.
        boolean isKnown = keyed.size() > 1 || (!keyed.isEmpty() && keys.stream().anyMatch(Caption::isOfYears));
        int first = isKnown ? keyed.get(0) : afterKeyColumns();
        List<Integer> numbers = where(column -> sample.holdsNumbers(column)
                && (column >= first
                        || !caption(column).found().isEmpty()
                        || (!keys.equals(List.of(Stratum.SEX))
                                && Patterns.isNumber(file.header().get(column)))));
        // A year without a number in the first rows is one of them; the flags beside a year are not.
        List<Integer> all = where(column -> numbers.contains(column)
                || (caption(column).isKeyed()
                        && numbers.stream()
                                .noneMatch(other -> caption(other)
                                        .found()
                                        .equals(caption(column).found()))
                        && (column > first || caption(column).rest().stream().allMatch(String::isEmpty)))
                || (!isKnown
                        && !numbers.isEmpty()
                        && column >= first
                        && sample.of(column).isEmpty()
                        && !file.header().get(column).isEmpty()));
        return all.stream().map(column -> column(column, all)).toList();
    }

    /** Refuses those of the columns that the filters have left whose headers do not say what they hold. */
    void check(List<Column> columns, boolean isRestNamed) {
        Map<List<String>, Column> seen = new HashMap<>();
        for (Column column : columns) {
            for (int k = 0; k < keys.size(); k++) {
                checkLabel(column, keys.get(k), column.labels().get(k), columns);
            }
            checkDay(column);
            Column twin = seen.put(isRestNamed ? column.labels() : column.keys(), column);
            Column first = columns.get(0);
            if (twin != null || (!isRestNamed && !essence(column).equals(essence(first)))) {
                throw unlike(twin == null ? first : twin, column);
            }
        }
    }

    /** Returns the first of the left-over columns of numbers that stand to the right of the table's other keys. */
    private int afterKeyColumns() {
        List<Integer> numbers = where(sample::holdsNumbers);
        int column = numbers.isEmpty() ? 0 : numbers.get(numbers.size() - 1);
        while (captions.containsKey(column - 1)) {
            column--;
        }
        return column;
    }

    /** Gives the keys that have no known form the rows of the header that differ among the columns, or their words. */
    private Column column(int place, List<Integer> all) {
        Caption caption = caption(place);
        List<String> open =
                keys.stream().filter(key -> !caption.found().containsKey(key)).toList();
        List<String> parts = new ArrayList<>();
        List<String> common = new ArrayList<>();
        for (String part : caption.rest()) {
            boolean isCommon = all.size() > 1
                    && all.stream().allMatch(other -> caption(other).rest().contains(part));
            if (!part.isEmpty()) {
                (isCommon ? common : parts).add(part);
            }
        }
        while (parts.size() < open.size()
                && !common.isEmpty()
                && (parts.size() != 1 || !parts.get(0).contains(" "))) {
            parts.add(0, common.remove(common.size() - 1));
        }
        if (parts.size() == 1 && open.size() > 1) {
            parts = new ArrayList<>(Arrays.asList(parts.get(0).split("[\\s_]+", open.size())));
        }
        Map<String, String> labels = new HashMap<>(caption.found());
        for (int k = open.size() - 1; k >= 0; k--) {
            labels.put(open.get(k), parts.isEmpty() ? "" : parts.remove(parts.size() - 1));
        }
        common.addAll(parts);
        String name = file.header().get(place);
        if (keys.size() == 1 && isListed(keys.get(0), name)) {
            labels.put(keys.get(0), name);
        }
        List<String> listed = new ArrayList<>(keys.stream().map(labels::get).toList());
        listed.add(String.join(" ", common));
        return new Column(place, name, listed);
    }

    /** Tells whether an option lists a label of a key. It may list a whole header. */
    private boolean isListed(String key, String label) {
        return isRecoded(key, label)
                || Stream.of(spec.shape().where(), spec.shape().except())
                        .flatMap(option -> option.entrySet().stream())
                        .anyMatch(labels -> Names.folded(labels.getKey()).equals(key)
                                && labels.getValue().contains(label));
    }

    private boolean isRecoded(String key, String label) {
        return spec.shape().recode().entrySet().stream()
                .anyMatch(field -> Names.folded(field.getKey()).equals(key)
                        && field.getValue().containsKey(label));
    }

    private void checkLabel(Column column, String key, String label, List<Column> columns) {
        if (isRecoded(key, label)
                || Caption.isTotal(key, label)
                || caption(column.place()).found().containsKey(key)) {
            return;
        }
        boolean isStray = key.equals(Stratum.SEX)
                ? !OTHER_SEX.matcher(label).matches()
                        && columns.stream()
                                        .filter(other ->
                                                caption(other.place()).found().containsKey(key))
                                        .count()
                                > 1
                : Caption.isOfYears(key) && !YearLabels.isYear(label);
        if (label.isEmpty() || isStray) {
            throw Refusal.data(file.name() + ", column " + shown(column) + " holds numbers, but its header has no "
                    + key
                    + " that can be read. If it is no part of the table, write beside the path of " + spec.key() + ":"
                    + Yaml.line("except", spec.shape().except(), key, List.of(label))
                    + "\nIf it is one, say which " + key + " it is, as in recode: {" + key + ": {" + Yaml.of(label)
                    + ": " + (Caption.isOfYears(key) ? "YEAR" : "CODE") + "}}.");
        }
    }

    /** The words beside a year may say that a stock is not of 1 January. */
    private void checkDay(Column column) {
        if (spec.asOf() != null || !holdsStocks(spec)) {
            return;
        }
        String start = file.name() + ", column " + shown(column) + " seems to count the population ";
        if (YEAR_END.matcher(column.rest()).find()) {
            throw Refusal.data(start + "on 31 December. If it does, write beside the path of " + spec.key()
                    + ":\n  as_of: year-end\nIf it is that of 1 January, write as_of: year-start.");
        }
        if (MID_YEAR.matcher(column.rest()).find()) {
            throw Refusal.data(start + "in the middle of a year, or its mean. That is no stock, but it can serve as"
                    + " input.exposures. If it is that of 1 January after all, write as_of: year-start.");
        }
    }

    private Refusal unlike(Column one, Column other) {
        String start = file.name() + " has the columns " + shown(one) + " and " + shown(other) + ", ";
        if (one.rest().equals(other.rest())) {
            return Refusal.data(start + "whose headers are the same, so one would be added to the other. Export the"
                    + " table with one of them, or with the row of the header that tells them apart.");
        }
        Optional<String> known = Stream.of("year", Stratum.SEX)
                .filter(key -> !keys.contains(key)
                        && Caption.of(List.of(one.rest(), other.rest()), List.of(key))
                                .isKeyed())
                .findFirst();
        List<String> more = new ArrayList<>(keys);
        more.add(known.orElse("KEY"));
        return Refusal.data(start + "whose headers say more than the " + String.join(" and ", keys) + ". "
                + (known.isPresent()
                        ? "Write for " + spec.key() + ":\n  across: " + Yaml.of(more)
                        : "If the rest is a key, such as a region, add it: across: " + Yaml.of(more)
                                + ". If they count different things, keep those that " + spec.key()
                                + " is to hold, with " + Yaml.of(one.rest()) + " or " + Yaml.of(other.rest())
                                + " for WORDS:"
                                + Yaml.line("where", spec.shape().where(), HEADER, List.of("WORDS"))));
    }

    /** Returns the rest of a header without asides, such as "(provisional)". A unit or a part of the year is none. */
    private static String essence(Column column) {
        return ASIDE.matcher(column.rest())
                .replaceAll(aside -> UNIT_OR_MONTH.matcher(aside.group()).find() ? "$0" : "");
    }

    private static String shown(Column column) {
        return "'" + StringUtils.defaultIfEmpty(column.name(), "#" + (column.place() + 1)) + "'";
    }

    private Caption caption(int column) {
        return Objects.requireNonNull(captions.get(column));
    }

    private List<Integer> where(IntPredicate test) {
        return captions.keySet().stream().filter(test::test).toList();
    }
}
