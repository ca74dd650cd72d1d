package org.sojourn.jobs.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.TotalConfig;
import org.sojourn.jobs.config.TotalSettings;
import org.sojourn.jobs.table.RunTables;
import org.sojourn.jobs.table.StageName;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.quality.Warnings;

/**
 * The content of {@code _manifest.json}: what an output holds and how it was made.
 *
 * @param configuration the resolved configuration of the stage that finished last
 * @param stages the finished stages by name, in their order
 * @param warnings the table of all their warnings, which an earlier Sojourn did not write
 */
public record Manifest(
        String product,
        int formatVersion,
        JsonNode configuration,
        Map<String, StageEntry> stages,
        @Nullable TableEntry warnings) {
    public static final int FORMAT_VERSION = 1;
    static final String FILE = "_manifest.json";
    static final Manifest EMPTY = of(JsonNodeFactory.instance.objectNode(), Map.of());
    static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private static final String PRODUCT = "sojourn";

    /**
     * One finished stage.
     *
     * @param runId tells this run of the stage from any other
     * @param files what the stage wrote beside its tables
     * @param counts what the stage counted, such as records and cells by status
     * @param summary the stage's lines of the run's summary
     */
    public record StageEntry(
            String runId,
            String finished,
            String sojournVersion,
            JsonNode configuration,
            List<Input> inputs,
            Map<String, TableEntry> tables,
            List<String> files,
            Map<String, Long> counts,
            List<String> summary,
            List<Warning> warnings) {
        public StageEntry {
            warnings = Objects.requireNonNullElse(warnings, List.of());
        }

        /** Returns the entry with another summary and other warnings. */
        public StageEntry saying(List<String> lines, List<Warning> doubts) {
            return new StageEntry(
                    runId, finished, sojournVersion, configuration, inputs, tables, files, counts, lines, doubts);
        }
    }

    /** A warning, by the name that {@code accept} knows. */
    public record Warning(String name, String message) {
        public static List<Warning> of(Warnings gathered) {
            return gathered.messages().stream()
                    .map(told -> new Warning(Names.of(told.kind()), told.text()))
                    .toList();
        }
    }

    /** An input table, by its configuration key. An earlier Sojourn took no fingerprint. */
    public record Input(
            String key,
            String path,
            int files,
            long bytes,
            @Nullable Fingerprint fingerprint) {}

    /**
     * What an input held, and the options by which it was read.
     *
     * @param columns those whose values are the content, where one of Spark's sources gave the rows
     */
    public record Fingerprint(
            String content, String options, @Nullable List<String> columns) {}

    /**
     * A table.
     *
     * @param fingerprints that of each file by its name, which an earlier Sojourn did not take
     * @param folder where the files are, if not in the output's folder of the table's name
     */
    public record TableEntry(
            long rows,
            List<String> files,
            @Nullable Map<String, String> fingerprints,
            @Nullable String folder) {}

    public Optional<StageEntry> stage(StageName stage) {
        return Optional.ofNullable(stages.get(stage.toString()));
    }

    public Optional<TableEntry> table(Table<?> table) {
        return table.equals(RunTables.WARNINGS)
                ? Optional.ofNullable(warnings)
                : table.stage().flatMap(this::stage).map(stage -> stage.tables().get(table.name()));
    }

    /** Returns the {@code by} columns of the tables. */
    public List<String> by() {
        return configuration.path("by").valueStream().map(JsonNode::asText).toList();
    }

    /** Returns the names of the totals that are published with this output. */
    public List<String> totals() {
        // A name from a manifest is only ever that of a child of the totals' folder.
        return configuration
                .path("totals")
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> name.matches(TotalSettings.NAME))
                .toList();
    }

    /** Tells whether the output is a total of another. */
    public boolean ofTotal() {
        return configuration.has(TotalConfig.MARK);
    }

    /** Returns the version of this program. */
    public static String sojournVersion() {
        return Objects.requireNonNullElse(Manifest.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    Optional<String> runOf(StageName stage) {
        return stage(stage).map(StageEntry::runId);
    }

    /** Returns the stage that makes a table anew. Any stage does so for that of the warnings, so it is the last. */
    String writerOf(Table<?> table) {
        return table.stage()
                .map(StageName::toString)
                .orElseGet(() -> List.copyOf(stages.keySet()).get(stages.size() - 1));
    }

    /** Returns this manifest with a stage's new entry, and without the stages that were built on its old tables. */
    Manifest with(StageName changed, StageEntry entry) {
        Map<String, StageEntry> kept = new LinkedHashMap<>();
        for (StageName stage : StageName.values()) {
            if (stage == changed) {
                kept.put(stage.toString(), entry);
            } else if (!stage.isBuiltOn(changed)) {
                stage(stage).ifPresent(old -> kept.put(stage.toString(), old));
            }
        }
        return of(entry.configuration(), kept);
    }

    Manifest without(StageName gone) {
        Map<String, StageEntry> kept = new LinkedHashMap<>(stages);
        Stream.of(StageName.values())
                .filter(stage -> stage == gone || stage.isBuiltOn(gone))
                .forEach(stage -> kept.remove(stage.toString()));
        return of(configuration, kept);
    }

    Manifest withWarnings(TableEntry table) {
        return new Manifest(product, formatVersion, configuration, stages, table);
    }

    static Manifest parse(byte[] bytes, String folder) throws IOException {
        try {
            JsonNode tree = JSON.readTree(bytes);
            int version = tree.path("format_version").asInt();
            if (tree.path("product").asText().equals(PRODUCT) && version > FORMAT_VERSION) {
                throw Refusal.usage(folder + " has output format version " + version + ", which is newer than version "
                        + FORMAT_VERSION + " that this Sojourn knows. Upgrade Sojourn, or choose another folder.");
            }
            if (tree.path("product").asText().equals(PRODUCT) && version > 0 && tree.hasNonNull("stages")) {
                return JSON.treeToValue(tree, Manifest.class);
            }
        } catch (JsonProcessingException e) {
            // Refused below, like any other file of this name.
        }
        throw Refusal.usage(
                folder + " has a " + FILE + " that is damaged or that Sojourn did not write. Choose another folder.");
    }

    private static Manifest of(JsonNode configuration, Map<String, StageEntry> stages) {
        return new Manifest(PRODUCT, FORMAT_VERSION, configuration, stages, null);
    }
}
