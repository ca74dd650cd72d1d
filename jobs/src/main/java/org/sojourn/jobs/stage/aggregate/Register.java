package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.TableSpec;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.InputEntry;
import org.sojourn.jobs.input.InputSplit;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.quality.Warning;

/** The opened tables of individual records, and the columns that are read from each. */
record Register(Config config, Inputs inputs) {
    /** One task's share of the reading; its kind is that of its {@link Packed} records. */
    record Split(int number, int kind, InputSplit input) implements Serializable {
        InputSpec spec() {
            return input.spec();
        }
    }

    /** The name of the input table of each kind. */
    private static final List<String> TABLES = List.of("persons", "events", "spells");

    static boolean isByDuration(Config config) {
        return config.semiMarkov() != null && config.semiMarkov().byDuration();
    }

    /** Returns the tables that are configured, by their kind. */
    SortedMap<Integer, InputTable> tables() {
        SortedMap<Integer, InputTable> tables = new TreeMap<>();
        for (int kind = 0; kind < TABLES.size(); kind++) {
            TableSpec spec = config.input().tables().get(TABLES.get(kind));
            if (spec != null) {
                tables.put(
                        kind,
                        switch (kind) {
                            case Packed.PERSON -> inputs.open(spec, this::personFields);
                            case Packed.EVENT -> openEvents(spec);
                            default -> inputs.open(spec, spellFields());
                        });
            }
        }
        return tables;
    }

    /** Returns the splits, those of one file in their order. */
    List<Split> splits(long rowsPerSplit) {
        List<Split> splits = new ArrayList<>();
        tables().forEach((kind, table) ->
                table.splits(rowsPerSplit).forEach(input -> splits.add(new Split(splits.size(), kind, input))));
        return splits;
    }

    private InputTable openEvents(TableSpec spec) {
        InputTable events = inputs.open(spec, eventFields());
        if (config.input().isEventsAlone()) {
            for (Field field : claimedFields()) {
                if (!events.has(field)) {
                    throw Refusal.data(events.file() + " has no column '" + field.name() + "', which events need"
                            + " where there is no input.persons. " + events.advice(field));
                }
            }
            warnIfUnread(events, "entry_date", "entry");
            warnIfUnread(events, "end_date", "censor");
        }
        return events;
    }

    /** A file that joins persons to their events looks as if it said when they come and go. */
    private static void warnIfUnread(InputTable events, String column, String meaning) {
        boolean isReadAsEvents = events.entries().stream()
                .flatMap(entry -> entry.spec().columns().values().stream())
                .anyMatch(heading -> Names.folded(heading).equals(column));
        for (InputEntry entry : events.entries()) {
            if (!isReadAsEvents && entry.passesOver(column)) {
                entry.warnings()
                        .add(new Warning(
                                Warning.Kind.MISSPELT_COLUMN,
                                entry.spec().key() + " has a column '" + column + "', which is read from persons alone",
                                "Unless events that mean " + meaning + " give the same dates, add input.persons."));
            }
        }
    }

    /** Returns what events say of their person where they stand alone. Some of their files may lack it. */
    private List<Field> claimedFields() {
        return Stream.concat(
                        Stream.of(Field.date("birth_date")),
                        config.by().stream().map(Field::code))
                .map(Field::optional)
                .toList();
    }

    private List<Field> personFields(InputSpec spec) {
        List<Field> fields = new ArrayList<>(List.of(
                Field.id("person_id"),
                Field.date("birth_date"),
                Field.date("entry_date").optional(),
                Field.date("end_date").optional(),
                Field.code("state").optional()));
        if (isByDuration(config)) {
            fields.add(Field.date("state_since").optional());
        }
        config.by().forEach(column -> fields.add(Field.code(column)));
        if (spec.dates().size() > Packed.MAX_DATE_COLUMNS) {
            throw config.refusal(
                    spec.key() + ".dates",
                    "lists more than " + Packed.MAX_DATE_COLUMNS + " columns. Give such events as input.events.");
        }
        spec.dates().forEach((column, code) -> {
            if (config.events().numberOf(code) == -1) {
                throw config.refusal(
                        spec.key() + ".dates." + column,
                        "is '" + code + "', which is not under 'events'. "
                                + Names.suggestion(code, config.events().all().keySet()) + " Otherwise add it there.");
            }
            if (fields.stream().noneMatch(field -> field.name().equals(column))) {
                fields.add(Field.date(column));
            }
        });
        return fields;
    }

    private List<Field> eventFields() {
        List<Field> fields = new ArrayList<>(List.of(
                Field.id("person_id"),
                Field.date("date"),
                Field.code("event"),
                Field.code("state").optional(),
                Field.number("children").optional(),
                Field.number("sequence").optional()));
        if (config.input().isEventsAlone()) {
            fields.addAll(claimedFields());
        } else if (config.hasRegions()) {
            fields.add(Field.code(Region.COLUMN).optional());
        }
        return fields;
    }

    private List<Field> spellFields() {
        List<Field> fields = new ArrayList<>(List.of(
                Field.id("person_id"),
                Field.date("birth_date"),
                Field.date("start"),
                Field.date("end"),
                Field.code("state"),
                Field.code("end_state").optional()));
        config.by().forEach(column -> fields.add(Field.code(column)));
        return fields;
    }
}
