package org.sojourn.jobs.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.report.ReportStage;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.aggregate.AggregateStage;
import org.sojourn.jobs.stage.estimate.EstimateStage;
import org.sojourn.jobs.stage.fertility.FertilityStage;
import org.sojourn.jobs.stage.lifetable.LifeTableStage;
import org.sojourn.jobs.stage.project.ProjectStage;
import org.sojourn.jobs.stage.semimarkov.SemiMarkovStage;
import org.sojourn.jobs.store.Draft;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.OutputFolder;
import org.sojourn.jobs.table.StageName;

/** Runs stages into a draft, shows their progress, and publishes them together. */
final class Pipeline {
    private static final String LINE = "%-12s %s%n";

    private final Config config;
    private final Storage storage;
    private final PrintWriter out;

    Pipeline(Config config, Storage storage, PrintWriter out) {
        this.config = config;
        this.storage = storage;
        this.out = out;
    }

    /** Checks some stages, and returns the lines that say how they read their input. */
    List<String> check(List<StageName> stages) throws IOException {
        List<String> lines = new ArrayList<>();
        for (StageName name : stages) {
            lines.addAll(stage(name).check(config, storage));
        }
        return lines;
    }

    /** Runs one stage on the output that is there or, with none named, every configured stage in its place. */
    void run(Optional<StageName> only, String location, SparkLog log, Supplier<JavaSparkContext> spark)
            throws IOException {
        only.ifPresent(this::refuseIfNotConfigured);
        List<StageName> stages = only.map(List::of).orElse(config.stages());
        check(stages);
        OutputFolder folder = OutputFolder.claim(storage, location);
        OutputFolder personal = config.rejectsFolder() == null || !stages.contains(StageName.AGGREGATE)
                ? null
                : folder.claimPersonal(config.rejectsFolder());
        log.sendTo(folder.child("_logs/" + only.map(StageName::toString).orElse("run") + ".log"));
        boolean fromTheStart = stages.get(0) == config.stages().get(0);
        try (Draft draft = new Draft(folder, personal, config.by(), fromTheStart)) {
            if (!fromTheStart) {
                refuseIfUnfounded(stages.get(0), draft.manifest(), folder);
            }
            for (StageName name : stages) {
                run(name, draft, spark);
            }
            summarize(stages, draft.publish());
        }
        out.printf(LINE, "output", folder + " (list the tables with: sojourn show " + Storage.shown(location) + ")");
        log.file().ifPresent(file -> out.printf(LINE, "log", file));
    }

    private void run(StageName name, Draft draft, Supplier<JavaSparkContext> spark) throws IOException {
        out.printf("%-12s ... ", name);
        out.flush();
        long start = System.nanoTime();
        String outcome = "failed";
        try {
            StageRun run = new StageRun(config, storage, spark, draft);
            stage(name).run(run);
            draft.finish(name, run.entry());
            outcome = String.format(Locale.ROOT, "done in %.1f s", (System.nanoTime() - start) / 1e9);
        } catch (Exception e) { // Spark throws checked exceptions that Java does not see.
            draft.refuseIfOvertaken(name);
            throw e;
        } finally {
            out.println(outcome);
            out.flush();
        }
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

    /** A stage that runs alone needs the stages before it, made with the same values of the keys that shape them. */
    private void refuseIfUnfounded(StageName name, Manifest manifest, OutputFolder folder) {
        for (StageName earlier : List.of(StageName.AGGREGATE, StageName.ESTIMATE)) {
            if (!name.isBuiltOn(earlier) || !config.stages().contains(earlier)) {
                continue;
            }
            JsonNode before = manifest.stage(earlier)
                    .orElseThrow(() -> Refusal.usage(folder + " has no tables of " + earlier + ", which " + name
                            + " reads. Run " + earlier + " first, or use the command run."))
                    .configuration();
            List<String> keys = new ArrayList<>(List.of("states", "absorbing", "window", "by", "events"));
            if (earlier == StageName.ESTIMATE) {
                keys.add(earlier.section());
                if (!config.input().isIndividual()) {
                    // Later stages read published counts and rates again, so other files would mix two runs.
                    keys.add("input");
                }
            }
            for (String key : keys) {
                if (differs(key, before.path(key), config.resolved().path(key))) {
                    throw config.refusal(
                            key,
                            "differs from what " + earlier + " was run with in " + folder + ": " + before.path(key)
                                    + ". Run " + earlier + " again, or restore the key.");
                }
            }
        }
    }

    /** A later release may resolve more keys of {@code estimate} than a stored output has, which is no difference. */
    private static boolean differs(String key, JsonNode before, JsonNode now) {
        return switch (key) {
            case "estimate" ->
                before.propertyStream().anyMatch(old -> !old.getValue().equals(now.path(old.getKey())));
            case "input" -> !fileNames(before).equals(fileNames(now));
            default -> !before.equals(now);
        };
    }

    /** Returns the name of each input table's file. Its folder is left out, since a study may be moved. */
    private static Map<String, String> fileNames(JsonNode input) {
        Map<String, String> names = new HashMap<>();
        input.forEachEntry((table, value) -> {
            JsonNode path = value.isObject() ? value.path("path") : value;
            if (path.isTextual()) {
                names.put(table, path.textValue().substring(path.textValue().lastIndexOf('/') + 1));
            }
        });
        return names;
    }

    private static Stage stage(StageName name) {
        return switch (name) {
            case AGGREGATE -> new AggregateStage();
            case ESTIMATE -> new EstimateStage();
            case LIFE_TABLE -> new LifeTableStage();
            case FERTILITY -> new FertilityStage();
            case SEMI_MARKOV -> new SemiMarkovStage();
            case PROJECT -> new ProjectStage();
            case REPORT -> new ReportStage();
        };
    }
}
