package org.sojourn.jobs.stage.project;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.config.TableSpec;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.InputEntry;
import org.sojourn.jobs.input.InputRow;
import org.sojourn.jobs.input.InputSplit;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.input.OnMap;
import org.sojourn.jobs.input.ParsedTable;
import org.sojourn.jobs.input.Records;
import org.sojourn.jobs.input.Sifting;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.stage.stored.StoredLevels;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.PersonSorter;
import org.sojourn.model.internal.published.AbsentParts;
import org.sojourn.model.internal.published.PartSums;
import org.sojourn.model.internal.published.Sheet;
import org.sojourn.model.internal.quality.Warnings;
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
    private static final Field STATE = Field.code("state");
    private static final Field COUNT = Field.amount("count", 1e18, "is no number of persons. Give 0 or more.");
    private static final Field NET_COUNT = new Field(
            "count",
            Field.Kind.NUMBER,
            true,
            new Field.Rule(-1e18, 1e18, false, "is no number of persons. Correct it."));
    private static final Field AGES = Field.age("age");
    private static final Field YEAR = Field.year("year").optional();
    private static final Field EXACT_AGE =
            Field.amount("age", Double.MAX_VALUE, "is negative. Give the exact age on entry.");
    private static final Field FROM = Field.year("from");
    private static final Field TO = Field.year("to");

    /** The 1 January up to which a row speaks of a stratum's entrants. */
    private record End(Stratum stratum, int year) implements Serializable {}

    /** Refuses tables whose start will not do, and warns of a small table of entrants that ends too early. */
    static void check(Inputs inputs, Config config, ProjectionSettings settings, Warnings warnings) {
        if (settings.base() != null) {
            InputTable base = open(inputs, config, settings.base(), COUNT, AGES, YEAR);
            int year = settings.baseYear();
            for (InputEntry entry : base.entries()) {
                if (entry.has(YEAR)) {
                    Uncheck.run(() -> requireYear(entry, year));
                }
            }
        }
        sift(inputs, config, settings);
        if (settings.entrants() != null) {
            InputTable table = open(inputs, config, settings.entrants(), NET_COUNT, EXACT_AGE, FROM, TO);
            Boundaries map = inputs.boundaries();
            ParsedTable<End> ends = ParsedTable.ofSeveral(table, config, row -> ends(row, config, map));
            if (ends.isSmall()) {
                ends.rows().stream()
                        .collect(Collectors.toMap(End::stratum, End::year, Math::max))
                        .forEach((stratum, end) -> Doubts.ofEntrants(stratum, end, settings, warnings));
            }
        }
    }

    /** Returns the rows of both tables. They are cut as the whole is, and a total takes them to its own strata. */
    static JavaRDD<GivenPersons> read(StageRun run, Setting setting) {
        StageRun whole = run.whole();
        Setting ofWhole = run.total().isEmpty() ? setting : Setting.of(whole, Schedules.years(whole));
        RegionalSpace space = ofWhole.space();
        run.inputs().spellCodesAs(Schedules.strata(whole), space.regions());
        JavaRDD<GivenPersons> rows = tables(run.inputs(), ofWhole).stream()
                .map(run::readShared)
                .reduce(JavaRDD::union)
                .orElseThrow();
        if (run.total().isEmpty()) {
            return rows;
        }
        Grouping grouping = run.total().orElseThrow().grouping(StoredLevels.read(whole));
        return rows.map(row -> row.in(grouping.of(row.stratum.ofState(space, row.state)), setting));
    }

    private GivenPersons in(Stratum sum, Setting total) {
        if (ownState < 0 && !hasOneLiveState(total.config())) {
            throw Refusal.data("A row of projection.base or projection.entrants names no state of 'states', but a total"
                    + " without regions projects those states. Give the column 'state', and the region in 'region'.");
        }
        int inModel = sum.stateIn(total.space(), Math.max(0, ownState));
        return new GivenPersons(sum.within(total.space()), inModel, ownState, age, ages, years, count);
    }

    private static List<ParsedTable<GivenPersons>> tables(Inputs inputs, Setting setting) {
        Config config = setting.config();
        ProjectionSettings settings = setting.projection();
        sift(inputs, config, settings);
        List<ParsedTable<GivenPersons>> tables = new ArrayList<>();
        if (settings.base() != null) {
            InputTable table = open(inputs, config, settings.base(), COUNT, AGES, YEAR);
            OnMap map = inputs.onMap(
                    new ParsedTable<>(table, config, row -> inBase(row, setting)),
                    new Years(settings.baseYear() - 1, settings.baseYear() + 1));
            refuseIfPartLacks(table, map, settings.baseYear());
            tables.add(ParsedTable.ofSeveral(table, config, row -> base(row, setting, map)));
        }
        if (settings.entrants() != null) {
            InputTable table = open(inputs, config, settings.entrants(), NET_COUNT, EXACT_AGE, FROM, TO);
            OnMap map = inputs.onMap(
                    new ParsedTable<>(table, config, row -> amongEntrants(row, setting)),
                    new Years(settings.baseYear(), settings.lastYear() + 1));
            tables.add(ParsedTable.ofSeveral(table, config, row -> entrants(row, setting, map)));
        }
        return tables;
    }

    void addTo(PersonSorter sorter) {
        if (years == null) {
            sorter.of(stratum).addBase(state, (int) age, ages, count);
        } else {
            sorter.of(stratum).addPlanned(state, age, years, count);
        }
    }

    private static void sift(Inputs inputs, Config config, ProjectionSettings settings) {
        Sifting.of(
                config,
                Stream.concat(
                                Stream.ofNullable(settings.base())
                                        .map(base -> open(inputs, config, base, COUNT, AGES, YEAR)),
                                Stream.ofNullable(settings.entrants())
                                        .map(entrants ->
                                                open(inputs, config, entrants, NET_COUNT, EXACT_AGE, FROM, TO)))
                        .toList());
    }

    private static InputTable open(Inputs inputs, Config config, TableSpec spec, Field... own) {
        List<Field> fields = new ArrayList<>();
        config.by().forEach(column -> fields.add(Field.code(column).requiredIf(isNeeded(config, column))));
        fields.add(STATE.requiredIf(!hasOneLiveState(config)));
        fields.addAll(List.of(own));
        return inputs.open(spec, fields);
    }

    /** Looks through the years of a base, no further than to the first row of this one. */
    private static void requireYear(InputEntry base, int year) throws IOException {
        NavigableSet<Integer> listed = new TreeSet<>();
        for (InputSplit split : base.splits(Long.MAX_VALUE)) {
            int column = split.fields().indexOf(YEAR);
            try (Records row = split.open()) {
                while (row.next()) {
                    boolean isDated = !row.isNote()
                            && !row.isMalformed()
                            && !row.isMissing(column)
                            && !row.isTotal(code -> false);
                    if (isDated && row.side(column) != Measure.CLOSING_STOCK) {
                        listed.add(row.years(column).from());
                    }
                    if (listed.contains(year)) {
                        return;
                    }
                }
            }
        }
        String dates = listed.stream()
                .sorted(Comparator.comparing(date -> Math.abs(date - year)))
                .limit(3)
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        throw Refusal.data(base.file() + " has a column 'year', but no row of projection.base_year, " + year + "."
                + (listed.isEmpty() ? "" : " Its nearest are those of 1 January " + dates + ".")
                + " Take a year that it has"
                + (listed.contains(year - 1) && base.spec().asOf() == null
                        ? "; or, if its years are plain numbers that stand for 31 December, set "
                                + base.spec().key() + ".as_of: year-end."
                        : "."));
    }

    /** Returns null for a row of another year than the base year, or of the territory that ends then. */
    private static @Nullable List<GivenPersons> base(InputRow row, Setting setting, OnMap map) {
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

    private static PartSums.Row inBase(InputRow row, Setting setting) {
        int baseYear = setting.projection().baseYear();
        return PartSums.Row.like(
                Sheet.Content.STOCKS,
                row.stratum(column -> isNeeded(setting.config(), column)),
                Span.of(row.has(YEAR) ? row.years(YEAR).from() : baseYear),
                row.has(YEAR) ? row.yearOfCodes(YEAR) : baseYear,
                row.has(COUNT) ? row.number(NET_COUNT) : Double.NaN);
    }

    private static PartSums.Row amongEntrants(InputRow row, Setting setting) {
        return PartSums.Row.like(
                Sheet.Content.FLOWS,
                row.stratum(column -> isNeeded(setting.config(), column)),
                new Span(row.whole(FROM), Math.max(1, row.whole(TO) - row.whole(FROM))),
                row.whole(FROM),
                row.has(COUNT) ? row.number(NET_COUNT) : Double.NaN);
    }

    private static void refuseIfPartLacks(InputTable base, OnMap map, int baseYear) {
        for (AbsentParts.Lack lack : map.recoding().lacks()) {
            if (lack.years().from() == baseYear) {
                throw Refusal.data(base.file() + " lacks the persons of '" + lack.part() + "' in " + baseYear
                        + ", who are a part of " + lack.stratum() + ". Add its rows.");
            }
        }
    }

    private static List<End> ends(InputRow row, Config config, Boundaries map) {
        Stratum stratum = row.stratum(column -> isNeeded(config, column));
        Region own = stratum.region();
        return own == null || !isNeeded(config, Region.COLUMN)
                ? List.of(new End(stratum.acrossRegions(), row.whole(TO)))
                : map.today(own.code(), row.whole(FROM)).keySet().stream()
                        .map(today -> new End(stratum.in(today), row.whole(TO)))
                        .toList();
    }

    private static @Nullable List<GivenPersons> entrants(InputRow row, Setting setting, OnMap map) {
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
    private static boolean isNeeded(Config config, String column) {
        return config.estimate().space() == RegionalSpace.Kind.STATE || !column.equals(Region.COLUMN);
    }

    /** Tells whether the projection tells no live states apart, so that a row need not name one. */
    private static boolean hasOneLiveState(Config config) {
        return config.estimate().space() == RegionalSpace.Kind.REGION
                || config.states().space().liveCount() == 1;
    }
}
