package org.sojourn.jobs.input;

import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.model.internal.geography.Region;

/**
 * Decides whether 301.0 is the code 301, as pandas writes it beside gaps, or a code of its own, as 1.0 is beside 1.1. It
 * decides once for all the columns that hold one kind of code, in whatever file or table, so that they always match.
 */
final class PointZero {
    /** What a column has shown. */
    enum Form {
        /** 301.0 */
        ZERO,
        /** 301 */
        WHOLE,
        /** 301.5 */
        FRACTION,
        WORD,
        /** Its source declares it to be text. */
        DECLARED,
        /** Its source declares it to be numbers that may have fractions. */
        FLOATING;

        /** Takes a value that is text. */
        static Form of(RawValue cell) {
            int points = 0;
            for (int at = cell.from(); at < cell.to(); at++) {
                if (cell.bytes()[at] == '.' && at > cell.from()) {
                    points++;
                } else if (!Character.isDigit(cell.bytes()[at])) {
                    return WORD;
                }
            }
            return points == 0 ? WHOLE : cell.isPointZero() ? ZERO : points == 1 ? FRACTION : WORD;
        }
    }

    private final Map<String, Set<Set<Form>>> columns = new HashMap<>();
    private final Map<String, Set<Form>> known = new HashMap<>();

    /** Tells whether a column shows that the .0 belongs to its codes, by having other numbers without it. */
    private static boolean isProof(Set<Form> column) {
        return column.contains(Form.ZERO) && (column.contains(Form.WHOLE) || column.contains(Form.FRACTION));
    }

    /** Tells whether a column has codes with a point, and more of them could make it a proof. */
    static boolean isOpen(Set<Form> column) {
        return (column.contains(Form.ZERO) || column.contains(Form.FRACTION)) && !isProof(column);
    }

    /** Notes what one column of one file has shown. */
    void add(String column, Set<Form> forms) {
        columns.computeIfAbsent(kind(column), added -> new HashSet<>()).add(forms);
    }

    /** Notes a code that a column must match: a configured one, or one in a stored table. It outweighs all the files. */
    void follow(String column, String code) {
        known.computeIfAbsent(kind(column), added -> EnumSet.noneOf(Form.class)).add(Form.of(RawValue.of(code)));
    }

    /** Tells whether the .0 is dropped from text. If not, a whole floating-point number is written with it. */
    boolean isDropped(String column) {
        Set<Form> given = known.getOrDefault(kind(column), Set.of());
        if (given.contains(Form.ZERO) || given.contains(Form.WHOLE)) {
            return !given.contains(Form.ZERO);
        }
        Collection<Set<Form>> all = columns.getOrDefault(kind(column), Set.of());
        if (all.stream().anyMatch(PointZero::isProof)) {
            return false;
        }
        Predicate<Form> isSeen = form -> all.stream().anyMatch(forms -> forms.contains(form));
        if (isSeen.test(Form.WHOLE) || (isSeen.test(Form.FLOATING) && !isSeen.test(Form.ZERO))) {
            return true;
        }
        return !isSeen.test(Form.FRACTION)
                && all.stream().noneMatch(forms -> forms.contains(Form.ZERO) && forms.size() > 1);
    }

    private static String kind(String column) {
        return switch (column) {
            case "to_region", "from", "to" -> Region.COLUMN;
            case "from_state", "to_state", "end_state" -> "state";
            default -> column;
        };
    }
}
