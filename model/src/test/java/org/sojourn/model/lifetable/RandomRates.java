package org.sojourn.model.lifetable;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

/** Rates with cycles over the ages 0, 4 and 10+, which a test can change one at a time. The last state is dead. */
final class RandomRates {
    static final double[] BOUNDS = {0, 4, 10, Double.POSITIVE_INFINITY};
    /** The ages 3, 7 and 12 cut intervals. */
    static final List<Integer> AGES = List.of(0, 3, 4, 7, 10, 12);

    final int live;
    final double[][][] rates;
    final double[][] exposures;
    final Radix radix;

    RandomRates(int live, long seed) {
        Random random = new Random(seed);
        this.live = live;
        rates = new double[3][live][live + 1];
        exposures = new double[3][live];
        for (int x = 0; x < 3; x++) {
            for (int from = 0; from < live; from++) {
                exposures[x][from] = 100 + 900 * random.nextDouble();
                rates[x][from][live] = 0.01 + 0.1 * random.nextDouble();
                for (int k = 0; k < 2; k++) {
                    int to = random.nextInt(live);
                    rates[x][from][to] = to == from ? 0 : 0.01 + 0.1 * random.nextDouble();
                }
            }
        }
        radix = new Radix(0, random.doubles(live).boxed().toList());
    }

    Schedule schedule() {
        List<AgeInterval> intervals = new ArrayList<>();
        for (int x = 0; x < 3; x++) {
            List<StateRates> byState = new ArrayList<>();
            for (int from = 0; from < live; from++) {
                StateRates.Builder builder = StateRates.builder().exposure(exposures[x][from]);
                for (int to = 0; to <= live; to++) {
                    builder.to(to, rates[x][from][to]);
                }
                byState.add(builder.build());
            }
            intervals.add(new AgeInterval(BOUNDS[x], BOUNDS[x + 1], byState));
        }
        List<String> names = IntStream.range(0, live).mapToObj(i -> "s" + i).toList();
        return new Schedule(StateSpace.of(names, List.of("dead")), intervals);
    }

    LifeTable table(MatrixMethod method) {
        return LifeTable.of(schedule(), method, AGES, List.of(0, 7), radix).orElseThrow();
    }
}
