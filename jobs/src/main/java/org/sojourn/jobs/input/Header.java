package org.sojourn.jobs.input;

import static org.sojourn.jobs.input.TotalLabels.UNREAD_COLUMN;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.ExpectedHeader;
import org.sojourn.jobs.source.Source;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;

/** Finds the fields of a table among the names of a file's columns. */
final class Header {
    static final Layout.Slot ABSENT = new Layout.Slot(UNREAD_COLUMN, "", -1, "");

    private static final int MAX_LISTED = 30;
    private static final int MAX_NAME = 60;

    private final InputSpec spec;
    private final List<Field> fields;
    private final Headings headings;
    private final Discretion discretion;

    Header(InputSpec spec, List<Field> fields) {
        this.spec = spec;
        this.fields = fields;
        headings = new Headings(spec, fields);
        discretion = new Discretion(headings, fields.stream().anyMatch(field -> field.kind() == Field.Kind.ID));
    }

    Discretion discretion() {
        return discretion;
    }

    ExpectedHeader expected() {
        return new ExpectedHeader(
                headings::score,
                required().size(),
                !discretion.isPersonal(),
                !spec.shape().across().isEmpty(),
                (name, column) -> CountSchema.WITH_DEFAULTS.stream()
                        .anyMatch(field -> fields.contains(field) && Headings.names(headings.of(field), name, column)));
    }

    /** Returns the place of each field in a file; then, for a published table, those of its other columns. */
    List<Layout.Slot> slots(Source file, Map<String, String> partition, Warnings warnings) throws IOException {
        // Every column, be it in the file or in a folder's name, is unread until a field takes it.
        List<Layout.Slot> columns = new ArrayList<>();
        file.header().forEach(name -> columns.add(new Layout.Slot(UNREAD_COLUMN, name, columns.size(), "")));
        partition.forEach((name, value) -> columns.add(new Layout.Slot(UNREAD_COLUMN, name, -1, value)));
        List<Layout.Slot> slots = new ArrayList<>();
        List<Layout.Slot> unread = new ArrayList<>(columns);
        List<String> shown = discretion.shown(file);
        if (spec.shape().across().isEmpty()
                && spec.columns().values().stream().anyMatch(Headings::isPlace)
                && discretion.isHeadless(file)) {
            throw headless(file);
        }
        for (Field declared : fields) {
            Field field = Headings.withStandIn(declared)
                    .filter(one -> headings.isRenamed(one)
                            || headings.value(one).isPresent()
                            || !named(columns, one).isEmpty())
                    .findFirst()
                    .orElse(declared);
            Optional<String> value = headings.value(field);
            Layout.Slot found = value.isPresent()
                    ? new Layout.Slot(field, field.name(), -1, value.get())
                    : find(file, columns, field);
            unread.remove(found);
            String heading = found.column() < 0
                    ? found.heading()
                    : StringUtils.defaultIfEmpty(shown.get(found.column()), "#" + (found.column() + 1));
            slots.add(new Layout.Slot(field, heading, found.column(), found.constant()));
        }
        for (Layout.Slot slot : slots) {
            if (!slot.isPresent() && !RateSchema.BY_DURATION.contains(slot.field())) {
                unread.stream()
                        .map(other -> other.column() < 0 ? other.heading() : shown.get(other.column()))
                        .filter(heading -> headings.isFree(heading)
                                && Misspellings.isSlip(heading, slot.field().name()))
                        .forEach(heading -> warnings.add(misspelt(slot.field(), heading), file.name()));
            }
        }
        if (!discretion.isPersonal()) {
            unread.removeIf(slot -> slot.column() >= 0 && file.content(slot.column()) == Source.Content.UNREADABLE);
            slots.addAll(unread);
        }
        return slots;
    }

    private Layout.Slot find(Source file, List<Layout.Slot> columns, Field field) throws IOException {
        String heading = headings.of(field);
        boolean isRenamed = headings.isRenamed(field);
        if (!isRenamed && !field.required() && headings.isClaimed(heading)) {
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
            throw Refusal.data(file.name() + " has " + inFile.size() + " columns called '" + discretion.shown(heading)
                    + "' (columns "
                    + (inFile.get(0).column() + 1) + " and " + (inFile.get(1).column() + 1)
                    + "). Name the right one by its place, beside the path of " + spec.key() + ", as in "
                    + mapping(field, "#" + (inFile.get(0).column() + 1)) + ".");
        }
        if (named.isEmpty() && (field.required() || isRenamed)) {
            throw missing(file, columns, field);
        }
        return named.isEmpty() ? ABSENT : named.get(0);
    }

