package org.sojourn.jobs.input;

import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.InputSpec.AsOf;
import org.sojourn.jobs.input.YearLabels.Label;
import org.sojourn.jobs.input.YearLabels.Part;
import org.sojourn.model.internal.estimation.Span;

/** What the {@link YearLabels} mean in one column of one entry. */
record YearRule(Use use, @Nullable AsOf asOf, String key) {
    /** What a column of years tells. */
    enum Use {
        /** The day on which persons are counted. */
        STOCKS,
        EVENTS,
        EXPOSURES,
        RATES,
        COHORTS,
        /** The 1 January on which entrants start or stop coming, or a boundary changes. */
        BOUNDS
    }

    static YearRule of(InputSpec spec, Field field) {
        Use use = switch (field.name().equals("year") ? spec.table() : field.name()) {
            case "input.stocks", "projection.base" -> Use.STOCKS;
            case "input.exposures" -> Use.EXPOSURES;
            case "regions.changes" -> Use.BOUNDS;
            case "input.rates" -> Use.RATES;
            case "cohort" -> Use.COHORTS;
            case "from", "to" -> Use.BOUNDS;
            default -> Use.EVENTS;
        };
        return new YearRule(use, spec.asOf(), spec.key());
    }

    /** Returns the years of a label that has no {@link #problem}. For a day, that is the year that starts with it. */
    Span years(Label label) {
        boolean isNext = (use == Use.STOCKS && asOf == AsOf.YEAR_END)
                || ((use == Use.STOCKS || use == Use.BOUNDS) && label.part() == Part.LAST_DAY);
        return new Span(label.year() + (isNext ? 1 : 0), label.part() == Part.SPAN ? label.years() : Span.UNSTATED);
    }

    /** Tells whether a stock is one from within a year, which can be left out with no loss. */
    boolean passesOver(Label label) {
        return use == Use.STOCKS
                && switch (label.part()) {
                    case MIDDLE, OTHER -> true;
                    case FIRST_PERIOD -> asOf == AsOf.YEAR_END;
                    case LAST_PERIOD -> asOf != AsOf.YEAR_END;
                    default -> false;
                };
    }

    /** Returns the rest of the sentence that refuses a label, or null if it will do. */
    @Nullable
    String problem(Label label) {
        return switch (label.part()) {
            case WHOLE -> null;
            case SPAN, DOUBTFUL_SPAN -> ofSpan(label);
            case BEFORE_CHANGE, AFTER_CHANGE ->
                use == Use.STOCKS
                        ? null
                        : "is no calendar year: only the year of a stock may end in - or +, for a change of territory."
                                + " If it stands for several years, leave it out with 'except'.";
            default -> use == Use.STOCKS ? ofStock(label) : ofPart(label.part());
        };
    }

    private @Nullable String ofSpan(Label label) {
        if (use == Use.STOCKS || use == Use.BOUNDS) {
            return "is a span of years, where one day is needed."
                    + (use == Use.STOCKS
                            ? " A mean population is no stock: that of one year is an exposure."
                            : " Give its year.");
        }
        String name = use == Use.COHORTS ? "cohort" : "year";
        return label.part() == Part.SPAN
                ? null
                : "may or may not be whole calendar years, so it cannot be read. If you know its years, write its first in"
                        + " its place with " + key + ".recode"
                        + (use == Use.RATES ? "." : ", and give their number as values: {" + name + "_width: N}.");
    }

    private @Nullable String ofStock(Label label) {
        boolean isStart = label.part() == Part.FIRST_DAY || label.part() == Part.FIRST_PERIOD;
        if (isStart ? asOf == AsOf.YEAR_END : label.part() == Part.LAST_DAY && asOf == AsOf.YEAR_START) {
            return "is the " + (isStart ? "start" : "end") + " of its year, but " + key + ".as_of says "
                    + (isStart ? "year-end" : "year-start") + ". Remove as_of: a date says it by itself.";
        }
        if (!passesOver(label)) {
            return null;
        }
        return "is neither 1 January nor 31 December, and no row is. "
                + switch (label.part()) {
                    case LAST_PERIOD ->
                        "If these are counted on the period's last day, set " + key + ".as_of: year-end.";
                    default ->
                        "Take a table of one of those days. For rates, a mid-year population will do as input.exposures.";
                };
    }

    /** Programs date a year by its first or last day, and the population of its middle stands for its person-years. */
    private @Nullable String ofPart(Part part) {
        boolean isDay = part == Part.FIRST_DAY || part == Part.LAST_DAY;
        if (use == Use.EXPOSURES && part == Part.LAST_DAY) {
            return "is the date of a stock. If these are persons on that day, give the table as input.stocks; if they are"
                    + " person-years, write each year in place of its date with " + key + ".recode.";
        }
        return isDay
                        || (use == Use.EXPOSURES && part == Part.MIDDLE)
                        || (use == Use.BOUNDS && part == Part.FIRST_PERIOD)
                ? null
                : "is only a part of a year, and this table needs whole calendar years. Take a table by year.";
    }
}
