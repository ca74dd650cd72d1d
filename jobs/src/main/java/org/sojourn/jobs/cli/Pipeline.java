package org.sojourn.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.TotalConfig;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.store.Edition;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.OutputFolder;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.quality.Warnings;

/** Runs stages into a draft, shows their progress, and publishes them together. */
record Pipeline(Config config, Storage storage, Inputs inputs, PrintWriter out) {
    private static final String LINE = "%-12s %s%n";

    /** Refuses what the stages can already see to be wrong, and prints how the inputs are read and what looks doubtful. */
    void check() {
        Verdict verdict = verdict(check(config.stages()));
        inputs.describe().forEach(out::println);
        out.println("stages: " + StringUtils.join(config.stages(), ", "));
        for (TotalConfig total : config.totals().derive(config, inputs.levels())) {
            out.println("total: " + total.total());
            config.stages().forEach(stage -> total.remark(stage).ifPresent(remark -> out.println("  " + remark)));
        }
        verdict.refuseIfStrict();
        if (verdict.warnings().isEmpty()) {
            out.println("No fault found in the configuration or at the start of the inputs.");
        }
        verdict.print(out);
    }

    /** Runs one stage on the output that is there or, with none named, every configured stage in its place. */
    void run(Optional<StageName> only, String location, SparkLog log, Supplier<JavaSparkContext> spark)
            throws IOException {
        only.ifPresent(this::refuseIfNotConfigured);
        List<StageName> stages = only.map(List::of).orElse(config.stages());
        Map<StageName, Warnings> seen = check(stages);
        verdict(seen).refuseIfStrict();
        OutputFolder folder = OutputFolder.claim(storage, location);
        OutputFolder personal = config.rejectsFolder() == null || !stages.contains(StageName.AGGREGATE)
                ? null
                : folder.claimPersonal(config.rejectsFolder());
        log.sendTo(folder.child("_logs/" + only.map(StageName::toString).orElse("run") + ".log"));
        boolean fromTheStart = stages.get(0) == config.stages().get(0);
        Manifest published;
        try (Edition edition = new Edition(folder, personal, config.by(), fromTheStart)) {
            Foundation foundation = new Foundation(
                    config, edition.whole().manifest(), folder, new PresentInputs(config, storage, spark));
            if (!fromTheStart) {
                foundation.refuseIfUnfitFor(stages.get(0));
            }
            StageRunner runner = new StageRunner(config, inputs, spark, edition, out);
            runner.addTotals(stages.get(0), foundation);
            for (StageName name : stages) {
                runner.run(name, Objects.requireNonNull(seen.get(name)));
                verdict(stages, edition.whole().manifest()).refuseIfStrict();
            }
            published = edition.publish();
        }
        summarize(stages, published);
        out.printf(LINE, "output", folder + " (list the tables with: sojourn show " + Storage.shown(location) + ")");
        log.file().ifPresent(file -> out.printf(LINE, "log", file));
        verdict(stages, published).print(out);
    }

    private Map<StageName, Warnings> check(List<StageName> stages) {
        Map<StageName, Warnings> seen = new EnumMap<>(StageName.class);
        for (StageName name : stages) {
            StageRunner.stage(name).check(config, inputs, seen.computeIfAbsent(name, added -> new Warnings()));
        }
        if (!stages.get(0).isBuiltOn(StageName.ESTIMATE)) {
            config.totals().check(config, inputs.levels());
        }
        return seen;
    }

    private Verdict verdict(Map<StageName, Warnings> checked) {
        Warnings seen = inputs.warnings();
        checked.values().forEach(seen::addAll);
        return new Verdict(config.strictness(), Manifest.Warning.of(seen));
    }

    /** A stage that runs alone answers for the warnings of those that it is built on, too. */
    private Verdict verdict(List<StageName> stages, Manifest manifest) {
        List<Manifest.Warning> warnings = Stream.of(StageName.values())
                .filter(other -> stages.stream().anyMatch(stage -> stage == other || stage.isBuiltOn(other)))
                .flatMap(other -> manifest.stage(other).stream())
                .flatMap(entry -> entry.warnings().stream())
                .distinct()
                .toList();
        return new Verdict(config.strictness(), warnings);
    }

    private void summarize(List<StageName> stages, Manifest manifest) {
        out.println();
        for (StageName name : stages) {
            String label = name.toString();
            for (String line : manifest.stage(name).orElseThrow().summary()) {
                out.printf(LINE, label, line);
                label = "";
            }
        }
        if (!manifest.totals().isEmpty()) {
            out.printf(LINE, "totals", StringUtils.join(config.totals().listed(), ", "));
        }
    }

    private void refuseIfNotConfigured(StageName name) {
        if (name == StageName.AGGREGATE && !config.input().isIndividual()) {
            throw config.refusal(
                    "input", "has no persons or spells, so there is nothing to aggregate. Start with estimate.");
        }
        boolean hasDefaults = name == StageName.ESTIMATE || name == StageName.REPORT;
        if (!config.stages().contains(name) && !hasDefaults) {
            throw config.refusal(name.section(), "is missing, and " + name + " needs it. Add that section.");
        }
    }
}
