package org.sojourn.jobs.stage.aggregate;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.InputSplit;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.model.internal.geography.Region;

/** The opened tables of individual records, and the columns that are read from each. */
final class Register {
    /** One table; its kind is that of its {@link Packed} records. */
    record Source(int kind, List<String> columns, InputTable table) {}

    /** One task's share of the reading. */
    record Split(int number, int kind, InputSpec spec, List<String> columns, InputSplit input)
            implements Serializable {}

    /** The name of the input table of each kind. */
    private static final List<String> TABLES = List.of("persons", "events", "spells");

    private final Config config;

    private final List<Source> sources = new ArrayList<>();

    Register(Config config, Inputs inputs) throws IOException {
        this.config = config;
        for (int kind = 0; kind < TABLES.size(); kind++) {
            InputSpec spec = config.input().tables().get(TABLES.get(kind));
            if (spec != null) {
                List<Field> fields = switch (kind) {
                    case Packed.PERSON -> personFields(spec);
                    case Packed.EVENT -> eventFields();
                    default -> spellFields();
                };
                sources.add(new Source(kind, fields.stream().map(Field::name).toList(), inputs.open(spec, fields)));
            }
        }
    }

    static boolean isByDuration(Config config) {
        return config.semiMarkov() != null && config.semiMarkov().byDuration();
    }

    List<Source> sources() {
        return sources;
    }

    long estimatedRows() {
        return sources.stream()
                .mapToLong(source -> source.table().estimatedRows())
                .sum();
    }

    /** Returns the splits, those of one file in their order. */
    List<Split> splits(long rowsPerSplit) throws IOException {
        List<Split> splits = new ArrayList<>();
        for (Source source : sources) {
            for (InputSplit input : source.table().splits(rowsPerSplit)) {
                splits.add(
                        new Split(splits.size(), source.kind(), source.table().spec(), source.columns(), input));
            }
        }
        return splits;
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
            if (config.events().find(code) == null) {
                throw config.refusal(
                        spec.key() + ".dates." + column,
                        "is '" + code + "', which is not under 'events'. Did you mean '"
                                + Names.nearest(code, config.events().all().keySet()) + "'? Otherwise add it there.");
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
        if (config.hasRegions()) {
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
