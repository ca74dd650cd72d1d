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
                !spec.shape().across().isEmpty());
    }

    /** Returns the place of each field in a file; then, for a published table, those of its other columns of text. */
    List<Layout.Slot> slots(Source file, Map<String, String> partition, Warnings warnings) throws IOException {
        // Every column, be it in the file or in a folder's name, is unread until a field takes it.
        List<Layout.Slot> columns = new ArrayList<>();
        file.header().forEach(name -> columns.add(new Layout.Slot(UNREAD_COLUMN, name, columns.size(), "")));
        partition.forEach((name, value) -> columns.add(new Layout.Slot(UNREAD_COLUMN, name, -1, value)));
        List<Layout.Slot> slots = new ArrayList<>();
        List<Layout.Slot> unread = new ArrayList<>(columns);
        List<String> shown = discretion.shown(file);
        for (Field declared : fields) {
            Field field = Headings.withStandIn(declared)
                    .filter(one ->
                            headings.isRenamed(one) || !named(columns, one).isEmpty())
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
                        .filter(heading -> headings.isFree(heading)
                                && Misspellings.isSlip(heading, slot.field().name()))
                        .forEach(heading -> warnings.add(misspelt(slot.field(), heading), file.name()));
            }
        }
        if (!discretion.isPersonal()) {
            unread.removeIf(slot -> slot.column() >= 0 && file.content(slot.column()) != Source.Content.TEXT);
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
                    + "). Remove or rename all but one.");
        }
        if (named.isEmpty() && (field.required() || isRenamed)) {
            throw missing(file, columns, field);
        }
        return named.isEmpty() ? ABSENT : named.get(0);
    }

    private List<Layout.Slot> named(List<Layout.Slot> columns, Field field) {
        String name = Headings.bare(headings.of(field));
        return columns.stream()
                .filter(slot -> Headings.bare(slot.heading()).equals(name))
                .toList();
    }

    private Refusal missing(Source file, List<Layout.Slot> columns, Field field) throws IOException {
        if (discretion.isHeadless(file)) {
            return Refusal.data(
                    file.name() + " has no header: what stands in its place looks like data, of the patterns "
                            + listed(file.header().stream().map(Patterns::of).toList())
                            + ". Add a first row with the names of the columns ("
                            + String.join(", ", required()) + "); or, if those are names, give them in " + spec.key()
                            + ".columns.");
        }
        List<String> shown =
                columns.stream().map(slot -> discretion.shown(slot.heading())).toList();
        String asked = discretion.shown(headings.of(field));
        // A column that is merely the least unlike may be another thing, or in another unit, so it is not proposed.
        Optional<String> near = shown.stream()
                .filter(found -> headings.isFree(found) && Misspellings.isSlip(found, asked))
                .findFirst();
        Field standIn = headings.isRenamed(field) ? null : field.standIn();
        Optional<String> nearStandIn = shown.stream()
                .filter(name -> standIn != null && headings.isFree(name) && Misspellings.isSlip(name, standIn.name()))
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
        Map<String, String> names = new LinkedHashMap<>(headings.renamed());
        names.put(Names.folded(field.name()), heading);
        names.replaceAll((name, to) -> to.matches("\\p{L}[\\p{L}\\d_. -]*")
                ? discretion.shown(to)
                : "'" + discretion.shown(to).replace("'", "''") + "'");
        return names.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "columns: {", "}"));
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
                .map(field -> discretion.shown(headings.of(field)))
                .toList();
    }
}
