package org.sojourn.jobs.input;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;

/**
 * How one file is read: all that the driver decided, for the executors.
 *
 * @param key the table's configuration key
 * @param personal whether messages must hide the values
 * @param slots the fields in their order; then, in a published table, the file's other columns, which may mark totals
 * @param zone where the days of timestamps in UTC begin
 */
record Layout(String key, boolean personal, TableFile file, List<Slot> slots, ZoneId zone) implements Serializable {
    /**
     * Where a field is found, and how it is written there.
     *
     * @param heading the file's name for it
     * @param column its place in the header, or -1
     * @param constant its value where it has no column: that of a partition folder, or nothing
     * @param hasDetail whether the column holds anything but totals, so that its totals repeat other rows
     */
    record Slot(
            Field field,
            String heading,
            int column,
            String constant,
            DateFormat dates,
            DecimalMark decimal,
            boolean hasDetail)
            implements Serializable {

        Slot(Field field, String heading, int column, String constant) {
            this(field, heading, column, constant, DateFormat.ISO, DecimalMark.UNKNOWN, false);
        }

        boolean isPresent() {
            return !heading.isEmpty();
        }

        Slot with(DateFormat newDates, DecimalMark newDecimal, boolean detail) {
            return new Slot(field, heading, column, constant, newDates, newDecimal, detail);
        }
    }

    Layout with(List<Slot> newSlots) {
        return new Layout(key, personal, file, newSlots, zone);
    }
}
