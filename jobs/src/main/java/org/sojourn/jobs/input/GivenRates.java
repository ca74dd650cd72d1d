package org.sojourn.jobs.input;

import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.published.PartSums;
import org.sojourn.model.internal.published.Sheet;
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
        if (table.regions().boundaries().isEmpty() || !listed.contains(Region.COLUMN)) {
            return new GivenRates(schema, new ParsedTable<>(table, config, schema));
        }
        OnMap map = OnMap.of(
                config,
                List.of(new ParsedTable<>(table, config, row -> written(row, schema.of(row), config))),
                table,
                null,
                own -> own);
        return new GivenRates(schema, new ParsedTable<>(table, config, row -> renumbered(row, schema.of(row), map)));
    }

    /** A rate shows, as persons would, in which years a code is in use. */
    private static PartSums.@Nullable Row written(InputRow row, @Nullable GivenRate rate, Config config) {
        if (rate == null) {
            return null;
        }
        Integer year = rate.key().year();
        return PartSums.Row.like(
                Sheet.Content.STOCKS,
                rate.key().stratum(),
                year == null ? Span.ABSENT : Span.of(year),
                OnMap.yearOfCodes(row, RateSchema.YEAR, config),
                rate.value());
    }

    private static @Nullable GivenRate renumbered(InputRow row, @Nullable GivenRate rate, OnMap map) {
        PartSums.Row written = written(row, rate, map.config());
        Set<Stratum> today =
                written == null ? Set.of() : map.strata(row, written).keySet();
        if (rate == null || written == null || today.isEmpty()) {
            return null;
        }
        if (today.size() > 1 || map.recoding().isMerged(written)) {
            throw row.refusal(
                    Field.code(Region.COLUMN),
                    (today.size() > 1 ? "is split into " : "is only a part of ")
                            + today.stream().map(Stratum::region).toList() + " by regions.changes, but given"
                            + " rates can only be renumbered. Give the rates of today's regions, or the counts behind them.");
        }
        ScheduleKey key = new ScheduleKey(today.iterator().next(), rate.key().line());
        return new GivenRate(key, rate.age(), rate.from(), rate.occurrence(), rate.value());
    }

    /** Returns the schedules, read in this process. */
    public SortedMap<ScheduleKey, Schedule> collect() {
        return entry.rows().stream()
                .collect(groupingBy(GivenRate::key, TreeMap::new, collectingAndThen(toList(), schema::schedule)));
    }
}
