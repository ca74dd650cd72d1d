package org.sojourn.jobs.input;

import static org.sojourn.jobs.input.TotalLabels.UNREAD_COLUMN;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Encoding;
import org.sojourn.jobs.source.ExpectedHeader;
import org.sojourn.jobs.source.Source;

/** Finds the fields of a table among the names of a file's columns. */
final class Header {
    private static final int MAX_LISTED = 30;
    private static final Layout.Slot ABSENT = new Layout.Slot(UNREAD_COLUMN, "", -1, "");
    private static final Pattern IGNORED = Pattern.compile("(?U)^#|[\\s_.-]");

    /** The columns that {@code columns} may name although a run does not read them, so that runs can share a mapping. */
    private static final Map<String, List<String>> UNREAD =
            Map.of("input.persons", List.of("state_since"), "input.exposures", List.of("person_days"));

    private final InputSpec spec;
    private final List<Field> fields;
    private final Map<String, String> renamed = new LinkedHashMap<>();
    private final Set<String> wanted = new LinkedHashSet<>();

    Header(InputSpec spec, List<Field> fields) {
        this.spec = spec;
        this.fields = fields;
        Set<String> known = new LinkedHashSet<>();
        fields.forEach(field -> known.add(Names.folded(field.name())));
        known.addAll(List.of("sex", "region"));
        known.addAll(UNREAD.getOrDefault(spec.key(), List.of()));
        spec.columns().forEach((name, heading) -> {
            if (!known.contains(Names.folded(name))) {
                throw Refusal.usage(spec.key() + ".columns." + name + " is not a column of this table. "
                        + Names.suggestion(name, known) + " Write the manual's name first and the file's second, as in"
                        + " {" + fields.get(0).name() + ": NAME_IN_FILE}. The columns are " + String.join(", ", known)
                        + ".");
            }
            renamed.put(Names.folded(name), heading);
        });
        fields.forEach(field -> wanted.add(bare(heading(field))));
    }

    boolean isPersonal() {
        return fields.stream().anyMatch(field -> field.kind() == Field.Kind.ID);
    }

    ExpectedHeader expected() {
        return new ExpectedHeader(
                this::score,
                fields.stream().filter(Field::required).map(this::heading).toList(),
                isPersonal());
    }

    /** Returns how many of the fields a row names. */
    private int score(List<String> row) {
        Set<String> named = row.stream().map(Header::bare).collect(Collectors.toSet());
        return (int) wanted.stream().filter(named::contains).count();
    }

    /** Returns the place of each field in a file; then, for a published table, those of its other columns of text. */
    List<Layout.Slot> slots(Source file, Map<String, String> partition) {
        // Every column, be it in the file or in a folder's name, is unread until a field takes it.
        List<Layout.Slot> columns = new ArrayList<>();
        file.header().forEach(name -> columns.add(new Layout.Slot(UNREAD_COLUMN, name, columns.size(), "")));
        partition.forEach((name, value) -> columns.add(new Layout.Slot(UNREAD_COLUMN, name, -1, value)));
        List<Layout.Slot> slots = new ArrayList<>();
        List<Layout.Slot> unread = new ArrayList<>(columns);
        for (Field field : fields) {
            Layout.Slot found = find(file, columns, field);
            unread.remove(found);
            slots.add(new Layout.Slot(field, found.heading(), found.column(), found.constant()));
        }
        if (!isPersonal()) {
            unread.removeIf(slot -> slot.column() >= 0 && file.content(slot.column()) != Source.Content.TEXT);
            slots.addAll(unread);
        }
        return slots;
    }

    private Layout.Slot find(Source file, List<Layout.Slot> columns, Field field) {
        String heading = heading(field);
        boolean isRenamed = renamed.containsKey(Names.folded(field.name()));
        if (!isRenamed
                && !field.required()
                && renamed.values().stream().anyMatch(to -> bare(to).equals(bare(heading)))) {
            return ABSENT;
        }
        List<Layout.Slot> named = columns.stream()
                .filter(slot -> bare(slot.heading()).equals(bare(heading)))
                .toList();
        List<Layout.Slot> inFile =
                named.stream().filter(slot -> slot.column() >= 0).toList();
        if (inFile.size() > 1) {
            List<Layout.Slot> exact = inFile.stream()
                    .filter(slot -> isRenamed && slot.heading().equals(heading))
                    .toList();
            if (exact.size() == 1) {
                return exact.get(0);
            }
            throw Refusal.data(file.name() + " has " + inFile.size() + " columns called '" + heading + "' (columns "
                    + (inFile.get(0).column() + 1) + " and " + (inFile.get(1).column() + 1)
                    + "). Remove or rename all but one.");
        }
        if (named.isEmpty() && (field.required() || isRenamed)) {
            throw missing(file, columns, field);
        }
        return named.isEmpty() ? ABSENT : named.get(0);
    }

    private Refusal missing(Source file, List<Layout.Slot> columns, Field field) {
        String heading = heading(field);
        List<String> listed = columns.stream()
                .map(Layout.Slot::heading)
                .filter(name -> !name.isEmpty())
                .map(name -> name.substring(0, Math.min(name.length(), 60)))
                .toList();
        List<String> free =
                listed.stream().filter(name -> score(List.of(name)) == 0).toList();
        String nearest = free.isEmpty() ? "NAME_IN_FILE" : Names.nearest(heading, free);
        return Refusal.data(file.name() + " has no column '" + heading + "'."
                + (free.isEmpty() ? "" : " The nearest is '" + nearest + "'.") + " Add the column, or give the file's"
                + " name for it in " + spec.key() + ".columns, as in {path: ..., columns: {" + field.name() + ": "
                + nearest + "}}. The header has "
                + String.join(", ", listed.stream().limit(MAX_LISTED).toList())
                + (listed.size() > MAX_LISTED ? " and more." : "."));
    }

    private String heading(Field field) {
        return renamed.getOrDefault(Names.folded(field.name()), field.name());
    }

    /** Makes birth_date, Birth date, BirthDate and R's birth.date one name. */
    private static String bare(String name) {
        return IGNORED.matcher(Encoding.tidy(name)).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
