package org.sojourn.jobs.input;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.source.RawValue;

/** What the values of one date column of one file say about its format. Each value votes for every format that reads it. */
final class DateEvidence {
    private static final List<DateFormat.Order> ORDERS =
            List.of(DateFormat.Order.DMY, DateFormat.Order.MDY, DateFormat.Order.YMD);

    /** Stands in for the unknown century while two-digit years are looked for. */
    private static final int SOME_CENTURY = 1925;

    private static final long EARLIEST = LocalDate.of(1400, 1, 1).toEpochDay();
    private static final long LATEST = LocalDate.of(2200, 1, 1).toEpochDay();
    /** Century-month codes up to 2049, which recent calendar years lie above. */
    private static final int LIKELY_MONTH_CODES = 1800;

    private static final int ENOUGH = 10;
    private static final int ENOUGH_FOR_CUSTOM = 50_000;

    private final String key;
    private final DateText text = new DateText();
    private final DateReader reader = new DateReader(DateFormat.ISO, Clock.UTC);
    private final Map<DateFormat, Long> votes = new LinkedHashMap<>();

    /** The votes of values that are no date with day and month swapped. */
    private final Map<DateFormat, Long> proofs = new LinkedHashMap<>();

    private final ClockEvidence instants = new ClockEvidence();
    private long values;
    private long numbers;
    private long monthCodes;
    private boolean orderMatters;
    private @Nullable Function<String, Refusal> example;

    DateEvidence(String key) {
        this.key = key;
    }

    void add(Records records, int f) {
        RawValue cell = records.cell(f);
        if (cell.type() == RawValue.Type.TEXT && !cell.isAscii()) {
            cell = DateText.inAscii(records.lenientText(f));
        }
        if (cell.type() == RawValue.Type.INSTANT) {
            addInstant(cell.integer());
            return;
        }
        int iso = reader.read(cell);
        if (cell.type() == RawValue.Type.DAY || iso == Records.MISSING || iso == Records.OPEN) {
            return;
        }
        if (values++ == 0) {
            example = records.laterRefusal(f);
        }
        if (iso != Records.BAD) {
            votes.merge(DateFormat.ISO, 1L, Long::sum);
            addInstant(text.scan(cell) ? iso : Records.BAD, text);
        } else if (!(text.scan(cell) && (vote(0) || vote(SOME_CENTURY)))
                && cell.plainText().matches("-?\\d+([.,]\\d+)?(E\\d+)?")) {
            numbers++;
            double number = DecimalMark.POINT.parse(cell.plainText().replace(',', '.'));
            monthCodes += number >= 1 && number <= LIKELY_MONTH_CODES && number == Math.rint(number) ? 1 : 0;
        }
    }

    /** Returns how many dates have been seen. */
    long size() {
        return Math.max(values, instants.size());
    }

    /** Tells whether more values could change what {@link #decide} says. */
    boolean isOpen() {
        DateFormat best = best();
        return best != null
                && best.firstYear() == 0
                && best.canBeSwapped()
                && proofs(best) < ENOUGH
                && !(isCustomary(best) && values >= ENOUGH_FOR_CUSTOM);
    }

    /** Returns the format that this column proves by itself. */
    Optional<DateFormat> proved() {
        return Optional.ofNullable(best())
                .filter(best -> best.firstYear() == 0 && (!best.canBeSwapped() || proofs(best) > 0));
    }

