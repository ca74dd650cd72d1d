package org.sojourn.jobs.stage.stored;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Objects;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.ScheduleTables;
import org.sojourn.jobs.table.ScheduleTables.Shared;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.smoothing.ErrorCurve;
import org.sojourn.model.internal.smoothing.Smoother.Made;
import org.sojourn.model.markov.StateSpace;

/**
 * Turns the shared errors of a smoothed schedule into rows, and back. A curve is packed big-endian into Base64: its origins
 * as ints and its knots as doubles, each after their number, and then its root as floats.
 */
public final class ErrorRows {
    private ErrorRows() {}

    public static void write(ScheduleTables.Pair tables, ScheduleKey key, Made made, Sink sink) {
        sink.include(tables.errors());
        for (ErrorCurve curve : made.errors()) {
            String to = Destinations.name(made.schedule().states(), curve.occurrence());
            sink.add(tables.errors(), key.stratum(), new Shared(key.line(), curve.firstFactor(), to, pack(curve)));
        }
    }

    static ErrorCurve read(Shared row, StateSpace states) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(row.curve()));
        int[] origins = new int[bytes.getInt()];
        Arrays.setAll(origins, k -> bytes.getInt());
        double[] knots = new double[bytes.getInt()];
        Arrays.setAll(knots, k -> bytes.getDouble());
        float[] root = new float[bytes.remaining() / Float.BYTES];
        bytes.asFloatBuffer().get(root);
        return new ErrorCurve(
                Objects.requireNonNull(Destinations.named(states, row.toState())), row.factor(), origins, knots, root);
    }

    static String pack(ErrorCurve curve) {
        int[] origins = curve.origins();
        double[] knots = curve.knots();
        float[] root = curve.root();
        ByteBuffer bytes = ByteBuffer.allocate(
                Integer.BYTES * (2 + origins.length) + Double.BYTES * knots.length + Float.BYTES * root.length);
        bytes.putInt(origins.length);
        Arrays.stream(origins).forEach(bytes::putInt);
        bytes.putInt(knots.length);
        Arrays.stream(knots).forEach(bytes::putDouble);
        bytes.asFloatBuffer().put(root);
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
