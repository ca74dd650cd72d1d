package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.Status;

/** The positive rates of one age interval, as a flat list. Each is estimated independently of the others. */
final class Channels {
    /**
     * One rate.
     *
     * @param to the state that a transition leads to; otherwise {@code from}
     * @param children the children of a confinement; otherwise 0
     * @param leaves whether the person ceases to be counted
     * @param variance the sampling variance of the rate
     */
    record Channel(Flow flow, int from, int to, int children, boolean leaves, double rate, double variance) {}

    final double fromAge;
    final List<StateRates> rates;
    final Channel[] all;
    final boolean estimated;
    final boolean sound;

    Channels(double fromAge, List<StateRates> rates, boolean fertile) {
        this.fromAge = fromAge;
        this.rates = rates;
        List<Channel> found = new ArrayList<>();
        for (int from = 0; from < rates.size(); from++) {
            StateRates state = rates.get(from);
            for (int k = 0; k < state.destinationCount(); k++) {
                add(found, Flow.TRANSITION, from, state.destination(k), 0, state.destinationRate(k));
            }
            add(found, Flow.EXIT, from, from, 0, state.exitRate());
            add(found, Flow.MOVE_OUT, from, from, 0, state.moveRate());
            for (int children = 1; fertile && children <= state.maxMultiplicity(); children++) {
                add(found, Flow.CHILDBIRTH, from, from, children, state.confinementRate(children));
            }
        }
        all = found.toArray(Channel[]::new);
        estimated = found.stream().anyMatch(channel -> channel.variance() > 0);
        sound = rates.stream().allMatch(state -> state.status() == Status.OK);
    }

    private void add(List<Channel> found, Flow flow, int from, int to, int children, double rate) {
        if (rate > 0) {
            boolean leaves = flow == Flow.EXIT || flow == Flow.MOVE_OUT || to >= rates.size();
            found.add(new Channel(
                    flow,
                    from,
                    to,
                    children,
                    leaves,
                    rate,
                    rate / rates.get(from).exposure()));
        }
    }
}
