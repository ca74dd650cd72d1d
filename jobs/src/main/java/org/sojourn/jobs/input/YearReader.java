package org.sojourn.jobs.input;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.input.YearLabels.Label;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Span;

/** Reads the values of one column of years or cohorts, and parses each label once. */
final class YearReader {
    private static final int MAX_LABELS = 10_000;

    final YearRule rule;

    private final Layout layout;
    private final DecimalMark mark;
    private final String unreadable;
    private final Map<String, Optional<Label>> labels = new HashMap<>();

    YearReader(Layout layout, Layout.Slot slot) {
        this.layout = layout;
        rule = YearRule.of(layout.spec(), slot.field());
        mark = slot.decimal();
        unreadable = Objects.requireNonNull(slot.field().rule()).otherwise();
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

    /** Returns the years of a value, or refuses it. */
    Span years(RawValue cell, Function<String, Refusal> refusal) {
        Label label = read(cell);
        if (label == null) {
            throw refusal.apply(unreadable);
        }
        String problem = rule.problem(label);
        if (problem != null) {
            throw refusal.apply(problem);
        }
        return rule.years(label);
    }

    /** Returns the first of a value's years, or NaN if it would be refused. */
    double first(RawValue cell) {
        Label label = read(cell);
        return label == null || rule.problem(label) != null
                ? Double.NaN
                : rule.years(label).from();
    }

    Measure side(RawValue cell) {
        Label label = read(cell);
        return switch (label == null ? YearLabels.Part.WHOLE : label.part()) {
            case BEFORE_CHANGE -> Measure.CLOSING_STOCK;
            case AFTER_CHANGE -> Measure.OPENING_STOCK;
            default -> Measure.STOCK;
        };
    }

    boolean passesOver(RawValue cell) {
        Label label = read(cell);
        return label != null && rule.passesOver(label);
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
