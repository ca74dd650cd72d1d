package org.sojourn.model.internal.quality;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.lexis.Years;

/** Warns of the {@link Lulls} in all the series of events of a run, and tells each lull once. */
public final class Gaps {
    /** How much a kind of event may vary with nothing wrong. */
    public enum Pace {
        /** Deaths and childbirths. */
        STEADY,
        /** Marriages, moves and all else that persons can put off. */
        CHANGING,
        /** Persons who join the population. A study may take them in during some of its years alone. */
        JOINING
    }

    /**
     * The events of one kind, period by period.
     *
     * @param what their name in a message, such as "transitions to dead"
     * @param place a part of the population, such as "region 0301"; null for the whole
     * @param atRisk anything that the events should be proportional to, such as exposure. A period with none is left out.
     */
    @SuppressWarnings("ArrayRecordComponent") // handed on, never shared
    public record Series(String what, Pace pace, @Nullable String place, double[] events, double[] atRisk) {}

    /** The name of a series that adds up the others. It shows a gap where each kind is too rare to. */
    public static final String ALL_KINDS = "events of any kind";

    /** The chance of a false alarm that the whole population's series share, and that its parts' series share. */
    private static final double FALSE_ALARMS = 0.005;

    private static final Warning FEW_EVENTS = new Warning(
            Warning.Kind.FEW_EVENTS,
            "There are far fewer events than the time around them leads one to expect",
            "Rates for that time are too low. Check that the extract is whole, or narrow the window.");

    private static final Warning NONE_THROUGHOUT = new Warning(
            Warning.Kind.FEW_EVENTS,
            "A region has next to no events of a kind that the others have",
            "Its rates are too low. Check that the extract has the events of every region.");

    /** A young region has few deaths, but not under a twentieth of so many. */
    private static final double MANY = 60;

    private static final double NEXT_TO_NONE = 0.05;

    private Gaps() {}

    /** Looks for gaps in series over these periods, which are in order. */
    public static void inYears(List<Years> periods, List<Series> all, Warnings warnings) {
        Function<Lulls.Lull, String> when = lull -> years(
                periods.get(lull.from()).from(), periods.get(lull.to() - 1).to());
        tell(all, Lulls::inYears, when, warnings);
    }

    /** Looks for gaps in series over the months of whole years. */
    public static void inMonths(int firstYear, List<Series> all, Warnings warnings) {
        tell(all, Lulls::inMonths, lull -> months(12 * firstYear + lull.from(), 12 * firstYear + lull.to()), warnings);
    }

    /**
     * Warns of a part of the population that has next to no deaths or childbirths in all its years, and so no time to
     * compare with. The series' {@code atRisk} must be the events that the whole population's rates give.
     */
    static void throughout(List<Series> all, Warnings warnings) {
        for (Series series : all) {
            double events = Arrays.stream(series.events()).sum();
            double expected = Arrays.stream(series.atRisk()).sum();
            if (series.pace() == Pace.STEADY && expected >= MANY && events < NEXT_TO_NONE * expected) {
                warnings.add(
                        NONE_THROUGHOUT,
                        String.format(
                                Locale.ROOT,
                                "%s, %,.0f %s for about %,.0f",
                                series.place(),
                                events,
                                series.what(),
                                expected));
            }
        }
    }

    private static void tell(
            List<Series> all,
            BiFunction<Series, Double, List<Lulls.Lull>> find,
            Function<Lulls.Lull, String> when,
            Warnings warnings) {
        long ofParts = all.stream().filter(series -> series.place() != null).count();
        List<Series> ordered = new ArrayList<>(all);
        ordered.sort(Comparator.comparing((Series series) -> series.place() != null)
                .thenComparing(series -> series.what().equals(ALL_KINDS)));
        // By kind and place. What the whole population lacks, its parts lack, and so does the sum of all kinds.
        Map<List<String>, BitSet> told = new HashMap<>();
        for (Series series : ordered) {
            String place = series.place() == null ? "" : " in " + series.place();
            double chance = FALSE_ALARMS / (series.place() == null ? all.size() - ofParts : ofParts);
            for (Lulls.Lull lull : find.apply(series, chance)) {
                BitSet untold = new BitSet();
                untold.set(lull.from(), lull.to());
                untold.andNot(told.getOrDefault(List.of(series.what(), place), new BitSet()));
                if (series.place() != null) {
                    untold.andNot(told.getOrDefault(List.of(ALL_KINDS, ""), new BitSet()));
                }
                // In a rare kind of event, chance lengthens a lull.
                if (2 * untold.cardinality() > lull.to() - lull.from() + 1
                        || untold.cardinality() == lull.to() - lull.from()) {
                    warnings.add(
                            FEW_EVENTS,
                            String.format(
                                    Locale.ROOT,
                                    "%s%s, %,.0f %s for about %,.0f",
                                    when.apply(lull),
                                    place,
                                    lull.events(),
                                    series.what(),
                                    lull.expected()));
                    for (String what : List.of(series.what(), ALL_KINDS)) {
                        told.computeIfAbsent(List.of(what, place), added -> new BitSet())
                                .set(lull.from(), lull.to());
                    }
                }
            }
        }
    }

    private static String years(int from, int to) {
        return to == from + 1 ? Integer.toString(from) : from + " to " + (to - 1);
    }

    private static String months(int from, int to) {
        if (from % 12 == 0 && to % 12 == 0) {
            return years(from / 12, to / 12);
        }
        return to == from + 1 ? month(from) : month(from) + " to " + month(to - 1);
    }

    private static String month(int number) {
        return Month.of(number % 12 + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH) + " " + number / 12;
    }
}
