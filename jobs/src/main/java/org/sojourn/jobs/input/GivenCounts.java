package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.published.AbsentParts;
import org.sojourn.model.internal.published.PartSums;

/** The published tables of counts, as they are written and on today's map. They must be sifted before they are recoded. */
public final class GivenCounts {
    private final Config config;
    private final Inputs inputs;
    private final Map<CountTable, ParsedTable<Count>> written = new EnumMap<>(CountTable.class);
    private final Map<CountTable, ParsedTable<Count>> recoded = new EnumMap<>(CountTable.class);
    private @Nullable OnMap onMap;

    GivenCounts(Config config, Inputs inputs) {
        this.config = config;
        this.inputs = inputs;
    }

    /** Returns a table as it is written, if the configuration has it. */
    public Optional<ParsedTable<Count>> written(CountTable name) {
        CountSchema schema = schema(name, 1);
        return config.input()
                .table(name.toString())
                .map(spec -> written.computeIfAbsent(
                        name,
                        added -> new ParsedTable<>(
                                inputs.open(spec, entry -> schema.fields(config.by(), entry)), config, schema)));
    }

    /** Returns a table that the configuration has, on today's map. */
    public ParsedTable<Count> recoded(CountTable name) {
        ParsedTable<Count> table = written(name).orElseThrow();
        return inputs.boundaries().isEmpty()
                ? table
                : recoded.computeIfAbsent(name, added -> recode(table.table(), schema(name, 1)));
    }

    /** Returns a table to be read anew if it has days, and its bare years have turned out to stand for several. */
    public Optional<ParsedTable<Count>> over(CountTable name, int bareYears) {
        return written(name)
                .map(ParsedTable::table)
                .filter(table -> bareYears > 1 && table.has(CountSchema.PERSON_DAYS))
                .map(table -> recode(table, schema(name, bareYears)));
    }

    /** Returns what the parts of merged regions lack. */
    public List<AbsentParts.Lack> lacks() {
        return inputs.boundaries().hasChanges() ? onMap().recoding().lacks() : List.of();
    }

    private ParsedTable<Count> recode(InputTable table, CountSchema schema) {
        if (inputs.boundaries().isEmpty()) {
            return new ParsedTable<>(table, config, schema);
        }
        OnMap map = onMap();
        return ParsedTable.ofSeveral(table, config, row -> {
            PartSums.Row read = schema.written(row, map.config());
            return read == null ? null : map.counts(row, read);
        });
    }

    private OnMap onMap() {
        if (onMap == null) {
            // Tasks get the parsers, which must not hold this object.
            Config settings = config;
            List<ParsedTable<PartSums.Row>> tables = new ArrayList<>();
            for (CountTable name : CountTable.values()) {
                CountSchema schema = schema(name, 1);
                written(name)
                        .ifPresent(entry -> tables.add(
                                new ParsedTable<>(entry.table(), config, row -> schema.written(row, settings))));
            }
            List<InputTable> ofMap = inputs.mapTables();
            onMap = OnMap.of(config, tables, ofMap.get(ofMap.size() - 1), config.window(), own -> own);
        }
        return onMap;
    }

    private CountSchema schema(CountTable name, int bareYears) {
        return new CountSchema(name, config.states(), config.hasRegions(), bareYears);
    }
}
