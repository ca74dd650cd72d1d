package org.sojourn.jobs.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.TotalConfig;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.OutputFolder;
import org.sojourn.jobs.table.StageName;

/**
 * The stored stages that one which runs alone is built on. They must have been made with the keys that it has, and from
 * the inputs as they are now.
 */
record Foundation(Config config, Manifest manifest, OutputFolder folder, PresentInputs inputs) {
    private static final String SMOOTHING = "smoothing";

    void refuseIfUnfitFor(StageName name) throws IOException {
        for (StageName earlier : List.of(StageName.AGGREGATE, StageName.ESTIMATE)) {
            if (name.isBuiltOn(earlier) && config.stages().contains(earlier)) {
                refuseOtherKeys(earlier, name);
            }
        }
        for (StageName earlier : StageName.values()) {
            Manifest.StageEntry entry = manifest.stage(earlier).orElse(null);
            if (entry != null && name.isBuiltOn(earlier)) {
                Optional<String> change = inputs.changeSince(earlier, entry);
                if (change.isPresent()) {
                    throw config.refusal(
                            earlier == StageName.PROJECT ? earlier.section() : "input",
                            "differs from what " + earlier + " was run with in " + folder + ": " + change.get()
                                    + ". Run " + earlier
                                    + " again, and then the stages after it; or restore the input.");
                }
            }
        }
    }

    /** Returns the stored total that a stage builds on; null where all of it is made anew. */
    @Nullable
    Manifest basisOf(TotalConfig total, StageName name) throws IOException {
        if (name == config.stages().get(0)) {
            return null;
        }
        OutputFolder home = folder.total(total.total().name());
        Manifest stored = home.manifest();
        if (Stream.of("by", TotalConfig.MARK)
                .allMatch(key -> stored.configuration()
                        .path(key)
                        .equals(total.config().resolved().path(key)))) {
            return stored;
        }
        if (name == StageName.ESTIMATE) {
            return null;
        }
        StageName maker = config.stages().contains(StageName.ESTIMATE) ? StageName.ESTIMATE : StageName.AGGREGATE;
        throw Refusal.usage(home + " does not hold the total " + total.total() + ". Run " + maker
                + " again, and then the stages after it.");
    }

    private void refuseOtherKeys(StageName earlier, StageName name) {
        JsonNode before = manifest.stage(earlier)
                .orElseThrow(() -> Refusal.usage(folder + " has no tables of " + earlier + ", which " + name
                        + " reads. Run " + earlier + " first, or use the command run."))
                .configuration();
        List<String> keys = new ArrayList<>(List.of("states", "absorbing", "window", "by", "events"));
        if (earlier == StageName.ESTIMATE) {
            keys.add(earlier.section());
        }
        // A total that is new to estimate is made from the stored counts.
        if (earlier == StageName.ESTIMATE
                || (name != StageName.ESTIMATE && !config.stages().contains(StageName.ESTIMATE))) {
            keys.add("totals");
        }
        for (String key : keys) {
            if (differs(key, before.path(key), config.resolved().path(key))) {
                throw config.refusal(
                        key,
                        "differs from what " + earlier + " was run with in " + folder + ": "
                                + (before.has(key) ? before.path(key) : "none") + ". Run " + earlier
                                + " again, or restore the key.");
            }
        }
    }

    /** A later release may resolve more keys of {@code estimate} than a stored output has, which is no difference unless they are on. */
    private static boolean differs(String key, JsonNode before, JsonNode now) {
        if (!key.equals("estimate")) {
            return !before.equals(now);
        }
        return !before.path(SMOOTHING).asText("none").equals(now.path(SMOOTHING).asText("none"))
                || before.propertyStream()
                        .anyMatch(old -> !old.getKey().equals(SMOOTHING)
                                && !old.getValue().equals(now.path(old.getKey())));
    }
}
