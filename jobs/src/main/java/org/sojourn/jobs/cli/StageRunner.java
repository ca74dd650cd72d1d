package org.sojourn.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.TotalConfig;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.report.ReportStage;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.aggregate.AggregateStage;
import org.sojourn.jobs.stage.estimate.EstimateStage;
import org.sojourn.jobs.stage.fertility.FertilityStage;
import org.sojourn.jobs.stage.lifetable.LifeTableStage;
import org.sojourn.jobs.stage.project.ProjectStage;
import org.sojourn.jobs.stage.semimarkov.SemiMarkovStage;
import org.sojourn.jobs.stage.stored.StoredLevels;
import org.sojourn.jobs.store.Draft;
import org.sojourn.jobs.store.Edition;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.table.ScheduleTables;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.quality.Warnings;

/** Runs one stage after another into an edition, each for the whole and for the totals, and shows its progress. */
final class StageRunner {
    private final Config config;
    private final Inputs inputs;
    private final Supplier<JavaSparkContext> spark;
    private final Edition edition;
    private final PrintWriter out;

    /** Finer totals come first. */
    private final Map<TotalConfig, Draft> totals = new LinkedHashMap<>();

    StageRunner(Config config, Inputs inputs, Supplier<JavaSparkContext> spark, Edition edition, PrintWriter out) {
        this.config = config;
        this.inputs = inputs;
        this.spark = spark;
        this.edition = edition;
        this.out = out;
    }

    static Stage stage(StageName name) {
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

    /** Starts the drafts of the totals, on the stored ones that a command's first stage can build on. */
    void addTotals(StageName first, Foundation foundation) throws IOException {
        if (config.totals().listed().isEmpty()) {
            return;
        }
        boolean isStored =
                first.isBuiltOn(StageName.ESTIMATE) && config.stages().contains(StageName.ESTIMATE);
        Levels levels = isStored ? StoredLevels.read(start()) : inputs.levels();
        for (TotalConfig total : config.totals().derive(config, levels)) {
            Manifest basis;
            try {
                basis = foundation.basisOf(total, first);
            } catch (Refusal e) {
                edition.whole().refuseIfOvertaken(first);
                throw e;
            }
            totals.put(total, edition.addTotal(total.total(), basis));
        }
    }

    /** Runs a stage, which starts with the warnings of its check. */
    void run(StageName name, Warnings seen) throws IOException {
        out.printf("%-12s ... ", name);
        out.flush();
        long start = System.nanoTime();
        String outcome = "failed";
        try {
            if (name.readsSchedules() && !edition.whole().has(ScheduleTables.SCHEDULES.rates())) {
                // No stage lists these tables, so they are not published.
                EstimateStage.complete(start(), name);
            }
            StageRun whole = start();
            whole.notes().warnings().addAll(seen);
            List<StageRun> order = new ArrayList<>(whole.totals());
            // The regions may have to add up to the projection of a total.
            order.add(name == StageName.PROJECT ? order.size() : 0, whole);
            for (StageRun run : order) {
                outcome = "failed"
                        + run.total()
                                .map(total -> " in the total " + total.name())
                                .orElse("");
                run(name, run);
            }
            tellOfTotals(name);
            outcome = String.format(Locale.ROOT, "done in %.1f s", (System.nanoTime() - start) / 1e9);
        } catch (Exception e) { // Spark throws checked exceptions that Java does not see.
            edition.whole().refuseIfOvertaken(name);
            throw e;
        } finally {
            out.println(outcome);
            out.flush();
        }
    }

    private void run(StageName name, StageRun run) throws IOException {
        if (config.stages().contains(name) && !run.config().stages().contains(name)) {
            run.draft().drop(name);
            return;
        }
        if (name == StageName.ESTIMATE
                && config.input().isIndividual()
                && run.draft().manifest().stage(StageName.AGGREGATE).isEmpty()) {
            // A total that is new since aggregate ran.
            run(StageName.AGGREGATE, start().of(run.total().orElseThrow().name()));
        }
        stage(name).run(run);
        run.draft().finish(name, run.notes().entry(edition.runId(), run.config()));
    }

    private void tellOfTotals(StageName name) {
        Draft whole = edition.whole();
        List<Manifest.Warning> ofWhole =
                whole.manifest().stage(name).orElseThrow().warnings();
        totals.forEach((total, draft) -> {
            TotalNews news = new TotalNews(total, name);
            Optional<Manifest.StageEntry> own = draft.manifest().stage(name).map(news::inTotal);
            own.ifPresent(entry -> draft.finish(name, entry));
            List<Manifest.Warning> warnings =
                    own.map(Manifest.StageEntry::warnings).orElse(List.of());
            whole.finish(name, news.inWhole(whole.manifest().stage(name).orElseThrow(), ofWhole, warnings));
        });
    }

    /** Returns the run of a stage for the whole, which knows those for the totals. */
    private StageRun start() {
        StageRun whole = new StageRun(config, inputs, spark, edition.whole());
        totals.forEach((total, draft) -> whole.addTotal(total.config(), draft));
        return whole;
    }
}
