package org.sojourn.jobs.stage.schedule;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Schedule;
import scala.Tuple2;

/** One schedule for each stratum from given rates, which may list several years. */
final class GivenYears {
    private GivenYears() {}

    static JavaPairRDD<Stratum, Schedule> mean(StageRun run, Years years, String key) throws IOException {
        Config config = run.config();
        GivenRates rates = GivenRates.open(run.storage(), config);
        JavaPairRDD<ScheduleKey, Schedule> schedules = rates.read(run);
        if (!rates.hasYears()) {
            return schedules.mapToPair(given -> new Tuple2<>(given._1.stratum(), given._2));
        }
        return schedules
                .mapToPair(given -> new Tuple2<>(given._1.stratum(), given))
                .groupByKey()
                .mapToPair(stratum -> {
                    NavigableMap<Integer, Schedule> listed = new TreeMap<>();
                    stratum._2.forEach(given -> listed.put(Objects.requireNonNull(given._1.year()), given._2));
                    Map.Entry<Integer, Schedule> latest = listed.lowerEntry(years.to());
                    if (latest == null) {
                        throw config.refusal(
                                key,
                                "is " + years + ", but the rates of " + stratum._1 + " begin in " + listed.firstKey()
                                        + ". Choose years that the rates list.");
                    }
                    int first = Math.min(years.from(), latest.getKey());
                    return new Tuple2<>(
                            stratum._1,
                            Schedule.mean(
                                    List.copyOf(listed.subMap(first, years.to()).values())));
                })
                .sortByKey();
    }
}
