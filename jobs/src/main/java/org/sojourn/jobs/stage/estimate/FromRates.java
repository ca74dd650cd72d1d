package org.sojourn.jobs.stage.estimate;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.schedule.GivenRates;
import org.sojourn.jobs.stage.schedule.ScheduleKey;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.model.estimation.CellProbabilities;
import org.sojourn.model.estimation.EstimateStatus;
import org.sojourn.model.estimation.Intensity;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/** Writes given rates as intensities, and their probabilities. */
final class FromRates {
    private FromRates() {}

    /** Writes the tables, and returns what was done in words. */
    static String run(StageRun run) throws IOException {
        Config config = run.config();
        RegionalSpace space =
                RegionalSpace.of(RegionalSpace.Kind.STATE, config.states().space(), List.of());
        MatrixMethod matrix = config.estimate().matrix();
        int lastWidth = config.estimate().ageWidth();
        JavaPairRDD<ScheduleKey, Schedule> schedules =
                GivenRates.open(run.storage(), config).read(run).persist(StorageLevel.MEMORY_AND_DISK());
        try {
            BitSet seen = schedules.values().aggregate(new BitSet(), FromRates::addPairs, (some, more) -> {
                some.or(more);
                return some;
            });
            Destinations destinations = new Destinations(space, config.events(), seen);
            run.write(
                    schedules.rdd().toJavaRDD(),
                    List.of(EstimateTables.INTENSITIES, EstimateTables.PROBABILITIES),
                    (given, sink) -> write(
                            new CellWriter(sink, given._1.stratum(), space, destinations, "given", matrix),
                            destinations,
                            given._1.year(),
                            given._2,
                            lastWidth));
        } finally {
            schedules.unpersist(false);
        }
        return "cells of given rates, " + matrix + " matrices";
    }

    private static BitSet addPairs(BitSet pairs, Schedule schedule) {
        for (AgeInterval interval : schedule.intervals()) {
            for (int from = 0; from < interval.rates().size(); from++) {
                StateRates rates = interval.rates().get(from);
                for (int k = 0; k < rates.destinationCount(); k++) {
                    pairs.set(Destinations.pair(from, rates.destination(k)));
                }
                for (int leaving : List.of(Destinations.EXIT, Destinations.MOVE)) {
                    if (rate(rates, leaving) > 0) {
                        pairs.set(Destinations.pair(from, leaving));
                    }
                }
            }
        }
        return pairs;
    }

    /** The last rates hold for ever, but their probabilities cross only {@code lastWidth} years. */
    private static void write(
            CellWriter writer, Destinations destinations, @Nullable Integer year, Schedule schedule, int lastWidth)
            throws IOException {
        Integer yearWidth = year == null ? null : 1;
        List<EstimateStatus> statuses = Collections.nCopies(schedule.states().liveCount(), EstimateStatus.OK);
        for (AgeInterval interval : schedule.intervals()) {
            int age = (int) interval.from();
            int width = interval.isOpen() ? lastWidth : (int) interval.width();
            Cell cell = new Cell(year, null, age, yearWidth, null, interval.isOpen() ? null : width);
            for (int from : writer.origins()) {
                for (int to : destinations.from(from)) {
                    double none = Double.NaN;
                    Intensity given = new Intensity(rate(interval.rates().get(from), to), none, none, none, none);
                    writer.intensity(cell, from, to, none, none, given, EstimateStatus.OK);
                }
            }
            writer.finishCell(
                    new Cell(year, null, age, yearWidth, null, width),
                    new CellProbabilities.Rates(interval.generator(schedule.states()), statuses, width),
                    EstimateStatus.OK);
        }
        writer.finishLine();
    }

    private static double rate(StateRates rates, int target) {
        return switch (target) {
            case Destinations.EXIT -> rates.exitRate();
            case Destinations.MOVE -> rates.moveRate();
            default -> rates.rateTo(target);
        };
    }
}
