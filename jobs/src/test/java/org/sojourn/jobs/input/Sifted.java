package org.sojourn.jobs.input;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ConfigFile;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.quality.Warnings;

/** The published tables of a configuration with the states alive and dead, read as a run would, but without Spark. */
record Sifted(Config config, Inputs inputs) {
    static Sifted of(Path folder, String yaml) {
        Config config = config(folder, yaml);
        Inputs inputs = new Inputs(config, Reading.CONNECTORS);
        Sifting.of(
                config,
                Stream.of(CountTable.values())
                        .flatMap(name -> inputs.counts().written(name).stream())
                        .map(ParsedTable::table)
                        .toList());
        return new Sifted(config, inputs);
    }

    static Config config(Path folder, String yaml) {
        Path file = Sojourn.write(folder, "run.yaml", "states: [alive, dead]\nabsorbing: [dead]\n" + yaml);
        return Uncheck.get(() -> ConfigFile.load(new Storage(), file.toString(), List.of()));
    }

    List<Count> rows(CountTable table) {
        return inputs.counts().written(table).orElseThrow().rows();
    }

    /** Returns each row as "0-4: 12.0". */
    List<String> byAge(CountTable table) {
        return rows(table).stream().map(row -> row.age() + ": " + row.amount()).toList();
    }

    double sum(CountTable table) {
        return rows(table).stream().mapToDouble(Count::amount).sum();
    }

    String said() {
        return String.join("\n", inputs.describe());
    }

    List<String> warnings() {
        return inputs.warnings().messages().stream().map(Warnings.Message::text).toList();
    }
}
