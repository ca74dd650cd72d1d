package org.sojourn.jobs.input;

import static org.sojourn.jobs.input.TotalLabels.UNREAD_COLUMN;

import java.io.IOException;
import java.util.ArrayList;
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
import org.apache.commons.lang3.StringUtils;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Encoding;
import org.sojourn.jobs.source.ExpectedHeader;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;

/** Finds the fields of a table among the names of a file's columns. */
final class Header {
    static final Layout.Slot ABSENT = new Layout.Slot(UNREAD_COLUMN, "", -1, "");

    private static final int MAX_LISTED = 30;
    private static final int MAX_NAME = 60;
    private static final int COMPARED_ROWS = 100;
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
    private final Set<String> wanted = new LinkedHashSet<>();

    Header(InputSpec spec, List<Field> fields) {
        this.spec = spec;
        this.fields = fields;
        Set<String> known = new LinkedHashSet<>();
        List<Field> all = fields.stream().flatMap(Header::withStandIn).toList();
        all.forEach(field -> known.add(Names.folded(field.name())));
        known.addAll(List.of("sex", "region"));
        known.addAll(UNREAD.getOrDefault(spec.key(), List.of()));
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
        all.forEach(field -> wanted.add(bare(heading(field))));
    }

    boolean isPersonal() {
        return fields.stream().anyMatch(field -> field.kind() == Field.Kind.ID);
    }

    ExpectedHeader expected() {
        return new ExpectedHeader(this::score, required().size());
    }

    /** Returns a file's names as messages may show them. What looks like a person's data is a pattern. */
    List<String> shown(Source file) {
        boolean isData = isPersonal() && looksLikeData(file.header());
        return file.header().stream()
                .map(name -> isData ? Patterns.of(name) : shown(name))
                .toList();
    }

    private String shown(String name) {
        return isPersonal() && Patterns.isValue(name) ? Patterns.of(name) : name;
    }

    private boolean looksLikeData(List<String> names) {
        return !namesFields(names) && names.stream().anyMatch(isPersonal() ? Patterns::mayBeValue : Patterns::isNumber);
    }

    /** A person's row may hold a word such as "region", but hardly two. */
    private boolean namesFields(List<String> names) {
        return score(names.stream().filter(name -> !Patterns.isValue(name)).toList()) > (isPersonal() ? 1 : 0);
    }

