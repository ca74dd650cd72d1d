package org.sojourn.jobs.stage.aggregate;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    record Source(int kind, InputSpec spec, List<String> columns, InputTable table) {}

    /** One task's share of the reading. */
    record Split(int number, int kind, InputSpec spec, List<String> columns, InputSplit input)
            implements Serializable {}

    private final Config config;
    private final Inputs inputs;
    private final List<Source> sources = new ArrayList<>();

    Register(Config config, Inputs inputs) throws IOException {
        this.config = config;
        this.inputs = inputs;
        Optional<InputSpec> persons = config.input().table("persons");
        if (persons.isPresent()) {
            open(Packed.PERSON, persons.get(), personFields(persons.get()));
        }
        Optional<InputSpec> events = config.input().table("events");
        if (events.isPresent()) {
            open(Packed.EVENT, events.get(), eventFields());
        }
        Optional<InputSpec> spells = config.input().table("spells");
        if (spells.isPresent()) {
            open(Packed.SPELL, spells.get(), spellFields());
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
                splits.add(new Split(splits.size(), source.kind(), source.spec(), source.columns(), input));
            }
        }
        return splits;
    }

    private void open(int kind, InputSpec spec, List<Field> fields) throws IOException {
        List<String> columns = fields.stream().map(Field::name).toList();
        sources.add(new Source(kind, spec, columns, inputs.open(spec, fields)));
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
        for (Map.Entry<String, String> date : spec.dates().entrySet()) {
            if (config.events().find(date.getValue()) == null) {
                throw config.refusal(
                        spec.key() + ".dates." + date.getKey(),
                        "is '" + date.getValue() + "', which is not under 'events'. Did you mean '"
                                + Names.nearest(
                                        date.getValue(), config.events().all().keySet())
                                + "'? Otherwise add it there.");
            }
            if (fields.stream().noneMatch(field -> field.name().equals(date.getKey()))) {
                fields.add(Field.date(date.getKey()));
            }
        }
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
