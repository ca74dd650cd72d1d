package org.sojourn.jobs.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SumsTest {
    @Test
    void neitherOrderNorPartitioningChangesABit() {
        double[] amounts = new SplittableRandom(5).doubles(5000, -10, 1000).toArray();
        Sums forward = new Sums();
        Sums merged = new Sums();
        Sums part = new Sums();
        double[] plain = new double[100];
        for (int k = 0; k < amounts.length; k++) {
            int back = amounts.length - 1 - k;
            forward.add(1 + k % 100, amounts[k]);
            plain[k % 100] += amounts[k];
            part.add(1 + back % 100, amounts[back]);
            if (back % 777 == 0) {
                merged.addAll(part.pack());
                part = new Sums();
            }
        }
        assertThat(merged.sortedKeys()).hasSize(100).isSorted();
        for (long key : merged.sortedKeys()) {
            assertThat(merged.get(key)).isEqualTo(forward.get(key)).isCloseTo(plain[(int) key - 1], within(1e-9));
        }
        assertThat(merged.get(101)).isZero();
    }
}
