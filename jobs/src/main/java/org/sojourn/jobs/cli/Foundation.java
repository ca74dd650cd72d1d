package org.sojourn.jobs.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.OutputFolder;
import org.sojourn.jobs.table.StageName;

/** The stored stages that one which runs alone is built on. They must have been made with the keys that it has. */
record Foundation(Config config, Manifest manifest, OutputFolder folder) {
    void refuseIfUnfitFor(StageName name) {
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
                    // The stored counts or rates would be taken for those of the files that are named now.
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
}
