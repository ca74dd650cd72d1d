package org.sojourn.model.projection;

import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.projection.Channels.Channel;

/** The rates of one age interval as a scenario sets them for one year. Q is their generator over the live states. */
final class Regime {
    /** In a space too large for matrices, the work grows with the highest rate; so no state is left faster than this. */
    static final double MAX_RATE_WITHOUT_MATRICES = 12;

    final Channel[] channels;
    final double[] factors;

    /** By state: the total rate of leaving it, the children per year, and the ordered pairs of twins per year. */
    final double[] outflow;

    final double[] children;
    final double[] twins;
    final double fastest;
    final boolean fertile;

    private final int[] from;
    private final int[] to;
    private final double[] rates;

    Regime(Channels source, double[] factors) {
        int states = source.rates.size();
        channels = source.all;
        this.factors = factors;
        if (states > ProjectionPlan.MAX_STATES) {
            double[] total = outflow(states);
            for (int c = 0; c < channels.length; c++) {
                factors[c] *= Math.min(1, MAX_RATE_WITHOUT_MATRICES / total[channels[c].from()]);
            }
        }
        outflow = outflow(states);
        children = new double[states];
        twins = new double[states];
        int links = 0;
        for (Channel channel : channels) {
            links += channel.flow() == Flow.TRANSITION && !channel.leaves() ? 1 : 0;
        }
        from = new int[links];
        to = new int[links];
        rates = new double[links];
        for (int c = 0, link = 0; c < channels.length; c++) {
            Channel channel = channels[c];
            children[channel.from()] += channel.children() * rate(c);
            twins[channel.from()] += channel.children() * (channel.children() - 1.0) * rate(c);
            if (channel.flow() == Flow.TRANSITION && !channel.leaves()) {
                from[link] = channel.from();
                to[link] = channel.to();
                rates[link++] = rate(c);
            }
        }
        double most = 0;
        for (double rate : outflow) {
            most = Math.max(most, rate);
        }
        fastest = most;
        fertile = Dense.sum(children) > 0;
    }

    double rate(int channel) {
        return factors[channel] * channels[channel].rate();
    }

    /** Sets {@code result} to diagonal × I + factor × Q × matrix. */
    void multiply(double diagonal, double factor, double[][] matrix, double[][] result) {
        int states = outflow.length;
        for (int i = 0; i < states; i++) {
            double own = -factor * outflow[i];
            double[] row = matrix[i];
            double[] target = result[i];
            for (int j = 0; j < states; j++) {
                target[j] = own * row[j];
            }
            target[i] += diagonal;
        }
        for (int link = 0; link < rates.length; link++) {
            Dense.add(result[from[link]], factor * rates[link], matrix[to[link]], states);
        }
    }

    /** Sets {@code result} to row × (I + Q / pace). */
    void jump(double[] row, double pace, double[] result) {
        double wait = 1 / pace;
        for (int i = 0; i < row.length; i++) {
            result[i] = row[i] * (1 - outflow[i] * wait);
        }
        for (int link = 0; link < rates.length; link++) {
            result[to[link]] += row[from[link]] * rates[link] * wait;
        }
    }

    private double[] outflow(int states) {
        double[] total = new double[states];
        for (int c = 0; c < channels.length; c++) {
            total[channels[c].from()] += channels[c].children() == 0 ? rate(c) : 0;
        }
        return total;
    }
}
