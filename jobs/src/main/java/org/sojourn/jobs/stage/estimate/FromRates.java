package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.PROBABILITIES;
import static org.sojourn.jobs.table.ScheduleTables.PARENTS;
import static org.sojourn.jobs.table.ScheduleTables.SCHEDULES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.GivenRates;
import org.sojourn.jobs.input.RateSchema;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.schedule.ScheduleRows;
import org.sojourn.jobs.stage.schedule.Schedules;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.internal.estimation.CellEstimate;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.internal.rates.GivenRate;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;

/** Stores given rates as schedules and as intensities, with their probabilities. */
final class FromRates {
    private static final double ROWS_PER_PARTITION = 200_000;

    private FromRates() {}

    /** Writes all the tables, and returns what was done in words. */
    static String run(StageRun run) throws IOException {
        Config config = run.config();
        GivenRates given = EstimateStage.rates(config, run.inputs());
        RateSchema schema = given.schema();
        RegionalSpace space = Schedules.space(run);
        MatrixMethod matrix = config.estimate().matrix();
        int lastWidth = config.estimate().cells().ageWidth();
        int partitions = run.sizing().partitions((double) given.entry().table().estimatedRows(), ROWS_PER_PARTITION);
        JavaPairRDD<ScheduleKey, List<GivenRate>> listed = run.read(given.entry())
                .keyBy(GivenRate::key)
                .groupByKey(partitions)
                .mapValues(rates ->
                        StreamSupport.stream(rates.spliterator(), false).toList());
        List<ScheduleKey> keys = listed.keys().collect().stream().sorted().toList();
        List<Destinations.Way> seen = listed.values()
                .flatMap(List::iterator)
                .filter(rate -> rate.value() > 0
                        && Destinations.isWayOut(rate.occurrence().kind()))
                .map(rate -> new Destinations.Way(rate.from(), rate.occurrence()))
                .mapPartitions(ways -> {
                    Set<Destinations.Way> distinct = new HashSet<>();
                    ways.forEachRemaining(distinct::add);
                    return distinct.iterator();
                })
                .collect();
        Destinations destinations = EstimateStage.destinations(config, space, Set.copyOf(seen));
        List<Table<?>> tables = new ArrayList<>(List.of(INTENSITIES, PROBABILITIES));
        tables.addAll(ScheduleWriter.tables(true));
        run.write(listed.repartitionAndSortWithinPartitions(Ranges.evenly(keys, partitions)), tables, (rates, sink) -> {
            ScheduleKey key = rates._1;
            Schedule schedule = schema.schedule(rates._2);
            CellWriter writer = new CellWriter(sink, key.stratum(), space, "given", matrix);
            for (AgeInterval interval : schedule.intervals()) {
                writer.write(CellEstimate.ofGiven(key.line(), interval, space.states(), destinations, lastWidth));
            }
            writer.finishLine();
            ScheduleRows.write(SCHEDULES, key, schedule, sink);
            ScheduleRows.write(PARENTS, key, FertileAges.overStates(schedule), sink);
        });
        ScheduleWriter.writeYears(run, DataYears.ofGiven(ScheduleWriter.writeStrata(run, keys)));
        return "cells of given rates, " + matrix + " matrices";
    }
}
