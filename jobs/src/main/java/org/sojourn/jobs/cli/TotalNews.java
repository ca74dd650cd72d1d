package org.sojourn.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.TotalConfig;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.quality.Warning;

/** What a stage says of a total: in the total's own entry of the manifest, and in that of the whole. */
record TotalNews(TotalConfig total, StageName stage) {
    /** Returns the total's entry with what it leaves out, and with the level called by its name. */
    Manifest.StageEntry inTotal(Manifest.StageEntry own) {
        return own.saying(
                Stream.concat(own.summary().stream().map(total::worded), total.remark(stage).stream())
                        .toList(),
                own.warnings().stream()
                        .map(warning -> new Manifest.Warning(warning.name(), total.worded(warning.message())))
                        .toList());
    }

    /** Returns the whole's entry with what the total leaves out, and with those of its warnings that repeat none of the whole's own. */
    Manifest.StageEntry inWhole(Manifest.StageEntry whole, List<Manifest.Warning> own, List<Manifest.Warning> ofTotal) {
        List<Manifest.Warning> warnings = new ArrayList<>(whole.warnings());
        for (Manifest.Warning warning : ofTotal) {
            boolean isOfInput =
                    Names.constant(Warning.Kind.class, warning.name()).isOfInput();
            if (own.stream().noneMatch(told -> isOfInput ? told.name().equals(warning.name()) : told.equals(warning))) {
                warnings.add(new Manifest.Warning(
                        warning.name(), "In the total " + total.total().name() + ": " + warning.message()));
            }
        }
        return whole.saying(
                Stream.concat(whole.summary().stream(), total.remark(stage).stream())
                        .toList(),
                warnings);
    }
}
