package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Encoding;

/**
 * The names under which a table's fields are sought: their own, or those that the key {@code columns} gives. A field that
 * {@code values} or {@code across} gives needs no column.
 */
final class Headings {
    private static final Pattern IGNORED = Pattern.compile("(?U)^#|[\\s_.-]");

    /** The columns that {@code columns} may name although a run does not read them, so that runs can share a mapping. */
    private static final Map<String, List<String>> UNREAD = Map.of("input.persons", List.of("state_since"));

    /** The headings that name another unit of time than the field's, as {@link #bare} gives them. */
    private static final Map<String, Pattern> OTHER_UNITS = Map.of(
            "person_years",
                    Pattern.compile(
                            "(?!.*(year|\\d)).*(days|dager|dagar|dagen|personentage|jours|weeks|months).*|tage|dage"),
            "person_days", Pattern.compile("(?!.*(day|\\d)).*(years|weeks|months).*"));

    private final InputSpec spec;
    private final List<Field> fields;
    private final Map<String, String> renamed = new LinkedHashMap<>();
    private final Set<String> sought = new LinkedHashSet<>();
    private final Set<String> wanted = new LinkedHashSet<>();

    Headings(InputSpec spec, List<Field> fields) {
        this.spec = spec;
        this.fields = fields;
        Set<String> known = new LinkedHashSet<>();
        List<Field> all = fields.stream().flatMap(Headings::withStandIn).toList();
        all.forEach(field -> known.add(Names.folded(field.name())));
        known.addAll(List.of("sex", "region"));
        known.addAll(UNREAD.getOrDefault(spec.table(), List.of()));
        spec.columns().forEach((name, heading) -> {
            if (!known.contains(Names.folded(name))) {
                throw Refusal.usage(spec.key() + ".columns." + name + " is not a column of this table. "
                        + Names.suggestion(name, known) + " Write the manual's name first and the file's second, as in"
                        + " {" + fields.get(0).name() + ": NAME_IN_FILE}. The columns are " + String.join(", ", known)
                        + ".");
            }
            refuseOtherUnit(Names.folded(name), heading);
            renamed.put(Names.folded(name), heading);
        });
        spec.shape().values().keySet().forEach(name -> {
            if (!known.contains(Names.folded(name))) {
                throw Refusal.usage(spec.key() + ".values." + name + " is not a column of this table. "
                        + Names.suggestion(name, known) + " The columns are " + String.join(", ", known) + ".");
            }
            refuseTwoOrigins(name, "values", spec.shape().across());
        });
        spec.shape().across().forEach(this::checkAcross);
        if (!spec.shape().across().isEmpty()) {
            withStandIn(amount())
                    .forEach(field -> refuseTwoOrigins(
                            field.name(), "across", spec.shape().values().keySet()));
        }
        all.stream().filter(this::needsColumn).forEach(field -> sought.add(of(field)));
        sought.addAll(renamed.values());
        all.stream()
                .filter(this::needsColumn)
                .map(this::of)
                .filter(name -> !isPlace(name))
                .forEach(name -> wanted.add(bare(name)));
    }

    /** Returns the names of the columns that the fields take, and of any other that {@code columns} gives. */
    Set<String> sought() {
        return Collections.unmodifiableSet(sought);
    }

    /** Returns the number that a row of a published table gives. */
    Field amount() {
        return fields.stream().filter(Field::isAmount).findFirst().orElseThrow();
    }

    /** Returns what {@code values} gives a field. */
    Optional<String> value(Field field) {
        return spec.shape().values().entrySet().stream()
                .filter(given -> Names.folded(given.getKey()).equals(Names.folded(field.name())))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    boolean needsColumn(Field field) {
        List<String> across = spec.shape().across().stream().map(Names::folded).toList();
        return value(field).isEmpty()
                && !across.contains(Names.folded(field.name()))
                && (across.isEmpty() || !field.isAmount());
    }

    /** Returns the columns that a name in the configuration stands for: those spelt so, else a place, else those alike. */
    static List<Integer> places(String written, List<String> header) {
        List<Integer> named = IntStream.range(0, header.size())
                .filter(column -> names(written, header.get(column), column))
                .boxed()
                .toList();
        List<Integer> exact = named.stream()
                .filter(column -> header.get(column).equals(written))
                .toList();
        return exact.isEmpty() ? named : exact;
    }

    /** Tells whether a name in the configuration fits a column. {@code #2} fits the second. */
    static boolean names(String written, String heading, int column) {
        return isPlace(written)
                ? written.equals(heading) || written.equals("#" + (column + 1))
                : bare(written).equals(bare(heading));
    }

    static boolean isPlace(String written) {
        return written.matches("#\\d+");
    }

    /** Returns how many of the fields a row names. */
    int score(List<String> row) {
        Set<String> named = row.stream().map(Headings::bare).collect(Collectors.toSet());
        return (int) wanted.stream().filter(named::contains).count();
    }

    /** Returns the key {@code columns}, by the fields' names. */
    Map<String, String> renamed() {
        return Collections.unmodifiableMap(renamed);
    }

    /** Tells whether a heading is neither a field's nor named under {@code columns}. */
    boolean isFree(String heading) {
        return !wanted.contains(bare(heading)) && !isClaimed(heading);
    }

    /** Tells whether {@code columns} gives a heading to some field. */
    boolean isClaimed(String heading) {
        return renamed.values().stream().anyMatch(to -> names(to, heading, -1));
    }

    static Stream<Field> withStandIn(Field field) {
        return Stream.concat(Stream.of(field), Stream.ofNullable(field.standIn()));
    }

    boolean isRenamed(Field field) {
        return renamed.containsKey(Names.folded(field.name()));
    }

    String of(Field field) {
        return of(field.name());
    }

    String of(String field) {
        return renamed.getOrDefault(Names.folded(field), field);
    }

    /** Makes birth_date, Birth date, BirthDate and R's birth.date one name. */
    static String bare(String name) {
        return IGNORED.matcher(Encoding.tidy(name)).replaceAll("").toLowerCase(Locale.ROOT);
    }

    private void checkAcross(String key) {
        List<String> others = new ArrayList<>(spec.shape().across());
        others.remove(key);
        refuseTwoOrigins(key, "across", others);
        for (Field field : fields) {
            boolean isIt = Names.folded(key).equals(Names.folded(field.name()));
            if (isIt ? field.isAmount() : Misspellings.isSlip(key, field.name())) {
                throw Refusal.usage(spec.key() + ".across lists '" + key + "'. "
                        + (isIt
                                ? "List the keys that the headers hold, such as year or sex."
                                : "Did you mean '" + field.name() + "'?"));
            }
        }
    }

    private void refuseTwoOrigins(String field, String option, Collection<String> others) {
        String name = Names.folded(field);
        if (renamed.containsKey(name) || others.stream().map(Names::folded).anyMatch(name::equals)) {
            throw Refusal.usage(
                    spec.key() + "." + option + " gives '" + field + "', which the entry's options give once"
                            + " more. Keep one of 'columns', 'values' and 'across' for it.");
        }
    }

    private void refuseOtherUnit(String name, String heading) {
        Pattern otherUnit = OTHER_UNITS.get(name);
        if (otherUnit != null && otherUnit.matcher(bare(heading)).matches()) {
            throw Refusal.usage(
                    spec.key() + ".columns." + name + " is '" + heading + "', whose name gives another unit,"
                            + " so every rate would be wrong. Give a column of days as person_days and one of years as"
                            + " person_years; convert any other unit, and rename its column.");
        }
    }
}
