package org.sojourn.jobs.config;

import org.apache.hadoop.fs.Path;

/** Reads the options of one input table without a configuration around them. */
public final class Specs {
    private Specs() {}

    /** Returns what some YAML means under a name of the section {@code input}. */
    public static TableSpec of(String name, String yaml) {
        Section root = Section.root(
                new Path("file:/run.yaml"), ConfigFile.parse("input: {" + name + ": " + yaml + "}", "run.yaml"));
        return TableSpec.read(root.section("input"), name);
    }
}
