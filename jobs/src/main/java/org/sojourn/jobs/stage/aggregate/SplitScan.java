package org.sojourn.jobs.stage.aggregate;

import java.io.IOException;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.Records;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.model.internal.geography.Boundaries;

/**
 * Reads one split, and sends its records to the partitions of their persons. What it found goes to the partition after
 * the last, which the driver reads.
 */
final class SplitScan extends Batches<Integer> {
    private static final int ROWS_PER_STEP = 4096;

    private final int partitions;
    private final Records records;
    private final Blocks blocks;
    private final RowPacker packer;
    private final RejectPacker<Integer> rejects = new RejectPacker<>(this::emit);

    SplitScan(Config config, Boundaries map, Register.Split split, int partitions) throws IOException {
        this.partitions = partitions;
        records = StageRun.closedWithTask(split.input().open());
        blocks = new Blocks(split.number(), partitions, this::emit);
        packer = new RowPacker(
                config, map, split, records, blocks, reject -> rejects.add((int) (reject.row() % partitions), reject));
    }

    @Override
    boolean advance() throws IOException {
        for (int k = 0; k < ROWS_PER_STEP; k++) {
            if (!records.next()) {
                blocks.finish();
                rejects.flush();
                emit(partitions, packer.summary());
                return false;
            }
            packer.pack();
        }
        return true;
    }
}
