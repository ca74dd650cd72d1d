package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.TableSpec;
import org.sojourn.jobs.sql.Connectors;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Change;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.published.PartSums;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lexis.Years;

/** The inputs of one command. Each entry of the configuration is opened once, for its check and its stage alike. */
public final class Inputs {
    private final Config config;
    private final Connectors connectors;
    private final Map<String, InputTable> tables = new LinkedHashMap<>();
    private final Map<CountTable, ParsedTable<Count>> counts = new EnumMap<>(CountTable.class);
    private @Nullable GivenRates rates;
    private @Nullable RegionLabels regions;
    private final Map<String, OnMap> onMap = new HashMap<>();
    private final Map<CountTable, ParsedTable<Count>> recoded = new EnumMap<>(CountTable.class);

    /** The regions that have rates, once a later stage has told them. */
    private final Set<String> storedRegions = new HashSet<>();

    // The tables under 'input' settle their codes among themselves, so that a stage reads them alike when it runs
    // alone.
    private final PointZero ofInput = new PointZero();
    private final PointZero ofMap = new PointZero();
    private final PointZero ofLaterStages = new PointZero();

    public Inputs(Config config, Connectors connectors) {
        this.config = config;
        this.connectors = connectors;
        for (String state : config.states().space().names()) {
            ofInput.follow("state", state);
            ofLaterStages.follow("state", state);
        }
        config.events().all().keySet().forEach(code -> ofInput.follow("event", code));
        config.events().ignored().forEach(code -> ofInput.follow("event", code));
    }

    /** Returns a table, and refuses it if its header or first rows will not do. Its fields are those first asked for. */
    public InputTable open(TableSpec spec, List<Field> fields) {
        return open(spec, entry -> fields);
    }

    /** Returns a table whose fields depend on the options of each entry. */
    public InputTable open(TableSpec spec, Function<InputSpec, List<Field>> fields) {
        RegionLabels labels = isOfMap(spec) ? RegionLabels.NONE : regions();
        return tables.computeIfAbsent(spec.key(), key -> openAnew(spec, fields, labels));
    }

    /** Returns today's map; {@link Levels#NONE} without {@code regions.levels}. */
    public Levels levels() {
        return regions().levels();
    }

    /** Returns what the codes of regions mean on today's map. */
    public Boundaries boundaries() {
        return regions().boundaries();
    }

    /** Returns the tables under {@code regions}, for a stage to note as its inputs. */
    public List<InputTable> mapTables() {
        levels();
        return config.regions().tables().stream()
                .flatMap(spec -> Stream.ofNullable(tables.get(spec.key())))
                .toList();
    }

    /** Has the tables of later stages, such as a base, read a code like 301.0 as the stored strata and regions spell it. */
    public void spellCodesAs(List<Stratum> strata, List<String> regions) {
        for (String column : config.by()) {
            strata.stream()
                    .flatMap(stratum -> Stream.ofNullable(stratum.get(column)))
                    .forEach(code -> ofLaterStages.follow(column, code));
        }
        regions.forEach(code -> ofLaterStages.follow(Region.COLUMN, code));
        storedRegions.addAll(regions);
        strata.forEach(stratum -> storedRegions.add(String.valueOf(stratum.region())));
    }

    /** Returns how a table of a later stage is put on the map of the stored regions. */
    public OnMap onMap(ParsedTable<PartSums.Row> written, @Nullable Years used) {
        List<Boundaries.Use> today = storedRegions.stream()
                .map(code -> new Boundaries.Use(code, Field.LAST_YEAR))
                .toList();
        return onMap.computeIfAbsent(
                written.table().key(),
                key -> OnMap.of(
                        config,
                        List.of(written),
                        written.table(),
                        used,
                        own -> boundaries().seeing(today)));
    }

    /** Returns how the published tables of counts are put on today's map. They must have been sifted. */
    public OnMap countsOnMap() {
        return onMap.computeIfAbsent("input", key -> {
            List<ParsedTable<PartSums.Row>> written = new ArrayList<>();
            for (CountTable name : CountTable.values()) {
                CountSchema schema = schema(name, 1);
                Config settings = config;
                counts(name)
                        .ifPresent(entry -> written.add(
                                new ParsedTable<>(entry.table(), config, row -> schema.written(row, settings))));
            }
            return OnMap.of(config, written, mapTables().get(mapTables().size() - 1), config.window(), own -> own);
        });
    }

