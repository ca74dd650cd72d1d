package org.sojourn.jobs.stage.project;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.stage.Inputs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.Counts;
import org.sojourn.jobs.stage.schedule.Schedules;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.model.internal.geography.Stratum;
import scala.Tuple2;

/** Something that a stratum's projection needs: its rates, or some of its persons. */
record Part(
        Stratum stratum,
        @Nullable PackedSchedule rates,
        @Nullable Persons persons) implements Serializable {
    /** Returns the parts of each family of strata. Every use of the result reads one shuffle, not the tables. */
    static JavaRDD<Iterable<Part>> byFamily(StageRun run, Setting setting) throws IOException {
        JavaPairRDD<Stratum, PackedSchedule> schedules = Schedules.pooled(
                        run, setting.period().years(), "projection.rates_from")
                .mapValues(PackedSchedule::new);
        int partitions = Math.max(schedules.getNumPartitions(), run.spark().defaultParallelism());
        return schedules
                .map(schedule -> new Part(schedule._1, schedule._2, null))
                .union(entries(run, setting).mapPartitions(Part::gather))
                .mapToPair(part -> new Tuple2<>(setting.family(part.stratum()), part))
                .groupByKey(partitions)
                .values();
    }

    private static JavaRDD<Entry> entries(StageRun run, Setting setting) throws IOException {
        Config config = run.config();
        ProjectionSettings settings = setting.projection();
        JavaRDD<Entry> entries = run.spark().emptyRDD();
        if (settings.base() != null) {
            InputTable table = GivenPersons.openBase(run.storage(), config, settings.base());
            entries = entries.union(Inputs.read(run, table, row -> GivenPersons.base(row, setting)));
        }
        if (settings.entrants() != null) {
            InputTable table = GivenPersons.openEntrants(run.storage(), config, settings.entrants());
            entries = entries.union(Inputs.read(run, table, row -> GivenPersons.entrants(row, setting)));
        }
        if (config.input().isRates()) {
            return entries;
        }
        Counts counts = Counts.of(run);
        if (settings.base() == null && !counts.coverage().stockYears().contains(settings.baseYear())) {
            throw config.refusal(
                    "projection.base_year",
                    "is " + settings.baseYear() + ", but the input has stocks for "
                            + counts.coverage().stockYears()
                            + ". Take one of those years, or give a table as projection.base.");
        }
        if (Counts.has(run, AggregateTables.STOCKS)) {
            StageRun.YearChoice wanted = year -> Objects.equals(year, settings.baseYear())
                    || (year != null && settings.years().contains(year));
            entries = entries.union(counts.read(AggregateTables.STOCKS, wanted)
                    .flatMap(stock -> CountedPersons.ofStock(stock, setting).iterator()));
        }
        if (settings.observedEntrants()) {
            StageRun.YearChoice wanted =
                    year -> year == null || setting.period().years().contains(year);
            entries = entries.union(counts.read(AggregateTables.FLOWS, wanted)
                    .flatMap(flow -> CountedPersons.ofFlow(flow, setting).iterator()));
        }
        return entries;
    }

    private static Iterator<Part> gather(Iterator<Entry> entries) {
        Map<Stratum, Persons.Builder> strata = new HashMap<>();
        entries.forEachRemaining(entry -> strata.computeIfAbsent(entry.stratum(), added -> new Persons.Builder())
                .add(entry.key(), entry.amount()));
        return strata.entrySet().stream()
                .map(stratum ->
                        new Part(stratum.getKey(), null, stratum.getValue().build()))
                .iterator();
    }
}
