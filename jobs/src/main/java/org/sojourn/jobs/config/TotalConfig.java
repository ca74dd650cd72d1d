package org.sojourn.jobs.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.sojourn.jobs.files.ContentSum;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.RegionalSpace;

/**
 * The configuration of a total: the file of the whole, rewritten as a user would for a direct run at that grain, and
 * read like any other. What cannot be said there is left out, with a remark.
 */
public final class TotalConfig {
    /** The key of the resolved configuration that says which total it is, and on which map. */
    public static final String MARK = "total";

    private static final List<String> OF_THE_WHOLE_ALONE =
            List.of("totals", "regions", "output", "simulation", "projection.add_up_to");
    private static final List<String> NEED_REGIONS =
            List.of("estimate.smoothing", "estimate.space", "projection.moves");
    private static final List<String> NEED_SEXES = List.of("projection.sons");

    private final Config whole;
    private final Total total;
    private final Levels levels;
    private final ObjectNode root;
    private final Map<StageName, List<String>> remarks = new EnumMap<>(StageName.class);
    private final Config config;

    TotalConfig(Config whole, Total total, Levels levels) {
        this.whole = whole;
        this.total = total;
        this.levels = levels;
        root = whole.totals().given().deepCopy();
        total.by().forEach(root.putArray("by")::add);
        if (whole.stages().contains(StageName.ESTIMATE)) {
            root.putIfAbsent(StageName.ESTIMATE.section(), root.nullNode());
        }
        OF_THE_WHOLE_ALONE.forEach(this::remove);
        if (!total.by().contains(Region.COLUMN)) {
            NEED_REGIONS.forEach(this::remove);
        }
        if (whole.hasSexes() && !total.by().contains(Stratum.SEX)) {
            dropSexes();
        }
        if (!total.columns().contains(Region.COLUMN)) {
            dropRadixOfRegions();
        }
        rewriteScenarios();
        config = Config.read(Section.root(whole.totals().file(), root), total);
        nameTheLevel(config.resolved());
    }

    public Total total() {
        return total;
    }

    public Config config() {
        return config;
    }

    /** Tells whether a stage of the whole cannot run at this grain. */
    public boolean leavesOut(StageName stage) {
        return whole.stages().contains(stage) && !config.stages().contains(stage);
    }

    /** Returns what a stage does otherwise than the file says. */
    public List<String> remarks(StageName stage) {
        return remarks.getOrDefault(stage, List.of());
    }

    private void dropSexes() {
        NEED_SEXES.forEach(this::remove);
        if (whole.fertility() != null) {
            leaveOut(StageName.FERTILITY, "it needs sex");
            leaveOut(StageName.PROJECT, "its births need sex");
        }
    }

    private void dropRadixOfRegions() {
        LifeTableSettings settings = whole.lifeTable();
        if (settings != null
                && whole.estimate().space() != RegionalSpace.Kind.STATE
                && settings.radix().keySet().stream()
                        .anyMatch(name -> whole.states().find(name) < 0)) {
            remove("life_table.radix");
            remark(StageName.LIFE_TABLE, "has the default radix, as life_table.radix names regions");
        }
    }

    private void rewriteScenarios() {
        if (!(root.at("/projection/scenarios") instanceof ObjectNode scenarios)) {
            return;
        }
        for (Map.Entry<String, JsonNode> scenario : List.copyOf(scenarios.properties())) {
            String name = scenario.getKey();
            Optional<String> obstacle = items(scenario.getValue()).stream()
                    .flatMap(item -> rewrite((ObjectNode) item).stream())
                    .findFirst();
            if (obstacle.isPresent() && name.equals(ProjectionSettings.BASE)) {
                remarks.remove(StageName.PROJECT);
                leaveOut(StageName.PROJECT, "the scenario base " + obstacle.get());
                return;
            }
            obstacle.ifPresent(reason -> {
                scenarios.remove(name);
                remark(StageName.PROJECT, "has no scenario " + name + ", which " + reason);
            });
        }
    }

    /** Says an item of a scenario at the grain of the total, or returns why it cannot be said. */
    private Optional<String> rewrite(ObjectNode item) {
        if (item.get("where") instanceof ObjectNode where) {
            for (String column : whole.by()) {
                if (where.has(column) && !total.by().contains(column)) {
                    return Optional.of("is limited by " + column);
                }
            }
            if (!recode(where, Region.COLUMN)) {
                return Optional.of("is limited to part of a " + total.level());
            }
        }
        if (!items(item.path("to_region")).isEmpty() && !total.by().contains(Region.COLUMN)) {
            return Optional.of("is limited by to_region");
        }
        return recode(item, "to_region") ? Optional.empty() : Optional.of("scales moves to part of a " + total.level());
    }

    /** Puts the units of the level in place of the regions under a key, and tells whether they are the same land. */
    private boolean recode(ObjectNode parent, String key) {
        String level = total.level();
        if (level == null || !parent.has(key)) {
            return true;
        }
        Set<Region> named = new TreeSet<>();
        items(parent.get(key)).forEach(code -> named.add(new Region(code.asText())));
        named.retainAll(levels.places().keySet());
        Set<Region> units = new TreeSet<>();
        named.forEach(region -> units.add(levels.at(level, region)));
        ArrayNode recoded = parent.putArray(key);
        units.forEach(unit -> recoded.add(unit.code()));
        return levels.places().keySet().stream()
                .allMatch(region -> named.contains(region) == units.contains(levels.at(level, region)));
    }

    /** The manifest calls the level by its name, and keeps a fingerprint of which regions make up each unit. */
    private void nameTheLevel(ObjectNode resolved) {
        total.columns().forEach(resolved.putArray("by")::add);
        ObjectNode mark = resolved.putObject(MARK).put("name", total.name());
        String level = total.level();
        if (level == null) {
            return;
        }
        List<String> map = levels.places().keySet().stream()
                .map(region -> region.code() + "\t" + levels.at(level, region).code())
                .toList();
        mark.put("level", level).put("map", ContentSum.fingerprint(String.join("\n", map)));
        for (JsonNode scenario : resolved.at("/projection/scenarios")) {
            for (JsonNode item : scenario) {
                if (item.get("where") instanceof ObjectNode where && where.has(Region.COLUMN)) {
                    where.set(level, where.remove(Region.COLUMN));
                }
            }
        }
    }

    private void leaveOut(StageName stage, String reason) {
        if (root.remove(stage.section()) != null) {
            remark(stage, "is left out, as " + reason);
        }
    }

    private void remark(StageName stage, String remark) {
        remarks.computeIfAbsent(stage, first -> new ArrayList<>()).add(remark);
    }

    private void remove(String key) {
        int dot = key.indexOf('.');
        if ((dot < 0 ? root : root.get(key.substring(0, dot))) instanceof ObjectNode parent) {
            parent.remove(key.substring(dot + 1));
        }
    }

    /** A lone value is a list of one. */
    private static List<JsonNode> items(JsonNode node) {
        return node.isArray()
                ? node.valueStream().toList()
                : node.isNull() || node.isMissingNode() ? List.of() : List.of(node);
    }
}