    /** Returns the column's format, given what the table's other date columns and files prove. */
    DateFormat decide(Collection<DateFormat> others) {
        DateFormat best = best();
        if (numbers > votes(best) && 2 * numbers > values) {
            throw refusal("is a number, not a date. Say what it counts in " + key + ".date_format: "
                    + (2 * monthCodes > numbers ? "century-month (1 is January 1900), " : "")
                    + "decimal-year, yyyy (the year alone), excel, sas or unix-days.");
        }
        if (best == null) {
            if (values >= ENOUGH) {
                throw refusal("is not a date in any format that is known, nor are the values after it. Check that this"
                        + " is the right column, and give its pattern in " + key + ".date_format, such as dd.MM.yyyy.");
            }
            return others.stream().findFirst().orElse(DateFormat.ISO);
        }
        if (best.firstYear() != 0) {
            throw refusal(
                    "has a two-digit year, so its century is unknown. Export four digits; or give the order and the"
                            + " first of the hundred years that the dates lie in, as in " + key + ".date_format: "
                            + best.pattern() + ".");
        }
        if (!best.canBeSwapped()) {
            return best;
        }
        DateFormat swapped = best.swapped();
        if (proofs(swapped) * ENOUGH > proofs(best) && !(isCustomary(best) && proofs(swapped) == 1)) {
            throw refusal("is in a column where some dates can only be " + best.pattern() + " and others only "
                    + swapped.pattern() + ". Write them all one way; or, if a few are mistyped, name the right one in "
                    + key + ".date_format.");
        }
        // Day first is the custom with points, so a stray value does not overturn it.
        boolean isProved = isCustomary(swapped) ? proofs(best) * ENOUGH >= votes(best) : proofs(best) > 0;
        if (isProved || !orderMatters || (isCustomary(best) && !others.contains(swapped))) {
            return best;
        }
        if (proofs(best) == 0 && others.contains(best) != others.contains(swapped)) {
            return others.contains(best) ? best : swapped;
        }
        throw refusal("may have the day or the month first, and the other dates do not tell. Say which in " + key
                + ".date_format: " + best.pattern() + " or " + swapped.pattern() + ".");
    }

    /** Returns the configured format, unless the column is plainly in ISO form beside others that are not. */
    DateFormat confirm(DateFormat given) {
        DateFormat best = best();
        if (best == null || best.equals(given)) {
            return given;
        }
        if (best.equals(DateFormat.ISO) && !(given.order() == DateFormat.Order.YDM && given.separator() == '-')) {
            return 2 * votes(best) > values ? best : given;
        }
        boolean isSwapped = best.canBeSwapped() && best.swapped().equals(given);
        boolean isOther = !given.isNumber() && best.separator() != given.separator();
        if (isSwapped ? proofs(best) >= 3 && proofs(given) == 0 : isOther && votes(best) == values && values >= 3) {
            throw refusal("is in a column of dates like " + best.pattern() + ", but " + key + ".date_format is "
                    + given.pattern() + ". Correct or remove that key.");
        }
        return given;
    }

    ClockEvidence instants() {
        return instants;
    }

    private boolean vote(int firstYear) {
        int[] days = new int[ORDERS.size()];
        boolean any = false;
        for (int order = 0; order < days.length; order++) {
            DateFormat format = new DateFormat(ORDERS.get(order), text.separator, firstYear);
            days[order] = reader.read(text, format);
            boolean isSerial = text.count == 1 && text.digits[0] < 6;
            if (days[order] >= EARLIEST && days[order] < LATEST && !isSerial) {
                votes.merge(format, 1L, Long::sum);
                addInstant(any ? Records.BAD : days[order], text);
                any = true;
            } else {
                days[order] = Records.BAD;
            }
        }
        if ((days[0] == Records.BAD) != (days[1] == Records.BAD)) {
            DateFormat.Order proved = ORDERS.get(days[0] == Records.BAD ? 1 : 0);
            proofs.merge(new DateFormat(proved, text.separator, firstYear), 1L, Long::sum);
        }
        orderMatters |= days[0] != days[1];
        return any;
    }

    private void addInstant(int day, DateText parts) {
        if (day != Records.BAD && parts.utcSecond >= 0) {
            addInstant((long) day * Clock.SECONDS_PER_DAY + parts.utcSecond);
        }
    }

    private void addInstant(long second) {
        if (second > EARLIEST * Clock.SECONDS_PER_DAY && second < LATEST * Clock.SECONDS_PER_DAY) {
            instants.add(second);
        }
    }

    /** Returns the format with most votes; of equals, one with four-digit years, and then the first of the orders. */
    private @Nullable DateFormat best() {
        return votes.keySet().stream()
                .min(Comparator.comparingLong((DateFormat format) -> -votes(format))
                        .thenComparingInt(DateFormat::firstYear)
                        .thenComparingInt(format -> ORDERS.indexOf(format.order())))
                .orElse(null);
    }

    private static boolean isCustomary(DateFormat format) {
        return format.order() == DateFormat.Order.DMY && format.separator() == '.';
    }

    private long votes(@Nullable DateFormat format) {
        return votes.getOrDefault(format, 0L);
    }

    private long proofs(DateFormat format) {
        return proofs.getOrDefault(format, 0L);
    }

    private Refusal refusal(String problem) {
        return Objects.requireNonNull(example).apply(problem);
    }
}