    private List<Layout.Slot> named(List<Layout.Slot> columns, Field field) {
        return columns.stream()
                .filter(slot -> Headings.names(headings.of(field), slot.heading(), slot.column()))
                // A column that is taken by its place is not taken by its name too.
                .filter(slot -> headings.isRenamed(field) || !spec.columns().containsValue("#" + (slot.column() + 1)))
                .toList();
    }

    private Refusal missing(Source file, List<Layout.Slot> columns, Field field) throws IOException {
        if (spec.shape().across().isEmpty()
                && discretion.isHeadless(file)
                && (discretion.isPersonal()
                        || new Advice(spec, headings, file, FirstRows.of(file))
                                .ifWide()
                                .isEmpty())) {
            return headless(file);
        }
        List<String> shown =
                columns.stream().map(slot -> discretion.shown(slot.heading())).toList();
        String asked = Headings.isPlace(headings.of(field)) ? headings.of(field) : discretion.shown(headings.of(field));
        Field standIn = headings.isRenamed(field) ? null : field.standIn();
        String fault = file.name() + " has no column '" + asked + "'"
                + (standIn == null ? "." : ", nor '" + standIn.name() + "'; no other unit is read.")
                + " The header has " + listed(Reshaped.fileOf(file)) + ". "
                + (discretion.isPersonal()
                        ? ""
                        : FirstRows.of(Reshaped.fileOf(file)).describe());
        // A column that is merely the least unlike may be another thing, or in another unit, so it is not proposed.
        for (Field wanted : standIn == null ? List.of(field) : List.of(field, standIn)) {
            Optional<String> near = shown.stream()
                    .filter(found -> headings.isFree(found)
                            && Misspellings.isSlip(found, wanted.equals(field) ? asked : wanted.name()))
                    .findFirst();
            if (near.isPresent()) {
                return Refusal.data(fault + "The nearest is '" + near.get() + "'. If it is the same, set " + spec.key()
                        + ".columns, beside the path:\n  " + mapping(wanted, near.get()));
            }
        }
        return Refusal.data(fault + advice(file, field));
    }

    private Refusal headless(Source file) {
        return Refusal.data(file.name() + " has no header: what stands in its place looks like data, of the patterns "
                + listed(file.header().stream().map(Patterns::of).toList())
                + ". Add a first row with the names of the columns"
                + (required().isEmpty() ? "" : " (" + String.join(", ", required()) + ")")
                + "; or, if those are names, give them in " + spec.key() + ".columns.");
    }

    /** Says what to write for a field that a file lacks. */
    String advice(Source file, Field field) throws IOException {
        String rename = "Add the column, or give the file's name for it in " + spec.key()
                + ".columns, beside the path:\n  " + mapping(field, "NAME_IN_FILE");
        if (discretion.isPersonal()) {
            return field.kind() == Field.Kind.CODE && !headings.isRenamed(field)
                    ? rename + "\nIf all rows have the same " + field.name() + ":"
                            + Yaml.line("values", spec.shape().values(), field.name(), "VALUE")
                    : rename;
        }
        Advice advice = new Advice(spec, headings, file, FirstRows.of(file));
        Optional<String> wide = headings.isRenamed(field) ? Optional.empty() : advice.ifWide();
        return wide.orElseGet(() ->
                field.isAmount() ? advice.forAmount(field) : headings.isRenamed(field) ? rename : advice.forKey(field));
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
        Map<String, String> names = new LinkedHashMap<>(headings.renamed());
        names.put(Names.folded(field.name()), heading);
        names.replaceAll((name, to) -> Headings.isPlace(to) ? to : discretion.shown(to));
        return "columns: " + Yaml.of(names);
    }

    /** Returns the names of a file's columns for a message. Of a published table, one that has none is shown by its place. */
    String listed(Source file) {
        List<String> names = new ArrayList<>(discretion.shown(file));
        for (int column = 0; column < names.size() - 1 && !discretion.isPersonal(); column++) {
            names.set(column, StringUtils.defaultIfEmpty(names.get(column), "#" + (column + 1)));
        }
        return listed(names);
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
                .filter(field ->
                        field.required() && headings.needsColumn(field) && !Headings.isPlace(headings.of(field)))
                .map(field -> discretion.shown(headings.of(field)))
                .toList();
    }
}
