package org.sojourn.jobs.stage.project;

import static org.sojourn.jobs.stage.project.GivenPersons.AGES;
import static org.sojourn.jobs.stage.project.GivenPersons.COUNT;
import static org.sojourn.jobs.stage.project.GivenPersons.EXACT_AGE;
import static org.sojourn.jobs.stage.project.GivenPersons.FROM;
import static org.sojourn.jobs.stage.project.GivenPersons.NET_COUNT;
import static org.sojourn.jobs.stage.project.GivenPersons.STATE;
import static org.sojourn.jobs.stage.project.GivenPersons.TO;
import static org.sojourn.jobs.stage.project.GivenPersons.YEAR;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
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
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.published.AbsentParts;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RegionalSpace;

/** Opens, checks and reads {@code projection.base} and {@code projection.entrants}, whose rows are {@link GivenPersons}. */
final class GivenTables {
    /** The 1 January up to which a row speaks of a stratum's entrants. */
    private record End(Stratum stratum, int year) implements Serializable {}

    private GivenTables() {}

    /** Refuses tables whose start will not do, and warns of a small table of entrants that ends too early. */
    static void check(Inputs inputs, Config config, ProjectionSettings settings, Warnings warnings) {
        if (settings.base() != null) {
            InputTable base = openBase(inputs, config, settings.base());
            int year = settings.baseYear();
            for (InputEntry entry : base.entries()) {
                if (entry.has(YEAR)) {
                    Uncheck.run(() -> requireYear(entry, year));
                }
            }
        }
        sift(inputs, config, settings);
        if (settings.entrants() != null) {
            InputTable table = openEntrants(inputs, config, settings.entrants());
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
        return rows.map(row -> row.in(grouping.of(row.stratum().ofState(space, row.state())), setting));
    }

    private static List<ParsedTable<GivenPersons>> tables(Inputs inputs, Setting setting) {
        Config config = setting.config();
        ProjectionSettings settings = setting.projection();
        sift(inputs, config, settings);
        List<ParsedTable<GivenPersons>> tables = new ArrayList<>();
        if (settings.base() != null) {
            InputTable table = openBase(inputs, config, settings.base());
            OnMap map = inputs.onMap(
                    new ParsedTable<>(table, config, row -> GivenPersons.inBase(row, setting)),
                    new Years(settings.baseYear() - 1, settings.baseYear() + 1));
            refuseIfPartLacks(table, map, settings.baseYear());
            tables.add(ParsedTable.ofSeveral(table, config, row -> GivenPersons.base(row, setting, map)));
        }
        if (settings.entrants() != null) {
            InputTable table = openEntrants(inputs, config, settings.entrants());
            OnMap map = inputs.onMap(
                    new ParsedTable<>(table, config, row -> GivenPersons.amongEntrants(row, setting)),
                    new Years(settings.baseYear(), settings.lastYear() + 1));
            tables.add(ParsedTable.ofSeveral(table, config, row -> GivenPersons.entrants(row, setting, map)));
        }
        return tables;
    }

    private static void sift(Inputs inputs, Config config, ProjectionSettings settings) {
        Sifting.of(
                config,
                Stream.concat(
                                Stream.ofNullable(settings.base()).map(base -> openBase(inputs, config, base)),
                                Stream.ofNullable(settings.entrants())
                                        .map(entrants -> openEntrants(inputs, config, entrants)))
                        .toList());
    }

    private static InputTable openBase(Inputs inputs, Config config, TableSpec spec) {
        return open(inputs, config, spec, COUNT, AGES, YEAR);
    }

    private static InputTable openEntrants(Inputs inputs, Config config, TableSpec spec) {
        return open(inputs, config, spec, NET_COUNT, EXACT_AGE, FROM, TO);
    }

    private static InputTable open(Inputs inputs, Config config, TableSpec spec, Field... own) {
        List<Field> fields = new ArrayList<>();
        config.by().forEach(column -> fields.add(Field.code(column).requiredIf(GivenPersons.isNeeded(config, column))));
        fields.add(STATE.requiredIf(!GivenPersons.hasOneLiveState(config)));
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

    private static void refuseIfPartLacks(InputTable base, OnMap map, int baseYear) {
        for (AbsentParts.Lack lack : map.recoding().lacks()) {
            if (lack.years().from() == baseYear) {
                throw Refusal.data(base.file() + " lacks the persons of '" + lack.part() + "' in " + baseYear
                        + ", who are a part of " + lack.stratum() + ". Add its rows.");
            }
        }
    }

    private static List<End> ends(InputRow row, Config config, Boundaries map) {
        Stratum stratum = row.stratum(column -> GivenPersons.isNeeded(config, column));
        Region own = stratum.region();
        return own == null || !GivenPersons.isNeeded(config, Region.COLUMN)
                ? List.of(new End(stratum.acrossRegions(), row.whole(TO)))
                : map.today(own.code(), row.whole(FROM)).keySet().stream()
                        .map(today -> new End(stratum.in(today), row.whole(TO)))
                        .toList();
    }
}
