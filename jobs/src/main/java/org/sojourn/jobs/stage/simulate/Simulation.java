package org.sojourn.jobs.stage.simulate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.sql.Connectors;
import org.sojourn.model.lexis.Years;

/** The {@code simulate} command: a synthetic register drawn from known rates. */
public final class Simulation {
    /** Fixed, so that not even the order of the rows depends on the cluster. */
    private static final int PERSONS_PER_TASK = 250_000;

    private Simulation() {}

    /** Writes the register, and returns the lines of its summary. */
    public static List<String> run(
            Config config, Storage storage, Supplier<JavaSparkContext> spark, long persons, String out)
            throws IOException {
        if (persons < 1 || persons > SyntheticRegister.ID_COUNT) {
            throw Refusal.usage(
                    "--persons is " + persons + ", but must be from 1 to " + SyntheticRegister.ID_COUNT + ".");
        }
        if (!config.input().isRates()) {
            throw config.refusal(
                    "input.rates",
                    "is missing: simulate draws a register from rates, and reads none. conf/simulate.yaml is an example.");
        }
        Years window = config.window();
        if (window == null) {
            throw config.refusal("window", "is missing, and simulate needs it. Add window: {from: 1995, to: 2025}.");
        }
        Design design = new Design(config, new Connectors(storage, spark));
        SyntheticRegister register = design.register(window);
        try (RegisterFolder folder = new RegisterFolder(storage, out)) {
            List<SyntheticRegister.Parts> parts = draw(spark.get(), storage, register, persons, folder.draft());
            register.join(storage, folder.draft(), parts);
            folder.writeText(RunFile.NAME, RunFile.text(register, window, persons));
            folder.publish(persons, register.settings().seed());
            List<String> lines = new ArrayList<>();
            lines.add(Names.grouped(persons) + " synthetic persons, " + window + ", in " + folder);
            lines.add(describeEvents(parts));
            lines.addAll(design.remarks());
            lines.add("Run it with: sojourn run " + folder + "/" + RunFile.NAME + " --out DIR");
            return lines;
        }
    }

    private static List<SyntheticRegister.Parts> draw(
            JavaSparkContext spark, Storage storage, SyntheticRegister register, long persons, Path draft) {
        List<Long> starts = LongStream.iterate(0, first -> first < persons, first -> first + PERSONS_PER_TASK)
                .boxed()
                .toList();
        Broadcast<SyntheticRegister> shared = spark.broadcast(register);
        return spark.parallelize(starts, starts.size())
                .map(first -> shared.value().write(storage, draft, first, Math.min(persons, first + PERSONS_PER_TASK)))
                .collect();
    }

    private static String describeEvents(List<SyntheticRegister.Parts> parts) {
        Map<String, Long> counts = new TreeMap<>();
        parts.forEach(part -> part.counts().forEach((code, count) -> counts.merge(code, count, Long::sum)));
        long total = counts.values().stream().mapToLong(count -> count).sum();
        StringJoiner text = new StringJoiner(", ", ": ", "").setEmptyValue("");
        counts.forEach((code, count) -> text.add(Names.grouped(count) + " " + code));
        return Names.grouped(total) + " events" + text;
    }
}
