package org.sojourn.jobs.input;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.input.YearLabels.Label;
import org.sojourn.jobs.source.RawValue;

/** Reads the values of one column of years or cohorts, and parses each label once. */
final class YearReader {
    private static final int MAX_LABELS = 10_000;

    final YearRule rule;

    private final Layout layout;
    private final DecimalMark mark;
    private final Map<String, Optional<Label>> labels = new HashMap<>();

    YearReader(Layout layout, Layout.Slot slot) {
        this.layout = layout;
        rule = YearRule.of(layout.spec(), slot.field());
        mark = slot.decimal();
    }

    /** Returns what a value says, or null if it is empty or unreadable. Any whole number from 1 to 9999 is a year. */
    @Nullable
    Label read(RawValue cell) {
        Label plain = whole((double) (cell.type() == RawValue.Type.INTEGER ? cell.integer() : cell.digits()));
        if (plain != null || cell.type() == RawValue.Type.NULL) {
            return plain;
        }
        if (labels.size() > MAX_LABELS) {
            labels.clear();
        }
        ZoneId zone = layout.spec().timeZone();
        String text = cell.type() == RawValue.Type.INSTANT && zone != null
                ? LocalDateTime.ofInstant(Instant.parse(cell.plainText()), zone).toString()
                : layout.source().encoding().decodeLeniently(cell);
        return labels.computeIfAbsent(text, this::parse).orElse(null);
    }

    private Optional<Label> parse(String text) {
        return Optional.ofNullable(whole(mark.parse(text))).or(() -> Optional.ofNullable(YearLabels.parse(text)));
    }

    private static @Nullable Label whole(double number) {
        return number >= 1 && number <= Field.LAST_YEAR && number == Math.rint(number)
                ? new Label((int) number, YearLabels.Part.WHOLE, 1)
                : null;
    }
}
