package org.sojourn.jobs.stage.aggregate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.sojourn.model.history.RejectReason;

/** Packs rejects into parcels by the key that they are bound for. One by one, a million take a minute to shuffle. */
final class RejectPacker<K> {
    private static final int MAX_HELD = 50_000;
    private static final RejectReason[] REASONS = RejectReason.values();

    private final BiConsumer<K, Parcel> out;
    private final Map<K, List<Reject>> held = new HashMap<>();
    private int count;

    RejectPacker(BiConsumer<K, Parcel> out) {
        this.out = out;
    }

    void add(K key, Reject reject) {
        held.computeIfAbsent(key, added -> new ArrayList<>()).add(reject);
        if (++count == MAX_HELD) {
            flush();
        }
    }

    void flush() {
        held.forEach((key, rejects) -> out.accept(key, pack(rejects)));
        held.clear();
        count = 0;
    }

    static List<Reject> unpack(Parcel.Rejects parcel) {
        List<Reject> rejects = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(parcel.bytes());
        while (in.hasRemaining()) {
            int split = in.getInt();
            long row = in.getLong();
            RejectReason reason = REASONS[in.getInt()];
            String id = text(in);
            rejects.add(new Reject(split, row, id.isEmpty() ? null : id, reason, text(in), text(in)));
        }
        return rejects;
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }

    @SuppressWarnings("EnumOrdinal") // read back within the run
    private static Parcel pack(List<Reject> rejects) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Reject reject : rejects) {
            byte[] id = Objects.requireNonNullElse(reject.personId(), "").getBytes(UTF_8);
            byte[] record = reject.record().getBytes(UTF_8);
            byte[] hint = reject.hint().getBytes(UTF_8);
            ByteBuffer packed =
                    ByteBuffer.allocate(Long.BYTES + 5 * Integer.BYTES + id.length + record.length + hint.length);
            packed.putInt(reject.split())
                    .putLong(reject.row())
                    .putInt(reject.reason().ordinal());
            packed.putInt(id.length)
                    .put(id)
                    .putInt(record.length)
                    .put(record)
                    .putInt(hint.length)
                    .put(hint);
            out.writeBytes(packed.array());
        }
        return new Parcel.Rejects(out.toByteArray());
    }
}
