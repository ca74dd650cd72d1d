package org.sojourn.jobs.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Strictness;
import org.sojourn.jobs.store.Manifest;

/** The warnings that bear on a command, and what its configuration makes of them. */
record Verdict(Strictness strictness, List<Manifest.Warning> warnings) {
    void refuseIfStrict() {
        String lines = warnings.stream()
                .filter(warning -> !strictness.accepts(warning.name()))
                .map(warning -> System.lineSeparator() + line(warning))
                .collect(Collectors.joining());
        if (strictness.strict() && !lines.isEmpty()) {
            throw Refusal.data("The data look wrong and strict is set, so nothing is published. Mend the cause or, once"
                    + " you have looked into it, list the warning's name under accept." + lines);
        }
    }

    void print(PrintWriter out) {
        warnings.forEach(warning -> out.println(line(warning)));
    }

    private String line(Manifest.Warning warning) {
        String accepted = strictness.accepts(warning.name()) ? " (accepted)" : "";
        return "warning      " + warning.name() + accepted + ": " + warning.message();
    }
}