    /** Returns a table that {@link #counts} has, on today's map. */
    public ParsedTable<Count> recoded(CountTable name) {
        ParsedTable<Count> written = counts(name).orElseThrow();
        return boundaries().isEmpty()
                ? written
                : recoded.computeIfAbsent(name, added -> recode(written.table(), schema(name, 1)));
    }

    /** Returns lines that say how the tables that have been opened are read. */
    public List<String> describe() {
        return tables.values().stream()
                .flatMap(table -> table.describe(config).stream())
                .toList();
    }

    /** Returns the warnings of the tables that have been opened. */
    public Warnings warnings() {
        return tables.values().stream().map(InputTable::warnings).reduce(new Warnings(), Warnings::addAll);
    }

    /** Returns a published table of counts, if the configuration has it. */
    public Optional<ParsedTable<Count>> counts(CountTable name) {
        CountSchema schema = schema(name, 1);
        return config.input()
                .table(name.toString())
                .map(spec -> counts.computeIfAbsent(
                        name,
                        added -> new ParsedTable<>(
                                open(spec, entry -> schema.fields(config.by(), entry)), config, schema)));
    }

    /** Returns a table to be read anew if it has days, and its bare years have turned out to stand for several. */
    public Optional<ParsedTable<Count>> countsOver(CountTable name, int bareYears) {
        CountSchema schema = schema(name, bareYears);
        return counts(name)
                .map(ParsedTable::table)
                .filter(table -> bareYears > 1 && table.has(CountSchema.PERSON_DAYS))
                .map(table ->
                        boundaries().isEmpty() ? new ParsedTable<>(table, config, schema) : recode(table, schema));
    }

    /** Returns {@code input.rates}. Those of a simulation may lack a {@code by} column, and then hold for all its values. */
    public GivenRates rates(boolean simulated) {
        if (rates == null) {
            TableSpec spec = config.input().table("rates").orElseThrow();
            rates = GivenRates.of(
                    open(spec, RateSchema.fields(config.states().space(), config.by(), simulated)), config);
        }
        return rates;
    }

    /** Returns the given rates if an earlier stage of this command reads them, so that a later one can be checked. */
    public Optional<GivenRates> ratesIfOpen() {
        return Optional.ofNullable(rates);
    }

    private CountSchema schema(CountTable name, int bareYears) {
        return new CountSchema(name, config.states(), config.hasRegions(), bareYears);
    }

    private ParsedTable<Count> recode(InputTable table, CountSchema schema) {
        OnMap map = countsOnMap();
        return ParsedTable.ofSeveral(table, config, row -> {
            PartSums.Row written = schema.written(row, map.config());
            return written == null ? null : map.counts(row, written);
        });
    }

    private RegionLabels regions() {
        if (regions == null) {
            TableSpec listed = config.regions().levels();
            Levels levels = listed == null
                    ? Levels.NONE
                    : LevelSchema.read(
                            open(
                                    listed,
                                    LevelSchema.fields(
                                            openAnew(listed, LevelSchema::named, RegionLabels.NONE), config)),
                            config);
            TableSpec changes = config.regions().changes();
            List<Change> rows =
                    changes == null ? List.of() : ChangeSchema.read(open(changes, ChangeSchema.FIELDS), config);
            regions =
                    new RegionLabels(levels, Boundaries.of(rows, levels.places().keySet()));
        }
        return regions;
    }

    private static boolean isOfMap(TableSpec spec) {
        return spec.key().startsWith("regions.");
    }

    private InputTable openAnew(TableSpec spec, Function<InputSpec, List<Field>> fields, RegionLabels labels) {
        PointZero pointZero = spec.key().startsWith("input.") ? ofInput : isOfMap(spec) ? ofMap : ofLaterStages;
        return new InputTable(
                spec.key(),
                spec.entries().stream()
                        .map(entry ->
                                Uncheck.get(() -> new InputEntry(connectors, entry, fields.apply(entry), pointZero)))
                        .toList(),
                labels);
    }
}
