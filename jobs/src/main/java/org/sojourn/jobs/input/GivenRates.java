package org.sojourn.jobs.input;

import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.internal.rates.GivenRate;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.markov.Schedule;

/** The opened {@code rates} input: a schedule for each stratum and listed year. */
public record GivenRates(RateSchema schema, ParsedTable<GivenRate> entry) {
    static GivenRates of(InputTable table, Config config) {
        String file = table.file();
        for (Field field : RateSchema.BY_DURATION) {
            if (table.has(field)) {
                throw Refusal.data(file + " has the column " + field.name() + ", but given rates go by age alone."
                        + " Remove it. To simulate an effect of duration, set simulation.duration_factors.");
            }
        }
        if (table.estimatedRows() == 0) {
            throw Refusal.data(file + " has no rows. List at least one rate.");
        }
        if (table.has(RateSchema.YEAR) && !table.entries().stream().allMatch(entry -> entry.has(RateSchema.YEAR))) {
            throw Refusal.data(
                    table.key() + " has years in some entries and none in others. " + table.advice(RateSchema.YEAR));
        }
        List<String> listed = config.by().stream()
                .filter(column -> table.has(Field.code(column)))
                .toList();
        RateSchema schema = new RateSchema(file, config.states(), listed, table.has(RateSchema.YEAR));
        return new GivenRates(schema, new ParsedTable<>(table, config, schema));
    }

    /** Returns the schedules, read in this process. */
    public SortedMap<ScheduleKey, Schedule> collect() {
        return entry.rows().stream()
                .collect(groupingBy(GivenRate::key, TreeMap::new, collectingAndThen(toList(), schema::schedule)));
    }
}
