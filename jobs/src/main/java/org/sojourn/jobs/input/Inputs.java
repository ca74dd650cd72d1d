package org.sojourn.jobs.input;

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
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.CodeChange;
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
    private @Nullable GivenCounts counts;
    private @Nullable GivenRates rates;
    private @Nullable RegionLabels regions;
    private final Map<String, OnMap> onMap = new HashMap<>();

    /** The regions that have rates, once a later stage has told them. */
    private final Set<String> storedRegions = new HashSet<>();

    // Each group of tables settles its codes by itself, so that a stage reads them alike when it runs alone.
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

    /** Returns the published tables of counts. */
    public GivenCounts counts() {
        if (counts == null) {
            counts = new GivenCounts(config, this);
        }
        return counts;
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

    private RegionLabels regions() {
        if (regions == null) {
            Levels levels = readLevels(config.regions().levels());
            TableSpec changes = config.regions().changes();
            List<CodeChange> rows =
                    changes == null ? List.of() : ChangeSchema.read(open(changes, ChangeSchema.FIELDS), config);
            regions =
                    new RegionLabels(levels, Boundaries.of(rows, levels.places().keySet()));
        }
        return regions;
    }

    /** The header names the levels, so it is read before the table is opened with them as its fields. */
    private Levels readLevels(@Nullable TableSpec spec) {
        if (spec == null) {
            return Levels.NONE;
        }
        InputTable header = openAnew(spec, LevelSchema::named, RegionLabels.NONE);
        return LevelSchema.read(open(spec, LevelSchema.fields(header, config)), config);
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
