package org.sojourn.jobs.input;

import java.util.Collection;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.source.RawValue;

/** What the values of one number column of one file say about its decimal mark. */
final class NumberEvidence {
    /** Columns that are mostly whole, in which 1.234 is more likely a thousand than a fraction. */
    private static final Set<String> COUNTS = Set.of("count", "confinements", "person_days", "year", "cohort");

    private final String key;
    private long points;
    private long commas;
    private boolean ambiguousComma;
    private boolean wholeBelowThousand;
    private @Nullable Function<String, Refusal> ambiguous;

    NumberEvidence(String key) {
        this.key = key;
    }

    void add(Records records, int f) {
        if (records.cell(f).type() != RawValue.Type.TEXT) {
            return;
        }
        String text = records.figures(f);
        YearLabels.Label year = records.label(f);
        if (records.isMissing(f) || (year != null && year.part() != YearLabels.Part.WHOLE)) {
            return;
        }
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
            wholeBelowThousand |= text.length() <= 3 && !text.equals("0");
        } else if (DecimalMark.isAmbiguous(text)) {
            ambiguous = ambiguous == null ? records.laterRefusal(f) : ambiguous;
            ambiguousComma |= text.contains(",");
        } else {
            points += Double.isNaN(DecimalMark.POINT.parse(text)) ? 0 : 1;
            commas += Double.isNaN(DecimalMark.COMMA.parse(text)) ? 0 : 1;
        }
    }

    /** Tells whether only more values can decide. */
    boolean isOpen() {
        return ambiguous != null && proved() == DecimalMark.UNKNOWN;
    }

    DecimalMark proved() {
        return points + commas == 0 ? DecimalMark.UNKNOWN : points >= commas ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /**
     * Returns the column's mark, given what the file's other columns prove.
     *
     * @param pointIsUsual whether the file is of a kind that programs write with decimal points
     */
    DecimalMark decide(Field field, Collection<DecimalMark> others, boolean pointIsUsual) {
        if (proved() != DecimalMark.UNKNOWN) {
            return proved();
        }
        if (others.contains(DecimalMark.POINT) != others.contains(DecimalMark.COMMA)) {
            return others.contains(DecimalMark.POINT) ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        if (ambiguous == null) {
            return DecimalMark.UNKNOWN;
        }
        boolean mayBeThousands = COUNTS.contains(field.name())
                || (wholeBelowThousand && field.name().equals("person_years"));
        if (pointIsUsual && !ambiguousComma && !mayBeThousands) {
            return DecimalMark.POINT;
        }
        throw ambiguous.apply(DecimalMark.ambiguity(key));
    }
}
