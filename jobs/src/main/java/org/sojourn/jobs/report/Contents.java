package org.sojourn.jobs.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.TreeMap;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.Total;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.stage.stored.StoredLevels;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.table.RegionTables;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Region;

/**
 * The data of the page, as the type {@code Contents} in {@code contents.js} describes it. It has no time or run
 * identifier, and no path but in a warning, so the same tables give the same file.
 */
final class Contents {
    private Contents() {}

    static ObjectNode of(StageRun run, Ranking ranking, List<Shelf> shelves) {
        Config config = run.config();
        Manifest manifest = run.draft().manifest();
        ObjectNode contents = JsonNodeFactory.instance.objectNode();
        contents.put("version", Manifest.sojournVersion());
        run.total().map(Total::columns).orElse(config.by()).forEach(contents.putArray("by")::add);
        contents.put("regionColumn", config.by().indexOf(Region.COLUMN));
        describeTotals(run, contents);
        ObjectNode names = contents.putObject("names");
        levels(run).places().forEach((region, place) -> {
            if (!place.name().isEmpty()) {
                names.put(region.code(), place.name());
            }
        });
        config.states().space().names().forEach(contents.putArray("states")::add);
        contents.put("liveStates", config.states().space().liveCount());
        contents.put("regionsAreStates", ranking.regionsAreStates());
        contents.put("hiddenStates", ranking.hiddenStates()).put("maxStates", Ranking.MAX_STATES);
        contents.set("window", config.resolved().get("window"));
        contents.set("mothers", setting(manifest, StageName.FERTILITY, "mothers"));
        contents.set("projectedAges", setting(manifest, StageName.PROJECT, "ages"));
        contents.put("fromCounts", !Schedules.areGiven(run));
        contents.set("method", setting(manifest, StageName.ESTIMATE, "method"));
        ArrayNode stages = contents.putArray("stages");
        manifest.stages().forEach((name, entry) -> {
            if (!name.equals(StageName.REPORT.toString())) {
                ObjectNode stage = stages.addObject().put("name", name);
                entry.summary().forEach(stage.putArray("summary")::add);
                ArrayNode warnings = stage.putArray("warnings");
                entry.warnings()
                        .forEach(warning -> warnings.addObject()
                                .put("name", warning.name())
                                .put("message", warning.message())
                                .put("accepted", config.strictness().accepts(warning.name())));
                new TreeMap<>(entry.counts()).forEach(stage.putObject("counts")::put);
            }
        });
        ObjectNode excerpts = contents.putObject("excerpts");
        shelves.forEach(
                shelf -> describe(shelf, excerpts.putObject(shelf.excerpt().name())));
        return contents;
    }

    private static void describeTotals(StageRun run, ObjectNode contents) {
        ArrayNode totals = contents.putArray("totals");
        run.config()
                .totals()
                .listed()
                .forEach(total -> totals.addObject().put("name", total.name()).put("label", total.toString()));
        run.total()
                .ifPresent(total -> run.whole().draft().manifest().stages().values().stream()
                        .flatMap(entry -> entry.warnings().stream())
                        .map(Manifest.Warning::name)
                        .distinct()
                        .forEach(contents.putObject("total")
                                .put("name", total.name())
                                .putArray("warningsOfWhole")::add));
    }

    /** Without {@code estimate}, no stage has stored the map. */
    private static Levels levels(StageRun run) {
        if (!run.config().hasRegions() || run.has(RegionTables.REGIONS)) {
            return StoredLevels.read(run);
        }
        Levels levels = run.inputs().levels();
        return run.total().map(Total::level).map(levels::from).orElse(levels);
    }

    private static void describe(Shelf shelf, ObjectNode excerpt) {
        excerpt.put("table", shelf.excerpt().table().name()).put("hasAllStrata", shelf.hasAllStrata());
        ArrayNode slices = excerpt.putArray("slices");
        shelf.slices().forEach((stratum, packed) -> {
            ArrayNode values = slices.addObject()
                    .put("step", packed.step())
                    .put("data", packed.data())
                    .putArray("stratum");
            stratum.values().forEach(values::add);
        });
    }

    /** Returns a key of a stage's section as it was when that stage ran. */
    static JsonNode setting(Manifest manifest, StageName stage, String key) {
        return manifest.stage(stage)
                .map(entry -> entry.configuration().path(stage.section()).get(key))
                .orElse(JsonNodeFactory.instance.nullNode());
    }
}
