package org.sojourn.jobs.stage.project;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.input.Age;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.InputSplit;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.input.Records;
import org.sojourn.jobs.stage.cells.RunSpace;
import org.sojourn.jobs.stage.project.Persons.Role;
import org.sojourn.jobs.stage.project.Persons.Whom;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;

/** Reads the tables {@code projection.base} and {@code projection.entrants}. Rows with the same keys add up. */
final class GivenPersons {
    /** The places of the fields, counted from the last {@code by} column. */
    private static final int STATE = 0;

    private static final int COUNT = 1;
    private static final int AGE = 2;
    private static final int YEAR = 3;
    private static final int FROM = 3;
    private static final int TO = 4;
    private static final int LAST_YEAR = 9999;
    private static final Field YEAR_FIELD = Field.number("year").optional();

    private GivenPersons() {}

    static InputTable openBase(Storage storage, Config config, InputSpec spec) throws IOException {
        return open(storage, config, spec, Field.age("age"), YEAR_FIELD);
    }

    /** Refuses a base that is given by year and lacks the base year. */
    static void checkBaseYear(InputTable base, Config config, int baseYear) throws IOException {
        if (!base.has(YEAR_FIELD)) {
            return;
        }
        for (InputSplit split : base.splits(Long.MAX_VALUE)) {
            try (Records row = split.open()) {
                while (row.next()) {
                    if (row.number(config.by().size() + YEAR) == baseYear) {
                        return;
                    }
                }
            }
        }
        throw Refusal.data(Storage.shown(base.spec().path())
                + " has a column 'year', but no row of projection.base_year, "
                + baseYear + ". Take a year that it has; or remove the column, if the rows are those of 1 January "
                + baseYear + ".");
    }

    static InputTable openEntrants(Storage storage, Config config, InputSpec spec) throws IOException {
        return open(storage, config, spec, Field.number("age"), Field.number("from"), Field.number("to"));
    }

    /** Returns null for a row of another year than the base year. */
    static @Nullable Entry base(Records row, Setting setting) {
        ProjectionSettings settings = setting.projection();
        int year = setting.config().by().size() + YEAR;
        if (!row.isMissing(year) && year(row, year) != settings.baseYear()) {
            return null;
        }
        int f = setting.config().by().size() + AGE;
        Age age = row.age(f);
        double count = count(row, setting);
        if (age.lower() >= settings.maxAge() && count > 0) {
            throw row.refusal(f, beyondMaxAge(settings));
        }
        int ages = age.isOpen()
                ? Math.max(1, settings.maxAge() - age.lower())
                : age.hasWidth() ? age.width() : settings.ageWidth() - age.lower() % settings.ageWidth();
        return new Entry(
                stratum(row, setting), new Whom(Role.BASE, state(row, setting, count), age.lower(), ages, 0, 0), count);
    }

    static Entry entrants(Records row, Setting setting) {
        int by = setting.config().by().size();
        double age = row.number(by + AGE);
        double count = count(row, setting);
        if (age < 0) {
            throw row.refusal(by + AGE, "is negative. Give the exact age on entry.");
        }
        if (age >= setting.projection().maxAge() && count > 0) {
            throw row.refusal(by + AGE, beyondMaxAge(setting.projection()));
        }
        int from = year(row, by + FROM);
        int to = year(row, by + TO);
        if (to <= from) {
            throw row.refusal(
                    by + TO,
                    "is not after 'from'. The entrants come up to 1 January of it, so make it at least " + (from + 1)
                            + ".");
        }
        return new Entry(
                stratum(row, setting),
                new Whom(Role.PLANNED, state(row, setting, count), Math.abs(age), 0, from, to),
                count);
    }

    private static InputTable open(Storage storage, Config config, InputSpec spec, Field... own) throws IOException {
        boolean regionsAreStates = config.estimate().space() != RegionalSpace.Kind.STATE;
        List<Field> fields = new ArrayList<>();
        for (String column : config.by()) {
            Field field = Field.code(column);
            fields.add(regionsAreStates && column.equals(Region.COLUMN) ? field.optional() : field);
        }
        Field state = Field.code("state");
        fields.add(hasOneLiveState(config) ? state.optional() : state);
        fields.add(Field.number("count"));
        fields.addAll(List.of(own));
        return InputTable.open(storage, spec, fields);
    }

    /** Tells whether the projection tells no live states apart, so that a row need not name one. */
    private static boolean hasOneLiveState(Config config) {
        return config.estimate().space() == RegionalSpace.Kind.REGION
                || config.states().space().liveCount() == 1;
    }

    private static String beyondMaxAge(ProjectionSettings settings) {
        return "is not below projection.max_age, " + settings.maxAge()
                + ", at which everyone leaves. Raise max_age above the highest age, or remove the row.";
    }

    private static double count(Records row, Setting setting) {
        int f = setting.config().by().size() + COUNT;
        double count = row.number(f);
        if (!(count >= 0 && Double.isFinite(count))) {
            throw row.refusal(f, "is no number of persons. Give 0 or more; for departures, give rates of exit.");
        }
        return count;
    }

    private static int year(Records row, int f) {
        double year = row.number(f);
        if (year != Math.rint(year) || year < 1 || year > LAST_YEAR) {
            throw row.refusal(f, "is not a calendar year. Give a whole year, such as 2025.");
        }
        return (int) year;
    }

    private static Stratum stratum(Records row, Setting setting) {
        Config config = setting.config();
        @Nullable String[] values = new String[config.by().size()];
        for (int f = 0; f < values.length; f++) {
            values[f] = row.text(f);
            if (values[f] == null
                    && !(f == config.by().indexOf(Region.COLUMN)
                            && setting.space().regionsAreStates())) {
                throw row.refusal(f, "stands where the row's stratum belongs. Fill it in.");
            }
        }
        return RunSpace.stratumOf(config, Stratum.of(config.by(), values));
    }

    /** Where regions are states, a row gives either its region and its own state, or the model's name for the two. */
    private static int state(Records row, Setting setting, double count) {
        Config config = setting.config();
        RegionalSpace space = setting.space();
        int f = config.by().size() + STATE;
        String name = row.text(f);
        String region = space.regionsAreStates() ? row.text(config.by().indexOf(Region.COLUMN)) : null;
        int own = name != null ? config.states().find(name) : hasOneLiveState(config) ? 0 : -1;
        int state = own >= 0
                ? space.stateOf(own, region)
                : name == null ? -1 : space.states().indexOf(name);
        if (state < 0 && own >= 0) {
            throw row.refusal(
                    config.by().indexOf(Region.COLUMN),
                    "is not a region that has rates. Correct it, or remove the row.");
        }
        StateSpace states = config.states().space();
        if (state < 0) {
            throw row.refusal(
                    f,
                    "is not in 'states'. Did you mean '" + Names.nearest(name == null ? "" : name, states.names())
                            + "'?");
        }
        if (!space.states().isLive(state) && count > 0) {
            throw row.refusal(f, "is absorbing, and only the living are projected. Remove the row.");
        }
        return state;
    }
}
