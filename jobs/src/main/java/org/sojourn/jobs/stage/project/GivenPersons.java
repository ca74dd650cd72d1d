package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.InputRow;
import org.sojourn.jobs.input.OnMap;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.PersonSorter;
import org.sojourn.model.internal.published.PartSums;
import org.sojourn.model.internal.published.Sheet;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;

/**
 * A row of {@code projection.base} or {@code projection.entrants}, and the columns of those tables. Rows add up.
 *
 * @param state in the model, where regions may be states
 * @param ownState the persons' own; -1 if regions alone are the states, and the row names none
 * @param ages how many ages a row of the base spans
 * @param years when entrants come; null in the base
 */
record GivenPersons(
        Stratum stratum,
        int state,
        int ownState,
        double age,
        int ages,
        @Nullable Years years,
        double count) implements Serializable {
    static final Field STATE = Field.code("state");
    static final Field COUNT = Field.amount("count", 1e18, "is no number of persons. Give 0 or more.");
    static final Field NET_COUNT = new Field(
            "count",
            Field.Kind.NUMBER,
            true,
            new Field.Rule(-1e18, 1e18, false, "is no number of persons. Correct it."));
    static final Field AGES = Field.age("age");
    static final Field YEAR = Field.year("year").optional();
    static final Field EXACT_AGE = Field.amount("age", Double.MAX_VALUE, "is negative. Give the exact age on entry.");
    static final Field FROM = Field.year("from");
    static final Field TO = Field.year("to");

    GivenPersons in(Stratum sum, Setting total) {
        if (ownState < 0 && !hasOneLiveState(total.config())) {
            throw Refusal.data("A row of projection.base or projection.entrants names no state of 'states', but a total"
                    + " without regions projects those states. Give the column 'state', and the region in 'region'.");
        }
        int inModel = sum.stateIn(total.space(), Math.max(0, ownState));
        return new GivenPersons(sum.within(total.space()), inModel, ownState, age, ages, years, count);
    }

    void addTo(PersonSorter sorter) {
        if (years == null) {
            sorter.of(stratum).addBase(state, (int) age, ages, count);
        } else {
            sorter.of(stratum).addPlanned(state, age, years, count);
        }
    }

    /** Returns null for a row of another year than the base year, or of the territory that ends then. */
    static @Nullable List<GivenPersons> base(InputRow row, Setting setting, OnMap map) {
        ProjectionSettings settings = setting.projection();
        if (row.has(YEAR)
                && (row.years(YEAR).from() != settings.baseYear() || row.side(YEAR) == Measure.CLOSING_STOCK)) {
            return null;
        }
        Span age = row.ages(AGES);
        int ages = age.isOpen()
                ? Math.max(1, settings.maxAge() - age.from())
                : age.width() != Span.UNSTATED ? age.width() : settings.ageWidth() - age.from() % settings.ageWidth();
        return map.strata(row, inBase(row, setting)).entrySet().stream()
                .map(part -> of(row, setting, part, age.from(), ages, null))
                .toList();
    }

    static PartSums.Row inBase(InputRow row, Setting setting) {
        int baseYear = setting.projection().baseYear();
        return PartSums.Row.like(
                Sheet.Content.STOCKS,
                row.stratum(column -> isNeeded(setting.config(), column)),
                Span.of(row.has(YEAR) ? row.years(YEAR).from() : baseYear),
                row.has(YEAR) ? row.yearOfCodes(YEAR) : baseYear,
                row.has(COUNT) ? row.number(NET_COUNT) : Double.NaN);
    }

    static PartSums.Row amongEntrants(InputRow row, Setting setting) {
        return PartSums.Row.like(
                Sheet.Content.FLOWS,
                row.stratum(column -> isNeeded(setting.config(), column)),
                new Span(row.whole(FROM), Math.max(1, row.whole(TO) - row.whole(FROM))),
                row.whole(FROM),
                row.has(COUNT) ? row.number(NET_COUNT) : Double.NaN);
    }

    static @Nullable List<GivenPersons> entrants(InputRow row, Setting setting, OnMap map) {
        int from = row.whole(FROM);
        if (row.whole(TO) <= from) {
            throw row.refusal(
                    TO,
                    "is not after 'from'. The entrants come up to 1 January of it, so make it at least " + (from + 1)
                            + ".");
        }
        ProjectionSettings settings = setting.projection();
        if (!row.has(NET_COUNT) && (row.whole(TO) <= settings.baseYear() || from >= settings.lastYear())) {
            return null;
        }
        return map.strata(row, amongEntrants(row, setting)).entrySet().stream()
                .map(part -> of(row, setting, part, Math.abs(row.number(EXACT_AGE)), 0, new Years(from, row.whole(TO))))
                .toList();
    }

    /** Returns the share of a row that falls to one stratum. */
    private static GivenPersons of(
            InputRow row,
            Setting setting,
            Map.Entry<Stratum, Double> part,
            double age,
            int ages,
            @Nullable Years years) {
        if (!row.has(COUNT)) {
            throw row.refusal(
                    COUNT,
                    "stands for no value, but the projection needs these persons. Take a table that has them; or, if there are none, make the sign 0, as in recode: {count: {'..': 0}}.");
        }
        double count = part.getValue() * row.number(years == null ? COUNT : NET_COUNT);
        int maxAge = setting.projection().maxAge();
        if (age >= maxAge && count != 0) {
            throw row.refusal(
                    AGES,
                    "is not below projection.max_age, " + maxAge
                            + ", at which everyone leaves. Raise max_age above the highest age, or remove the row.");
        }
        Stratum stratum = part.getKey();
        int state = state(row, stratum, setting);
        if (!setting.space().states().isLive(state) && count != 0) {
            throw row.refusal(
                    STATE, "is absorbing, and only the living are projected. Leave that state out with 'except'.");
        }
        States own = setting.config().states();
        int ownState = setting.space().kind() == RegionalSpace.Kind.REGION
                        && own.space().liveCount() > 1
                ? own.find(Objects.toString(row.text(STATE), ""))
                : setting.space().baseState(state);
        return new GivenPersons(stratum.within(setting.space()), state, ownState, age, ages, years, count);
    }

    /** Where regions are states, a row gives either its region and its own state, or the model's name for the two. */
    private static int state(InputRow row, Stratum stratum, Setting setting) {
        Config config = setting.config();
        StateSpace ofModel = setting.space().states();
        String name = row.text(STATE);
        if (name != null && config.states().find(name) < 0 && ofModel.indexOf(name) >= 0) {
            return ofModel.indexOf(name);
        }
        int state = stratum.stateIn(setting.space(), name == null && hasOneLiveState(config) ? 0 : row.state(STATE));
        if (state < 0) {
            throw row.refusal(
                    Field.code(Region.COLUMN),
                    "is not a region that has rates. Give it the rates' code with 'recode', or leave it out with 'except'.");
        }
        return state;
    }

    /** Where regions are states, the name of a state may give the region. */
    static boolean isNeeded(Config config, String column) {
        return config.estimate().space() == RegionalSpace.Kind.STATE || !column.equals(Region.COLUMN);
    }

    /** Tells whether the projection tells no live states apart, so that a row need not name one. */
    static boolean hasOneLiveState(Config config) {
        return config.estimate().space() == RegionalSpace.Kind.REGION
                || config.states().space().liveCount() == 1;
    }
}
