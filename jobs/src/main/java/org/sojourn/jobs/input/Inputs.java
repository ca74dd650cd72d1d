package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.Count;

/** The inputs of one command. Each entry of the configuration is opened once, for its check and its stage alike. */
public final class Inputs {
    private final Config config;
    private final Storage storage;
    private final Map<String, InputTable> tables = new HashMap<>();
    private final Map<CountTable, InputEntry<Count>> counts = new EnumMap<>(CountTable.class);
    private @Nullable GivenRates rates;

    public Inputs(Config config, Storage storage) {
        this.config = config;
        this.storage = storage;
    }

    /** Returns a table, and refuses it if its header or first rows will not do. Its fields are those first asked for. */
    public InputTable open(InputSpec spec, List<Field> fields) throws IOException {
        InputTable table = tables.get(spec.key());
        if (table == null) {
            table = InputTable.open(storage, spec, fields);
            tables.put(spec.key(), table);
        }
        return table;
    }

    /** Returns a published table of counts, if the configuration has it. */
    public Optional<InputEntry<Count>> counts(CountTable name) throws IOException {
        Optional<InputSpec> spec = config.input().table(name.toString());
        if (spec.isPresent() && !counts.containsKey(name)) {
            CountSchema schema = new CountSchema(name, config.states(), config.hasRegions());
            counts.put(name, new InputEntry<>(open(spec.get(), schema.fields(config.by())), config, schema));
        }
        return Optional.ofNullable(counts.get(name));
    }

    /** Returns {@code input.rates}. Those of a simulation may lack a {@code by} column, and then hold for all its values. */
    public GivenRates rates(boolean simulated) throws IOException {
        if (rates == null) {
            InputSpec spec = config.input().table("rates").orElseThrow();
            rates = GivenRates.of(open(spec, RateSchema.fields(config.by(), simulated)), config);
        }
        return rates;
    }

    /** Returns the given rates if an earlier stage of this command reads them, so that a later one can be checked. */
    public Optional<GivenRates> ratesIfOpen() {
        return Optional.ofNullable(rates);
    }
}
