package org.sojourn.jobs.stage.stored;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Experiences.Member;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.RegionPool;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.rates.ScheduleMaker;
import org.sojourn.model.internal.smoothing.Smoother;
import org.sojourn.model.internal.smoothing.Smoother.Fit;
import org.sojourn.model.internal.smoothing.Smoother.Made;
import org.sojourn.model.internal.smoothing.Smoother.Witness;
import org.sojourn.model.markov.Schedule;
import scala.Tuple2;

/**
 * Brings each schedule's experience the fit of all regions, where rates are smoothed. The cells stay where they are: a few
 * hundred numbers of each region go to the task of its period or cohort, and its offsets come back.
 */
public final class RegionalFits {
    /** Gives the makers of the schedules that a stratum has: that by state, and perhaps that of parents. */
    public interface Makers extends Serializable {
        List<ScheduleMaker> of(Stratum stratum);
    }

    /** A member, and its fit for each maker by number. */
    public record Fitted(Member member, Map<Integer, Fit> fits) implements Serializable {
        /** Returns the schedule, where there is only one maker. */
        public Schedule schedule(ScheduleMaker only) {
            return schedule(0, only.within(member.key().line(), member.allRegions()))
                    .schedule();
        }

        public Made schedule(int maker, RegionPool pool) {
            return pool.schedule(member.own(), fits.getOrDefault(maker, Fit.NONE));
        }
    }

    /** The pools that one task has prepared. */
    public static final class Pools {
        private final Makers makers;
        private final Map<ScheduleKey, List<RegionPool>> shared = new HashMap<>();

        public Pools(Makers makers) {
            this.makers = makers;
        }

        /** Returns a member's pool for each maker. */
        public List<RegionPool> of(Member member) {
            return member.key().stratum().region() == null
                    ? prepare(member)
                    : shared.computeIfAbsent(member.key().acrossRegions(), added -> prepare(member));
        }

        private List<RegionPool> prepare(Member member) {
            return makers.of(member.key().stratum()).stream()
                    .map(maker -> maker.within(member.key().line(), member.allRegions()))
                    .toList();
        }
    }

    private record Told(int maker, ScheduleKey key, List<Witness> witnesses) implements Serializable {}

    private record Answer(int maker, Fit fit) implements Serializable {}

    private RegionalFits() {}

    /** Returns the members in key order. */
    public static JavaRDD<Fitted> of(StageRun run, Experiences cells, Makers makers) {
        JavaRDD<Member> members = cells.members();
        if (!run.config().estimate().smooths()) {
            return members.map(member -> new Fitted(member, Map.of()));
        }
        Levels levels = StoredLevels.read(run);
        JavaRDD<Tuple2<ScheduleKey, Answer>> answers = members.mapPartitions(task -> tell(task, makers))
                .groupBy(told -> new Tuple2<>(told.key.acrossRegions(), told.maker), members.getNumPartitions())
                .flatMapToPair(pool -> fit(pool._1._2, pool._2, levels))
                .partitionBy(cells.order())
                .map(answer -> answer);
        return members.zipPartitions(answers, (task, found) -> {
            Map<ScheduleKey, Map<Integer, Fit>> fits = new HashMap<>();
            found.forEachRemaining(answer ->
                    fits.computeIfAbsent(answer._1, added -> new HashMap<>()).put(answer._2.maker, answer._2.fit));
            return Runs.mapped(task, member -> new Fitted(member, fits.getOrDefault(member.key(), Map.of())));
        });
    }

    private static Iterator<Told> tell(Iterator<Member> members, Makers makers) {
        Pools pools = new Pools(makers);
        List<Told> told = new ArrayList<>();
        members.forEachRemaining(member -> {
            List<RegionPool> own = pools.of(member);
            IntStream.range(0, own.size())
                    .mapToObj(maker ->
                            new Told(maker, member.key(), own.get(maker).evidence(member.key(), member.own())))
                    .filter(one -> !one.witnesses.isEmpty())
                    .forEach(told::add);
        });
        return told.iterator();
    }

    /** The regions are taken in key order, so that no sum depends on the order in which they came. */
    private static Iterator<Tuple2<ScheduleKey, Answer>> fit(int maker, Iterable<Told> regions, Levels levels) {
        SortedMap<ScheduleKey, List<Witness>> ordered = new TreeMap<>();
        regions.forEach(told -> ordered.put(told.key, told.witnesses));
        Iterator<Fit> fits = Smoother.fit(List.copyOf(ordered.values()), levels).iterator();
        return Runs.mapped(ordered.keySet().iterator(), key -> new Tuple2<>(key, new Answer(maker, fits.next())));
    }
}
