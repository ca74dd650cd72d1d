package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.PROBABILITIES;
import static org.sojourn.jobs.table.ScheduleTables.SCHEDULES;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.GivenRates;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.input.RateSchema;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.ScheduleRows;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.estimation.CellEstimate;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.CodeLists;
import org.sojourn.model.internal.quality.DeadEnds;
import org.sojourn.model.internal.quality.Plausibility;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.internal.rates.GivenRate;
import org.sojourn.model.internal.rates.KnownAges;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import scala.Tuple2;

/** Stores given rates as schedules and as intensities, with their probabilities. */
final class FromRates {
    private static final double ROWS_PER_PARTITION = 200_000;

    private FromRates() {}

    /** Warns of what looks wrong in a small table. */
    static void check(Config config, GivenRates given, Warnings warnings) {
        if (given.entry().isSmall()) {
            given.collect()
                    .forEach((key, schedule) ->
                            check(key, schedule, given.schema().file(), config.window(), warnings));
            DeadEnds ends = given.entry().rows().stream()
                    .reduce(new DeadEnds(config.states().space()), FromRates::note, DeadEnds::addAll);
            warn(
                    config,
                    given,
                    given.entry().rows().stream()
                            .map(rate -> rate.key().stratum())
                            .distinct()
                            .toList(),
                    ends,
                    warnings);
        }
    }

    /** Writes all the tables, and returns what was done in words. */
    static String run(StageRun run) {
        Config config = run.config();
        GivenRates given = EstimateStage.rates(config, run.inputs());
        RateSchema schema = given.schema();
        RegionalSpace space = Schedules.space(run);
        MatrixMethod matrix = config.estimate().matrix();
        Years window = config.window();
        int lastWidth = config.estimate().cells().ageWidth();
        int partitions = run.sizing().partitions((double) given.entry().table().estimatedRows(), ROWS_PER_PARTITION);
        JavaPairRDD<ScheduleKey, List<GivenRate>> listed = run.read(given.entry())
                .keyBy(GivenRate::key)
                .groupByKey(partitions)
                .mapValues(rates ->
                        StreamSupport.stream(rates.spliterator(), false).toList());
        Inventory<Cell> found = listed.aggregate(new Inventory<>(), FromRates::note, Inventory::addAll);
        Destinations destinations = found.destinations(space, config.events());
        Ranges<ScheduleKey> order = Ranges.across(found.strata, found.lines, ScheduleKey::new, partitions);
        List<Table<?>> tables = List.of(INTENSITIES, PROBABILITIES, SCHEDULES.rates(), SCHEDULES.frames());
        run.write(listed.repartitionAndSortWithinPartitions(order), tables, (rates, sink) -> {
            ScheduleKey key = rates._1;
            Schedule schedule = schema.schedule(rates._2);
            CellWriter writer = new CellWriter(sink, key.stratum(), space, "given", matrix);
            for (AgeInterval interval : schedule.intervals()) {
                writer.write(CellEstimate.ofGiven(key.line(), interval, space.states(), destinations, lastWidth));
            }
            writer.finishLine();
            check(key, schedule, schema.file(), window, sink.warnings());
            ScheduleRows.write(
                    SCHEDULES, key, schedule, (ages, state) -> KnownAges.unknown(space.states(), ages, state), sink);
        });
        DeadEnds ends = listed.values()
                .flatMap(List::iterator)
                .aggregate(new DeadEnds(config.states().space()), FromRates::note, DeadEnds::addAll);
        warn(config, given, found.strata, ends, run.notes().warnings());
        ScheduleWriter.writeStrata(run, found.strata);
        ScheduleWriter.writeYears(run, DataYears.ofGiven(found.lines));
        return "cells of given rates, " + matrix + " matrices";
    }

    private static void check(
            ScheduleKey key, Schedule schedule, String file, @Nullable Years window, Warnings warnings) {
        Plausibility.check(schedule, key.toString(), warnings);
        Warning blank = new Warning(
                Warning.Kind.MISSING_YEAR,
                file + " has rates with no value",
                "What rests on them is missing. Take a table that has the values; or, if they are of the oldest ages, which hardly anyone reaches, leave those ages out with 'except', so that the rate before them holds on.");
        if (window == null || key.year() == null || window.contains(key.year())) {
            GivenRate.firstMissingAge(schedule).ifPresent(age -> warnings.add(blank, key + ", first at age " + age));
        }
    }

    private static void warn(
            Config config, GivenRates given, Collection<Stratum> strata, DeadEnds ends, Warnings warnings) {
        CodeLists codes = new CodeLists();
        InputTable table = given.entry().table();
        for (String column : config.by()) {
            if (table.has(Field.code(column))) {
                strata.forEach(
                        stratum -> codes.add(table.file(), CodeLists.Role.POPULATION, column, stratum.get(column), 1));
            }
        }
        codes.warn(warnings);
        ends.warn(state -> true, warnings);
    }

    private static DeadEnds note(DeadEnds ends, GivenRate rate) {
        ends.addEvents(
                rate.occurrence().kind(), rate.from(), rate.occurrence().target(), rate.hasValue() ? rate.value() : 1);
        return ends;
    }

    private static Inventory<Cell> note(Inventory<Cell> found, Tuple2<ScheduleKey, List<GivenRate>> rates) {
        Stream<Destinations.Way> ways = rates._2.stream()
                .filter(rate -> rate.value() != 0 && rate.occurrence().children() == 0)
                .map(rate -> new Destinations.Way(rate.from(), rate.occurrence()));
        return found.add(rates._1.stratum(), rates._1.line(), rates._2.size(), ways);
    }
}
