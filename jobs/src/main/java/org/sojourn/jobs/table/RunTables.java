package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.text;

import java.util.List;

/** The tables that belong to the whole output, and are written anew whenever a stage is published. */
public final class RunTables {
    public record Warned(String stage, String name, String message) {}

    public static final Table<Warned> WARNINGS = Table.of(Warned.class, "warnings", null)
            .holding("The warnings of all stages, accepted ones too; no rows after a sound run")
            .values(
                    text("stage", "The stage that raised it"),
                    text("name", "Its name, as accept lists it"),
                    text("message", "What was seen, where, and what to do"));

    static final List<Table<?>> ALL = List.of(WARNINGS);

    private RunTables() {}
}
