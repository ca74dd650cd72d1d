package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/** A schedule as one array: mothers and sons must meet in a shuffle, where a thousand small objects each are slow. */
final class PackedSchedule implements Serializable {
    private static final long serialVersionUID = 1;
    private static final List<Status> STATUSES = List.of(Status.values());

    final double firstAge;
    final boolean fertile;

    private final double[] packed;

    PackedSchedule(Schedule schedule) {
        DoubleStream.Builder out = DoubleStream.builder();
        boolean children = false;
        for (AgeInterval interval : schedule.intervals()) {
            out.add(interval.from()).add(interval.to());
            for (StateRates rates : interval.rates()) {
                out.add(rates.exposure()).add(STATUSES.indexOf(rates.status()));
                out.add(rates.exitRate()).add(rates.moveRate()).add(rates.destinationCount());
                for (int k = 0; k < rates.destinationCount(); k++) {
                    out.add(rates.destination(k)).add(rates.destinationRate(k));
                }
                out.add(rates.maxMultiplicity());
                for (int k = 1; k <= rates.maxMultiplicity(); k++) {
                    out.add(rates.confinementRate(k));
                }
                children |= rates.maxMultiplicity() > 0;
            }
        }
        firstAge = schedule.firstAge();
        fertile = children;
        packed = out.build().toArray();
    }

    /** Returns the schedule; if it is {@code borrowed} by another stratum, with all its rates marked as pooled. */
    Schedule unpack(StateSpace states, boolean borrowed) {
        DoubleBuffer in = DoubleBuffer.wrap(packed);
        List<AgeInterval> intervals = new ArrayList<>();
        while (in.hasRemaining()) {
            double from = in.get();
            double to = in.get();
            List<StateRates> byState = new ArrayList<>();
            for (int state = 0; state < states.liveCount(); state++) {
                StateRates.Builder rates = StateRates.builder().exposure(in.get());
                rates.status(STATUSES.get((int) in.get()).or(borrowed ? Status.POOLED : Status.OK));
                rates.exit(in.get()).move(in.get());
                for (int left = (int) in.get(); left > 0; left--) {
                    rates.to((int) in.get(), in.get());
                }
                for (int k = 1, most = (int) in.get(); k <= most; k++) {
                    rates.confinements(k, in.get());
                }
                byState.add(rates.build());
            }
            intervals.add(new AgeInterval(from, to, byState));
        }
        return new Schedule(states, intervals);
    }
}
