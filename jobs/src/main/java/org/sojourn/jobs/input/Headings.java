package org.sojourn.jobs.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Encoding;

/** The names under which a table's fields are sought: their own, or those that the key {@code columns} gives. */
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
    private final Map<String, String> renamed = new LinkedHashMap<>();
    private final Set<String> wanted = new LinkedHashSet<>();

    Headings(InputSpec spec, List<Field> fields) {
        this.spec = spec;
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
        all.forEach(field -> wanted.add(bare(of(field))));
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
        return renamed.values().stream().anyMatch(to -> bare(to).equals(bare(heading)));
    }

    static Stream<Field> withStandIn(Field field) {
        return Stream.concat(Stream.of(field), Stream.ofNullable(field.standIn()));
    }

    boolean isRenamed(Field field) {
        return renamed.containsKey(Names.folded(field.name()));
    }

    String of(Field field) {
        return renamed.getOrDefault(Names.folded(field.name()), field.name());
    }

    /** Makes birth_date, Birth date, BirthDate and R's birth.date one name. */
    static String bare(String name) {
        return IGNORED.matcher(Encoding.tidy(name)).replaceAll("").toLowerCase(Locale.ROOT);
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
