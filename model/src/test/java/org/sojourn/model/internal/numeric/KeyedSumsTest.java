package org.sojourn.model.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KeyedSumsTest {
    @Test
    void neitherOrderNorPartitioningChangesABit() {
        double[] amounts = new SplittableRandom(5).doubles(5000, -10, 1000).toArray();
        KeyedSums forward = new KeyedSums(1);
        KeyedSums part = new KeyedSums(1);
        KeyedSums parts = new KeyedSums(1);
        double[] plain = new double[100];
        for (int k = 0; k < amounts.length; k++) {
            int back = amounts.length - 1 - k;
            forward.add(1 + k % 100, amounts[k]);
            plain[k % 100] += amounts[k];
            part.add(1 + back % 100, amounts[back]);
            if (back % 777 == 0) {
                parts.addAll(part.sorted());
                part = new KeyedSums(1);
            }
        }
        KeyedSums.Sorted merged = parts.sorted();
        assertThat(merged.size()).isEqualTo(100);
        for (int entry = 0; entry < 100; entry++) {
            assertThat(merged.key(entry)).isEqualTo(entry + 1);
            assertThat(merged.sum(entry))
                    .isEqualTo(forward.sorted().of(entry + 1))
                    .isCloseTo(plain[entry], within(1e-9));
        }
        assertThat(merged.of(101)).isZero();
    }

    @Test
    void wholeNumbersAreExactBeyondTheDigitsOfADouble() {
        KeyedSums sums = new KeyedSums(1);
        sums.addWhole(7, 1L << 60);
        sums.addWhole(7, 1);
        sums.addWhole(8, 0);
        assertThat(sums.toPairs()).containsExactly(7, (1L << 60) + 1);
        assertThatIllegalArgumentException().isThrownBy(() -> sums.add(7, 1e19));
        assertThatIllegalArgumentException().isThrownBy(() -> sums.add(7, Double.NaN));
    }
}
