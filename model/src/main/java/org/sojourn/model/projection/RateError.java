package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.projection.Channels.Channel;

/**
 * The delta method for the totals: Σ (∂ mean / ∂ rate)² × variance, over the estimated rates and streams of entrants.
 * A rate from i to j has the derivative ∫∫ n_i (v_j − v_i), with n the persons and v their values, over its ages and all
 * the years; a confinement adds its children's values, and an entrant its own.
 */
final class RateError {
    /** By set: the variance of each column, then of each stratum's sum, and last of the sum of all. */
    final double[][] variances;

    private final Columns columns;
    private final int states;
    private final Map<Channels, double[][]> ofRates = new LinkedHashMap<>();
    private final List<Arrival> streams = new ArrayList<>();
    private final List<double[]> ofStreams = new ArrayList<>();

    RateError(Columns columns, int states) {
        this.columns = columns;
        this.states = states;
        variances = Dense.zeros(columns.sets, columns.size + columns.size / states + 1);
    }

    /** Returns the derivatives of a segment's rates, by channel, to add to. */
    double[][] derivatives(Channels channels) {
        return ofRates.computeIfAbsent(channels, key -> Dense.zeros(key.all.length, columns.width()));
    }

    /** Adds one Lexis triangle to the derivatives. Its person-years by state begin at a place in {@code lived}. */
    static void add(
            double[][] derivatives,
            Regime regime,
            double[] lived,
            int place,
            double[][] values,
            double[][] childValues,
            int width) {
        for (int c = 0; c < derivatives.length; c++) {
            Channel channel = regime.channels[c];
            double time = lived[place + channel.from()] * regime.factors[c];
            double[] sum = derivatives[c];
            double[] before = values[channel.from()];
            if (time == 0) {
                continue;
            }
            if (channel.children() > 0) {
                Dense.add(sum, time * channel.children(), childValues[channel.from()], width);
            } else if (channel.leaves()) {
                Dense.add(sum, -time, before, width);
            } else {
                double[] after = values[channel.to()];
                for (int j = 0; j < width; j++) {
                    sum[j] += time * (after[j] - before[j]);
                }
            }
        }
    }

    /** Returns the derivative for a stream of entrants of the present age, to add to. */
    @SuppressWarnings("ReferenceEquality") // two streams may be equal, and are still estimated apart
    double[] derivative(Arrival stream) {
        for (int k = 0; k < streams.size(); k++) {
            if (streams.get(k) == stream) {
                return ofStreams.get(k);
            }
        }
        streams.add(stream);
        ofStreams.add(new double[columns.width()]);
        return ofStreams.get(streams.size() - 1);
    }

    /** Squares the derivatives that are complete once the pass has come down to an age. */
    void settle(int age) {
        ofRates.forEach((channels, derivatives) -> {
            for (int c = 0; channels.fromAge >= age && c < derivatives.length; c++) {
                square(derivatives[c], channels.all[c].variance());
            }
        });
        ofRates.keySet().removeIf(channels -> channels.fromAge >= age);
        for (int k = 0; k < streams.size(); k++) {
            square(ofStreams.get(k), streams.get(k).variance());
        }
        streams.clear();
        ofStreams.clear();
    }

    private void square(double[] derivative, double variance) {
        for (int set = 0; set < columns.sets; set++) {
            double[] sums = variances[set];
            int first = columns.first(set);
            double all = 0;
            for (int stratum = 0; stratum * states < columns.size; stratum++) {
                double total = 0;
                for (int j = stratum * states; j < (stratum + 1) * states; j++) {
                    sums[j] += variance * derivative[first + j] * derivative[first + j];
                    total += derivative[first + j];
                }
                sums[columns.size + stratum] += variance * total * total;
                all += total;
            }
            sums[sums.length - 1] += variance * all * all;
        }
    }
}
