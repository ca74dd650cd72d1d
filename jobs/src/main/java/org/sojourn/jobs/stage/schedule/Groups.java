package org.sojourn.jobs.stage.schedule;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.RegionalSpace;
import scala.Tuple2;

/** Parts of experience that one shuffle has brought together. Every use of them reads that shuffle, not the tables. */
final class Groups {
    /** The experience of one schedule, and that of its whole group. */
    record Member(Experience own, Experience allRegions) implements Serializable {}

    private final JavaPairRDD<ScheduleKey, Iterable<Tuple2<ScheduleKey, Experience>>> groups;

    private Groups(JavaPairRDD<ScheduleKey, Tuple2<ScheduleKey, Experience>> parts, int partitions) {
        groups = parts.groupByKey(partitions);
    }

    /** Groups the schedules that differ in their region alone. */
    static Groups acrossRegions(JavaPairRDD<ScheduleKey, Experience> parts, Config config, int partitions) {
        return new Groups(
                parts.mapToPair(
                        part -> new Tuple2<>(part._1.in(part._1.stratum().acrossRegions()), part)),
                partitions);
    }

    /** Groups the periods and cohorts of each stratum. */
    static Groups byStratum(JavaPairRDD<ScheduleKey, Experience> parts, int partitions) {
        return new Groups(parts.mapToPair(part -> new Tuple2<>(ScheduleKey.of(part._1.stratum()), part)), partitions);
    }

    Coverage coverage(RegionalSpace space) {
        return groups.values()
                .flatMap(Iterable::iterator)
                .aggregate(new Coverage(), (sum, part) -> sum.add(part._1, part._2, space), Coverage::add);
    }

    /** Returns the sum of each group. */
    JavaPairRDD<ScheduleKey, Experience> sums() {
        return groups.mapValues(parts -> {
            List<Experience> terms = new ArrayList<>();
            parts.forEach(part -> terms.add(part._2));
            return Experience.sum(terms);
        });
    }

    /** Returns each schedule's sum beside that of its group, in key order. */
    JavaPairRDD<ScheduleKey, Member> members() {
        return groups.values()
                .flatMapToPair(parts -> members(parts).iterator())
                .sortByKey(true, groups.getNumPartitions());
    }

    private static List<Tuple2<ScheduleKey, Member>> members(Iterable<Tuple2<ScheduleKey, Experience>> parts) {
        Map<ScheduleKey, List<Experience>> terms = new HashMap<>();
        parts.forEach(
                part -> terms.computeIfAbsent(part._1, key -> new ArrayList<>()).add(part._2));
        Map<ScheduleKey, Experience> sums = new HashMap<>();
        terms.forEach((key, own) -> sums.put(key, sum(own)));
        Experience all = sum(List.copyOf(sums.values()));
        return sums.entrySet().stream()
                .map(own -> new Tuple2<>(own.getKey(), new Member(own.getValue(), all)))
                .toList();
    }

    private static Experience sum(List<Experience> terms) {
        return terms.size() == 1 ? terms.get(0) : Experience.sum(terms);
    }
}