    /** Tells whether a name comes again as a value of its column, or has the digits of one. */
    private static boolean resemblesRows(Source file) throws IOException {
        int[] columns = IntStream.range(0, file.header().size())
                .filter(column -> file.content(column) == Source.Content.TEXT)
                .toArray();
        RawValue[] cells = Stream.generate(RawValue::new).limit(columns.length).toArray(RawValue[]::new);
        try (Source.Rows rows = file.open(file.ranges(Long.MAX_VALUE).get(0), columns, cells)) {
            for (int row = 0; row < COMPARED_ROWS && rows.next(); row++) {
                for (int k = 0; k < columns.length; k++) {
                    String name = file.header().get(columns[k]).replaceAll("\\d", "9");
                    if (!name.isEmpty()
                            && name.equals(
                                    file.encoding().decodeLeniently(cells[k]).replaceAll("\\d", "9"))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Returns how many of the fields a row names. */
    private int score(List<String> row) {
        Set<String> named = row.stream().map(Header::bare).collect(Collectors.toSet());
        return (int) wanted.stream().filter(named::contains).count();
    }

    /** Returns the place of each field in a file; then, for a published table, those of its other columns of text. */
    List<Layout.Slot> slots(Source file, Map<String, String> partition, Warnings warnings) throws IOException {
        // Every column, be it in the file or in a folder's name, is unread until a field takes it.
        List<Layout.Slot> columns = new ArrayList<>();
        file.header().forEach(name -> columns.add(new Layout.Slot(UNREAD_COLUMN, name, columns.size(), "")));
        partition.forEach((name, value) -> columns.add(new Layout.Slot(UNREAD_COLUMN, name, -1, value)));
        List<Layout.Slot> slots = new ArrayList<>();
        List<Layout.Slot> unread = new ArrayList<>(columns);
        List<String> shown = shown(file);
        for (Field declared : fields) {
            Field field = withStandIn(declared)
                    .filter(one -> isRenamed(one) || !named(columns, one).isEmpty())
                    .findFirst()
                    .orElse(declared);
            Layout.Slot found = find(file, columns, field);
            unread.remove(found);
            String heading = found.column() < 0 ? found.heading() : shown.get(found.column());
            slots.add(new Layout.Slot(field, heading, found.column(), found.constant()));
        }
        for (Layout.Slot slot : slots) {
            if (!slot.isPresent() && !RateSchema.BY_DURATION.contains(slot.field())) {
                unread.stream()
                        .map(other -> other.column() < 0 ? other.heading() : shown.get(other.column()))
                        .filter(heading -> isFree(heading)
                                && Misspellings.isSlip(heading, slot.field().name()))
                        .forEach(heading -> warnings.add(misspelt(slot.field(), heading), file.name()));
            }
        }
        if (!isPersonal()) {
            unread.removeIf(slot -> slot.column() >= 0 && file.content(slot.column()) != Source.Content.TEXT);
            slots.addAll(unread);
        }
        return slots;
    }

    private Layout.Slot find(Source file, List<Layout.Slot> columns, Field field) throws IOException {
        String heading = heading(field);
        boolean isRenamed = isRenamed(field);
        if (!isRenamed
                && !field.required()
                && renamed.values().stream().anyMatch(to -> bare(to).equals(bare(heading)))) {
            return ABSENT;
        }
        List<Layout.Slot> named = named(columns, field);
        List<Layout.Slot> inFile =
                named.stream().filter(slot -> slot.column() >= 0).toList();
        if (inFile.size() > 1) {
            List<Layout.Slot> exact = inFile.stream()
                    .filter(slot -> isRenamed && slot.heading().equals(heading))
                    .toList();
            if (exact.size() == 1) {
                return exact.get(0);
            }
            throw Refusal.data(file.name() + " has " + inFile.size() + " columns called '" + shown(heading)
                    + "' (columns "
                    + (inFile.get(0).column() + 1) + " and " + (inFile.get(1).column() + 1)
                    + "). Remove or rename all but one.");
        }
        if (named.isEmpty() && (field.required() || isRenamed)) {
            throw missing(file, columns, field);
        }
        return named.isEmpty() ? ABSENT : named.get(0);
    }

    private List<Layout.Slot> named(List<Layout.Slot> columns, Field field) {
        String name = bare(heading(field));
        return columns.stream()
                .filter(slot -> bare(slot.heading()).equals(name))
                .toList();
    }

    private Refusal missing(Source file, List<Layout.Slot> columns, Field field) throws IOException {
        List<String> names = file.header();
        if (looksLikeData(names) || (isPersonal() && !namesFields(names) && resemblesRows(file))) {
            return Refusal.data(
                    file.name() + " has no header: what stands in its place looks like data, of the patterns "
                            + listed(names.stream().map(Patterns::of).toList())
                            + ". Add a first row with the names of the columns ("
                            + String.join(", ", required()) + "); or, if those are names, give them in " + spec.key()
                            + ".columns.");
        }
        List<String> shown = columns.stream().map(slot -> shown(slot.heading())).toList();
        String asked = shown(heading(field));
        // A column that is merely the least unlike may be another thing, or in another unit, so it is not proposed.
        Optional<String> near = shown.stream()
                .filter(found -> isFree(found) && Misspellings.isSlip(found, asked))
                .findFirst();
        Field standIn = isRenamed(field) ? null : field.standIn();
        Optional<String> nearStandIn = shown.stream()
                .filter(name -> standIn != null && isFree(name) && Misspellings.isSlip(name, standIn.name()))
                .findFirst();
        String mapping = standIn != null && near.isEmpty() && nearStandIn.isPresent()
                ? mapping(standIn, nearStandIn.get())
                : mapping(field, near.orElse("NAME_IN_FILE"));
        return Refusal.data(file.name() + " has no column '" + asked + "'"
                + (standIn == null ? "." : ", nor '" + standIn.name() + "'; no other unit is read.")
                + near.or(() -> nearStandIn)
                        .map(name -> " The nearest is '" + name + "'.")
                        .orElse("")
                + " Add the column, or give the file's name for it in " + spec.key() + ".columns, as in {path: ..., "
                + mapping + "}. The header has " + listed(shown) + ".");
    }

    private Warning misspelt(Field field, String heading) {
        return new Warning(
                Warning.Kind.MISSPELT_COLUMN,
                spec.key() + " lacks the optional column '" + field.name() + "', and its column '" + heading
                        + "' is not used",
                "If they are the same, correct the header, or write " + mapping(field, heading) + " beside the path of "
                        + spec.key() + ".");
    }

    /** Returns the key {@code columns} as it would be with one more name. */
    private String mapping(Field field, String heading) {
        Map<String, String> names = new LinkedHashMap<>(renamed);
        names.put(Names.folded(field.name()), heading);
        names.replaceAll((name, to) -> to.matches("\\p{L}[\\p{L}\\d_. -]*")
                ? shown(to)
                : "'" + shown(to).replace("'", "''") + "'");
        return names.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "columns: {", "}"));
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

    /** Tells whether a heading is neither a field's nor named under {@code columns}. */
    private boolean isFree(String heading) {
        String name = bare(heading);
        return !wanted.contains(name) && renamed.values().stream().noneMatch(to -> bare(to).equals(name));
    }

    private static String listed(List<String> names) {
        List<String> filled = names.stream().filter(name -> !name.isEmpty()).toList();
        return filled.stream()
                        .limit(MAX_LISTED)
                        .map(name -> StringUtils.left(name, MAX_NAME))
                        .collect(Collectors.joining(", "))
                + (filled.size() > MAX_LISTED ? " and more" : "");
    }

    private List<String> required() {
        return fields.stream()
                .filter(Field::required)
                .map(field -> shown(heading(field)))
                .toList();
    }

    private static Stream<Field> withStandIn(Field field) {
        return Stream.concat(Stream.of(field), Stream.ofNullable(field.standIn()));
    }

    private boolean isRenamed(Field field) {
        return renamed.containsKey(Names.folded(field.name()));
    }

    private String heading(Field field) {
        return renamed.getOrDefault(Names.folded(field.name()), field.name());
    }

    /** Makes birth_date, Birth date, BirthDate and R's birth.date one name. */
    private static String bare(String name) {
        return IGNORED.matcher(Encoding.tidy(name)).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
