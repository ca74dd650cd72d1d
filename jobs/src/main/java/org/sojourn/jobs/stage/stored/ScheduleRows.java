package org.sojourn.jobs.stage.stored;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.ScheduleTables;
import org.sojourn.jobs.table.ScheduleTables.Frame;
import org.sojourn.jobs.table.ScheduleTables.InInterval;
import org.sojourn.jobs.table.ScheduleTables.Shared;
import org.sojourn.jobs.table.ScheduleTables.UsedRate;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.smoothing.ErrorCurve;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.SharedError;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/**
 * Turns a schedule into the rows of a {@linkplain ScheduleTables.Pair pair of tables}, and back. Analysts get one rate of
 * childbirth, of the children born, which is read back as that of single births. A working table keeps each multiplicity.
 */
public final class ScheduleRows {
    /** Before the number of children, the destination of a multiple birth. */
    private static final String MULTIPLE = "childbirth@";

    private ScheduleRows() {}

    public static void write(ScheduleTables.Pair tables, ScheduleKey key, Schedule schedule, Sink sink) {
        write(tables, key, schedule, (ages, state) -> List.of(), sink);
    }

    /**
     * Writes a schedule, with a NULL for each rate that is missing: no row would mean zero.
     *
     * @param missing gives the occurrences that are not known of a live state in an interval
     */
    public static void write(
            ScheduleTables.Pair tables,
            ScheduleKey key,
            Schedule schedule,
            BiFunction<AgeInterval, Integer, List<Occurrence>> missing,
            Sink sink) {
        sink.include(tables.rates());
        StateSpace states = schedule.states();
        int[] origins = Names.inOrder(IntStream.range(0, states.liveCount()), states::name);
        for (AgeInterval ages : schedule.intervals()) {
            for (int state : origins) {
                StateRates rates = ages.rates().get(state);
                InInterval at = new InInterval(key.line(), ages.from(), ages.to(), states.name(state));
                sink.add(tables.frames(), key.stratum(), new Frame(at, rates.exposure(), rates.status()));
                for (Rate rate : tables.rates().isWorking() ? rates.all() : byChild(rates)) {
                    int children = rate.occurrence().children();
                    String to = children > 1 ? MULTIPLE + children : Destinations.name(states, rate.occurrence());
                    double se = rate.origin() == Rate.Origin.GIVEN ? Double.NaN : Math.sqrt(rate.variance());
                    sink.add(tables.rates(), key.stratum(), new UsedRate(at, to, rate.value(), se, rate.origin()));
                }
                for (Occurrence unknown : missing.apply(ages, state)) {
                    String to = Destinations.name(states, unknown);
                    if (rates.rateOf(unknown) == 0) {
                        sink.add(
                                tables.rates(),
                                key.stratum(),
                                new UsedRate(at, to, Double.NaN, Double.NaN, Rate.Origin.OWN));
                    }
                }
            }
            sink.endBatch();
        }
    }

    /** Returns the schedules of a file of each table. */
    static Iterator<Tuple2<ScheduleKey, Schedule>> read(
            Iterator<Tuple2<Stratum, Frame>> frames,
            Iterator<Tuple2<Stratum, UsedRate>> rates,
            Iterator<Tuple2<Stratum, Shared>> errors,
            StateSpace states) {
        Runs<Tuple2<Stratum, Shared>> shared = new Runs<>(errors, (a, b) -> true);
        Runs<Tuple2<Stratum, UsedRate>> listed = new Runs<>(rates, (a, b) -> true);
        return Runs.mapped(new Runs<>(frames, (a, b) -> key(a).equals(key(b))), rows -> {
            ScheduleKey key = key(rows.get(0));
            List<ErrorCurve> curves =
                    shared.nextWhile(row -> key.equals(new ScheduleKey(row._1, row._2.line()))).stream()
                            .map(row -> ErrorRows.read(row._2, states))
                            .toList();
            List<AgeInterval> intervals = new ArrayList<>();
            StateRates[] byState = new StateRates[states.liveCount()];
            for (int k = 0; k < rows.size(); k++) {
                InInterval at = rows.get(k)._2.at();
                byState[states.indexOf(at.fromState())] = rates(rows.get(k)._1, rows.get(k)._2, listed, curves, states);
                if ((k + 1) % byState.length == 0) {
                    intervals.add(new AgeInterval(at.age(), orInfinite(at.toAge()), List.of(byState)));
                }
            }
            return new Tuple2<>(key, new Schedule(states, intervals));
        });
    }

    static ScheduleKey key(Tuple2<Stratum, Frame> row) {
        return new ScheduleKey(row._1, row._2.at().line());
    }

    /** Returns the rates with one of the children born, in place of those of the confinements. */
    private static List<Rate> byChild(StateRates rates) {
        List<Rate> all = new ArrayList<>(rates.all());
        if (rates.maxMultiplicity() > 1) {
            Rate.Origin origin = all.get(all.size() - 1).origin();
            all.removeIf(rate -> rate.occurrence().children() > 0);
            all.add(new Rate(
                    Occurrence.confinement(1), rates.childRate(), rates.childVariance(), origin, rates.childError()));
        }
        return all;
    }

    /** Takes the rows that belong to a frame, which are the next ones. */
    private static StateRates rates(
            Stratum stratum,
            Frame frame,
            Runs<Tuple2<Stratum, UsedRate>> listed,
            List<ErrorCurve> curves,
            StateSpace states) {
        InInterval at = frame.at();
        StateRates.Builder rates = StateRates.builder().exposure(orInfinite(frame.exposure()));
        for (Tuple2<Stratum, UsedRate> stored :
                listed.nextWhile(row -> row._2.at().equals(at) && row._1.equals(stratum))) {
            UsedRate row = stored._2;
            if (Double.isNaN(row.rate())) {
                continue;
            }
            Occurrence occurrence = Destinations.named(states, row.toState());
            if (occurrence == null) {
                occurrence =
                        Occurrence.confinement(Integer.parseInt(row.toState().substring(MULTIPLE.length())));
            }
            SharedError shared = row.origin() == Rate.Origin.SMOOTHED
                    ? ErrorCurve.find(
                            curves, states.indexOf(at.fromState()), occurrence, at.age(), orInfinite(at.toAge()))
                    : SharedError.NONE;
            rates.add(new Rate(
                    occurrence, row.rate(), Double.isNaN(row.se()) ? 0 : row.se() * row.se(), row.origin(), shared));
        }
        return rates.status(frame.status()).build();
    }

    private static double orInfinite(double stored) {
        return Double.isNaN(stored) ? Double.POSITIVE_INFINITY : stored;
    }
}
