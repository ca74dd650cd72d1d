package org.sojourn.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.jobs.config.TotalConfig;
import org.sojourn.jobs.store.Draft;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.table.StageName;

/** What the whole's entry of a stage tells of the totals: what they leave out, and the warnings that are their own. */
final class TotalNews {
    private final StageName stage;
    private final Manifest.StageEntry whole;
    private final List<String> summary;
    private final List<Manifest.Warning> warnings;

    TotalNews(StageName stage, Manifest.StageEntry whole) {
        this.stage = stage;
        this.whole = whole;
        summary = new ArrayList<>(whole.summary());
        warnings = new ArrayList<>(whole.warnings());
    }

    void add(TotalConfig total, Draft draft) {
        String name = "the total " + total.total().name();
        total.remarks(stage).forEach(remark -> summary.add(name + " " + remark));
        draft.manifest().stage(stage).stream()
                .flatMap(entry -> entry.warnings().stream())
                .filter(warning -> !whole.warnings().contains(warning))
                .forEach(warning ->
                        warnings.add(new Manifest.Warning(warning.name(), "In " + name + ": " + warning.message())));
    }

    Manifest.StageEntry entry() {
        return whole.saying(summary, warnings);
    }
}
