package org.sojourn.jobs.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;

class HybridRunsTest {
    @Property(tries = 300, seed = "5")
    void whatParquetEncodesIsDecoded(@ForAll @IntRange(max = 32) int width, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int[] values = new int[random.nextInt(2000)];
        double change = random.nextDouble();
        RunLengthBitPackingHybridEncoder encoder =
                new RunLengthBitPackingHybridEncoder(width, 64, 1024, HeapByteBufferAllocator.getInstance());
        for (int k = 0; k < values.length; k++) {
            boolean repeats = k > 0 && random.nextDouble() > change;
            values[k] = repeats ? values[k - 1] : (int) (random.nextLong() & ((1L << width) - 1));
            encoder.writeInt(values[k]);
        }

        int[] decoded = new int[values.length];
        HybridRuns.decode(encoder.toBytes().toInputStream(), width, decoded, values.length);

        assertThat(decoded).isEqualTo(values);
    }
}
