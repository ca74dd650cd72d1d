package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.projection.Channels.Channel;

/** Ages, within one year of age, over which rates and arrivals are constant. Entrants of an exact age come at its start. */
final class Segment {
    /** Stands for a year in which no scenario applies. */
    static final int UNSCALED = Integer.MIN_VALUE;

    final int index;
    final double from;
    final double to;
    final int age;
    final Channels channels;
    final List<Arrival> arrivals = new ArrayList<>();

    private final List<Scaling> scalings;
    private final List<Scaling> onRates;
    private final double[] lastFactors;
    private @Nullable Regime last;

    Segment(int index, double from, double to, Channels channels, List<Scaling> scenario) {
        this.index = index;
        this.from = from;
        this.to = to;
        this.channels = channels;
        age = (int) from;
        scalings = scenario.stream().filter(scaling -> scaling.covers(from)).toList();
        onRates = scalings.stream()
                .filter(scaling -> Arrays.stream(channels.all).anyMatch(channel -> includes(scaling, channel)))
                .toList();
        lastFactors = new double[onRates.size()];
    }

    /** Returns the rates of a calendar year: the same object as last time if they have not changed. */
    Regime regime(int year) {
        for (int s = 0; s < lastFactors.length; s++) {
            double factor = year == UNSCALED ? 1 : onRates.get(s).factor().applyAsDouble(year);
            if (factor != lastFactors[s]) {
                lastFactors[s] = factor;
                last = null;
            }
        }
        if (last == null) {
            double[] factors = new double[channels.all.length];
            for (int c = 0; c < factors.length; c++) {
                factors[c] = 1;
                for (int s = 0; s < lastFactors.length; s++) {
                    factors[c] *= includes(onRates.get(s), channels.all[c]) ? lastFactors[s] : 1;
                }
            }
            last = new Regime(channels, factors);
        }
        return last;
    }

    /** Returns what a stream of this segment is multiplied by in a calendar year; 0 outside its years. */
    double factor(Arrival arrival, int year) {
        double factor = arrival.years().contains(year) ? 1 : 0;
        for (int s = 0; s < scalings.size(); s++) {
            if (scalings.get(s).choice().includes(arrival.flow(), arrival.state(), arrival.state())) {
                factor *= scalings.get(s).factor().applyAsDouble(year);
            }
        }
        return factor;
    }

    /** Tells whether a scaling finds a rate or entrants here. */
    boolean feels(Scaling scaling) {
        return onRates.contains(scaling)
                || (scaling.covers(from)
                        && arrivals.stream()
                                .anyMatch(stream ->
                                        scaling.choice().includes(stream.flow(), stream.state(), stream.state())));
    }

    private static boolean includes(Scaling scaling, Channel channel) {
        return scaling.choice().includes(channel.flow(), channel.from(), channel.to());
    }
}
