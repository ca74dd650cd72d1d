package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.files.Storage;
import org.sojourn.model.internal.rates.GivenRate;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.markov.Schedule;

/** The opened {@code rates} input: a schedule for each stratum and listed year. */
public record GivenRates(RateSchema schema, InputEntry<GivenRate> entry) {
    static GivenRates of(InputTable table, Config config) {
        String file = Storage.shown(table.spec().path());
        for (Field field : RateSchema.BY_DURATION) {
            if (table.has(field)) {
                throw Refusal.data(file + " has the column " + field.name() + ", but given rates go by age alone."
                        + " Remove it. To simulate an effect of duration, set simulation.duration_factors.");
            }
        }
        if (table.estimatedRows() == 0) {
            throw Refusal.data(file + " has no rows. List at least one rate.");
        }
        List<String> listed = config.by().stream()
                .filter(column -> table.has(Field.code(column)))
                .toList();
        RateSchema schema = new RateSchema(file, config.states(), listed, table.has(RateSchema.YEAR));
        return new GivenRates(schema, new InputEntry<>(table, config, schema));
    }

    /** Returns the schedules, read in this process. */
    public SortedMap<ScheduleKey, Schedule> collect() throws IOException {
        SortedMap<ScheduleKey, Schedule> schedules = new TreeMap<>();
        entry.rows().stream()
                .collect(Collectors.groupingBy(GivenRate::key, TreeMap::new, Collectors.toList()))
                .forEach((key, rates) -> schedules.put(key, schema.schedule(rates)));
        return schedules;
    }
}
