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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    private final Map<StageName, List<String>> omissions = new EnumMap<>(StageName.class);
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

    /** Returns a line that says what a stage leaves out here, if it leaves out anything. */
    public Optional<String> remark(StageName stage) {
        return Optional.ofNullable(omissions.get(stage))
                .map(parts -> "the total " + total.name() + " has no " + String.join("; no ", parts));
    }

    /** Returns a message of a stage with "county 03" for "region 03". */
    public String worded(String message) {
        String level = total.level();
        if (level == null) {
            return message;
        }
        String units = levels.from(level).places().keySet().stream()
                .map(unit -> Pattern.quote(unit.code()))
                .collect(Collectors.joining("|"));
        return message.replaceAll("\\bregion(?= '?(" + units + ")(?!\\w))", Matcher.quoteReplacement(level));
    }

    private void dropSexes() {
        NEED_SEXES.forEach(this::remove);
        if (whole.fertility() != null) {
            leaveOut(StageName.FERTILITY, "which needs sex");
            leaveOut(StageName.PROJECT, "whose births need sex");
        }
    }

    private void dropRadixOfRegions() {
        LifeTableSettings settings = whole.lifeTable();
        if (settings != null
                && whole.estimate().space() != RegionalSpace.Kind.STATE
                && settings.radix().keySet().stream()
                        .anyMatch(name -> whole.states().find(name) < 0)) {
            remove("life_table.radix");
            omit(StageName.LIFE_TABLE, "life_table.radix, which names regions; it takes the default");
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
                omissions.remove(StageName.PROJECT);
                leaveOut(StageName.PROJECT, "whose scenario base " + obstacle.get());
                return;
            }
            obstacle.ifPresent(reason -> {
                scenarios.remove(name);
                omit(StageName.PROJECT, "scenario " + name + ", which " + reason);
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
            omit(stage, stage.section() + ", " + reason);
        }
    }

    private void omit(StageName stage, String what) {
        omissions.computeIfAbsent(stage, first -> new ArrayList<>()).add(what);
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
