package org.sojourn.jobs.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Source;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;

/**
 * How one file is read: all that the driver decided, for the executors.
 *
 * @param personal whether messages must hide the values
 * @param slots the fields in their order; then, in a published table, the file's other columns, which may mark totals
 */
record Layout(InputSpec spec, boolean personal, Source source, List<Slot> slots) implements Serializable {
    /** Files of more rows than these are not the same by chance, as those of two villages may be. */
    private static final int FEW_ROWS = 1000;

    /** What becomes of the rows that a column marks as totals. */
    enum Totals {
        /** The column holds nothing else, so they repeat no other row. */
        KEPT,
        SKIPPED,
        /** Skipped, and the sample has some. */
        SEEN
    }

    /**
     * Where a field is found, and how it is written there.
     *
     * @param heading the file's name for it, as messages may show it
     * @param column its place in the header, or -1
     * @param constant its value where it has no column: that of a partition folder, or nothing
     * @param pointZero whether the code or identifier 301.0 is 301; see {@link PointZero}
     * @param totals what a word for "total" means in this column
     */
    record Slot(
            Field field,
            String heading,
            int column,
            String constant,
            DateFormat dates,
            Clock clock,
            DecimalMark decimal,
            boolean pointZero,
            Totals totals)
            implements Serializable {

        Slot(Field field, String heading, int column, String constant) {
            this(field, heading, column, constant, DateFormat.ISO, Clock.UTC, DecimalMark.UNKNOWN, false, Totals.KEPT);
        }

        boolean isPresent() {
            return column >= 0 || !heading.isEmpty();
        }

        /** Tells whether no field takes it. */
        boolean isUnused() {
            return field.equals(TotalLabels.UNREAD_COLUMN);
        }

        /** Tells whether a name in an option stands for it. */
        boolean isCalled(String written) {
            return Headings.names(written, heading, column)
                    || (!isUnused() && Names.folded(written).equals(Names.folded(field.name())));
        }

        /** Tells whether {@code where} picks its labels, which are then data whatever they say. */
        boolean isPicked(InputSpec spec) {
            return spec.shape().where().keySet().stream().anyMatch(this::isCalled);
        }

        /** Tells whether it is a folder's name that may be no trait of the rows at all, as {@code download=2} is not. */
        boolean isIdleFolder() {
            return column < 0
                    && isUnused()
                    && !List.of(Stratum.SEX, Region.COLUMN).contains(Names.folded(heading));
        }

        /** Tells whether it holds identifiers or codes, which are text whatever they look like. */
        boolean isName() {
            return field.kind() == Field.Kind.ID || field.kind() == Field.Kind.CODE;
        }

        Slot with(DateFormat newDates, Clock newClock, DecimalMark newDecimal, Totals newTotals) {
            return new Slot(field, heading, column, constant, newDates, newClock, newDecimal, pointZero, newTotals);
        }

        Slot spelt(PointZero codes) {
            return new Slot(
                    field,
                    heading,
                    column,
                    constant,
                    dates,
                    clock,
                    decimal,
                    isName() && codes.isDropped(field.name()),
                    totals);
        }
    }

    /** Returns the entry's configuration key. */
    String key() {
        return spec.key();
    }

    /** Returns this layout with codes as the run has decided to read them. */
    Layout spelt(PointZero codes) {
        return new Layout(
                spec,
                personal,
                source,
                slots.stream().map(slot -> slot.spelt(codes)).toList());
    }

    /** Returns this layout with no word for a total in some columns. */
    Layout keeping(List<String> columns) {
        List<String> names = RowLabels.names(this);
        return new Layout(
                spec,
                personal,
                source,
                IntStream.range(0, slots.size())
                        .mapToObj(f -> {
                            Slot slot = slots.get(f);
                            return columns.contains(names.get(f))
                                    ? slot.with(slot.dates, slot.clock, slot.decimal, Totals.KEPT)
                                    : slot;
                        })
                        .toList());
    }

    /** Returns the columns that the file's folders add, as far as they tell it from another of the same content. */
    Map<String, String> folders() {
        List<String> own = source.header().stream().map(Names::folded).toList();
        return slots.stream()
                .filter(slot -> slot.column() < 0 && slot.isPresent() && !own.contains(Names.folded(slot.heading())))
                .filter(slot -> !slot.isIdleFolder() || source.estimatedRows() <= FEW_ROWS)
                .collect(Collectors.toMap(slot -> Names.folded(slot.heading()), Slot::constant, (a, b) -> a));
    }

    /** Tells whether the source's own types say all about a slot's dates or numbers, so that no format is needed. */
    boolean isTyped(Slot slot) {
        return slot.field().kind() == Field.Kind.DATE
                ? content(slot) == Source.Content.CALENDAR_DAYS
                : content(slot) != Source.Content.TEXT;
    }

    Source.Content content(Slot slot) {
        return slot.column() < 0 ? Source.Content.TEXT : source.content(slot.column());
    }
}
