package org.sojourn.jobs.stage.schedule;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.ScheduleTables;
import org.sojourn.jobs.table.ScheduleTables.Frame;
import org.sojourn.jobs.table.ScheduleTables.InInterval;
import org.sojourn.jobs.table.ScheduleTables.UsedRate;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/** Turns a schedule into the rows of a {@linkplain ScheduleTables.Pair pair of tables}, and back. */
public final class ScheduleRows {
    private static final double NONE = Double.NaN;

    private ScheduleRows() {}

    public static void write(ScheduleTables.Pair tables, ScheduleKey key, Schedule schedule, Sink sink)
            throws IOException {
        sink.include(tables.rates());
        StateSpace states = schedule.states();
        int[] origins = Names.inOrder(IntStream.range(0, states.liveCount()), states::name);
        for (AgeInterval ages : schedule.intervals()) {
            for (int state : origins) {
                StateRates rates = ages.rates().get(state);
                InInterval at = new InInterval(key.line(), ages.from(), ages.to(), states.name(state));
                rows(at, rates, states).forEach(row -> sink.add(tables.rates(), key.stratum(), row));
                frames(at, rates).forEach(row -> sink.add(tables.frames(), key.stratum(), row));
            }
            sink.endBatch();
        }
    }

    /** Returns the schedules of a file of each table. */
    static Iterator<Tuple2<ScheduleKey, Schedule>> read(
            Iterator<Tuple2<Stratum, Frame>> frames, Iterator<Tuple2<Stratum, UsedRate>> rates, StateSpace states) {
        Runs<Tuple2<Stratum, UsedRate>> listed = new Runs<>(rates, (a, b) -> true);
        return Runs.mapped(new Runs<>(frames, (a, b) -> key(a).equals(key(b))), rows -> {
            ScheduleKey key = key(rows.get(0));
            Map<Ages, StateRates[]> byAge = new LinkedHashMap<>();
            new Runs<>(Runs.mapped(rows.iterator(), Tuple2::_2), (a, b) -> a.at().equals(b.at()))
                    .forEachRemaining(ofState -> {
                        InInterval at = ofState.get(0).at();
                        List<Tuple2<Stratum, UsedRate>> own =
                                listed.nextWhile(rate -> rate._2.at().equals(at) && rate._1.equals(key.stratum()));
                        byAge.computeIfAbsent(
                                                new Ages(at.age(), orInfinite(at.toAge())),
                                                ages -> new StateRates[states.liveCount()])[
                                        states.indexOf(at.fromState())] =
                                rates(ofState, own, states);
                    });
            List<AgeInterval> intervals = new ArrayList<>();
            byAge.forEach((ages, byState) -> intervals.add(new AgeInterval(ages.from(), ages.to(), List.of(byState))));
            return new Tuple2<>(key, new Schedule(states, intervals));
        });
    }

    static ScheduleKey key(Tuple2<Stratum, Frame> row) {
        return new ScheduleKey(row._1, row._2.at().line());
    }

    /** The confinements of all multiplicities share one row, of the children born. */
    private static List<UsedRate> rows(InInterval at, StateRates rates, StateSpace states) {
        List<UsedRate> rows = new ArrayList<>();
        for (Rate rate : rates.all()) {
            int children = rate.occurrence().children();
            if (children == 0 || children == rates.maxMultiplicity()) {
                double variance = children == 0 ? rate.variance() : rates.childVariance();
                double se = rate.origin() == Rate.Origin.GIVEN ? NONE : Math.sqrt(variance);
                String to = Destinations.name(states, rate.occurrence());
                rows.add(new UsedRate(at, to, children == 0 ? rate.value() : rates.childRate(), se, rate.origin()));
            }
        }
        return rows;
    }

    private static List<Frame> frames(InInterval at, StateRates rates) {
        List<Frame> frames = new ArrayList<>();
        for (Rate rate : rates.all()) {
            int children = rate.occurrence().children();
            if (children > 0 && rates.maxMultiplicity() > 1) {
                double ofVariance = rate.variance() / rates.childVariance();
                frames.add(new Frame(at, children, NONE, rates.status(), rate.value() / rates.childRate(), ofVariance));
            }
        }
        frames.add(new Frame(at, null, rates.exposure(), rates.status(), NONE, NONE));
        return frames;
    }

    /** NULL sorts last, so a state's own frame follows those of its multiplicities. */
    private static StateRates rates(List<Frame> frames, List<Tuple2<Stratum, UsedRate>> rows, StateSpace states) {
        Frame own = frames.get(frames.size() - 1);
        StateRates.Builder rates =
                StateRates.builder().exposure(orInfinite(own.exposure())).status(own.status());
        for (Tuple2<Stratum, UsedRate> stored : rows) {
            UsedRate row = stored._2;
            Occurrence occurrence = Objects.requireNonNull(Destinations.named(states, row.toState()), row.toState());
            double variance = Double.isNaN(row.se()) ? 0 : row.se() * row.se();
            if (occurrence.children() == 0 || frames.size() == 1) {
                rates.add(new Rate(occurrence, row.rate(), variance, row.origin()));
                continue;
            }
            for (Frame part : frames.subList(0, frames.size() - 1)) {
                Occurrence confinement = Occurrence.confinement(Objects.requireNonNull(part.multiplicity()));
                double share = variance == 0 ? 0 : part.varianceShare();
                rates.add(new Rate(confinement, part.rateShare() * row.rate(), share * variance, row.origin()));
            }
        }
        return rates.build();
    }

    private static double orInfinite(double stored) {
        return Double.isNaN(stored) ? Double.POSITIVE_INFINITY : stored;
    }
}
