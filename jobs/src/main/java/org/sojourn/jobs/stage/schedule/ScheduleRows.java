package org.sojourn.jobs.stage.schedule;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.ScheduleTables;
import org.sojourn.jobs.table.ScheduleTables.Frame;
import org.sojourn.jobs.table.ScheduleTables.UsedRate;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.markov.AgeInterval;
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
                Frame frame = new Frame(
                        key.line(),
                        ages.from(),
                        ages.to(),
                        states.name(state),
                        null,
                        rates.exposure(),
                        rates.status(),
                        NONE,
                        NONE);
                for (Rate rate : rates.all()) {
                    int children = rate.occurrence().children();
                    if (children == 0) {
                        sink.add(tables.rates(), key.stratum(), row(frame, states, rate));
                    } else if (rates.maxMultiplicity() > 1) {
                        sink.add(
                                tables.frames(),
                                key.stratum(),
                                frame.of(
                                        children,
                                        rate.value() / rates.childRate(),
                                        rate.variance() / rates.childVariance()));
                    }
                    if (children > 0 && children == rates.maxMultiplicity()) {
                        Rate all = new Rate(rate.occurrence(), rates.childRate(), rates.childVariance(), rate.origin());
                        sink.add(tables.rates(), key.stratum(), row(frame, states, all));
                    }
                }
                sink.add(tables.frames(), key.stratum(), frame);
            }
            sink.endBatch();
        }
    }

    /** Returns the schedules of a file of each table. */
    static Iterator<Tuple2<ScheduleKey, Schedule>> read(
            Iterator<Tuple2<Stratum, Frame>> frames, Iterator<Tuple2<Stratum, UsedRate>> rates, StateSpace states) {
        Runs<Tuple2<Stratum, UsedRate>> listed = new Runs<>(rates, (a, b) -> true);
        return Runs.mapped(
                new Runs<>(frames, (a, b) -> a._1.equals(b._1) && a._2.cell().equals(b._2.cell())), rows -> {
                    ScheduleKey key =
                            new ScheduleKey(rows.get(0)._1, rows.get(0)._2.cell());
                    List<AgeInterval> intervals = new ArrayList<>();
                    StateRates[] byState = new StateRates[states.liveCount()];
                    List<Frame> multiplicities = new ArrayList<>();
                    for (int row = 0; row < rows.size(); row++) {
                        Frame frame = rows.get(row)._2;
                        // NULL sorts last, so a state's own row follows those of its multiplicities.
                        if (frame.multiplicity() != null) {
                            multiplicities.add(frame);
                            continue;
                        }
                        StateRates.Builder own =
                                StateRates.builder().exposure(frame.exposure()).status(frame.status());
                        listed.nextWhile(rate -> rate._1.equals(key.stratum()) && frame.holds(rate._2))
                                .forEach(rate -> add(own, rate._2, multiplicities, states));
                        byState[states.indexOf(frame.state())] = own.build();
                        multiplicities.clear();
                        if (row + 1 == rows.size() || rows.get(row + 1)._2.age() != frame.age()) {
                            intervals.add(new AgeInterval(frame.age(), frame.toAge(), List.of(byState)));
                        }
                    }
                    return new Tuple2<>(key, new Schedule(states, intervals));
                });
    }

    private static UsedRate row(Frame frame, StateSpace states, Rate rate) {
        double se = rate.origin() == Rate.Origin.GIVEN ? NONE : Math.sqrt(rate.variance());
        return new UsedRate(
                frame.cell(),
                frame.age(),
                frame.toAge(),
                frame.state(),
                Destinations.name(states, rate.occurrence()),
                rate.value(),
                se,
                rate.origin());
    }

    private static void add(StateRates.Builder rates, UsedRate row, List<Frame> multiplicities, StateSpace states) {
        Occurrence occurrence = Objects.requireNonNull(Destinations.named(states, row.toState()), row.toState());
        double variance = Double.isNaN(row.se()) ? 0 : row.se() * row.se();
        if (occurrence.children() == 0 || multiplicities.isEmpty()) {
            rates.add(new Rate(occurrence, row.rate(), variance, row.origin()));
            return;
        }
        for (Frame part : multiplicities) {
            Occurrence confinement = Occurrence.confinement(Objects.requireNonNull(part.multiplicity()));
            rates.add(new Rate(
                    confinement,
                    part.rateShare() * row.rate(),
                    variance == 0 ? 0 : part.varianceShare() * variance,
                    row.origin()));
        }
    }
}
