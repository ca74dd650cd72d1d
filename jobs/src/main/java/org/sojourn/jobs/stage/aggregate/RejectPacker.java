package org.sojourn.jobs.stage.aggregate;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.io.Text;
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
        held.forEach((key, rejects) -> out.accept(key, Uncheck.apply(RejectPacker::pack, rejects)));
        held.clear();
        count = 0;
    }

    static List<Reject> unpack(Parcel.Rejects parcel) throws IOException {
        List<Reject> rejects = new ArrayList<>();
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(parcel.bytes()));
        while (in.available() > 0) {
            int split = in.readInt();
            long row = in.readLong();
            String id = Text.readString(in);
            RejectReason reason = REASONS[in.readByte()];
            rejects.add(
                    new Reject(split, row, id.isEmpty() ? null : id, reason, Text.readString(in), Text.readString(in)));
        }
        return rejects;
    }

    @SuppressWarnings("EnumOrdinal") // read back within the run
    private static Parcel pack(List<Reject> rejects) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream data = new DataOutputStream(bytes);
        for (Reject reject : rejects) {
            data.writeInt(reject.split());
            data.writeLong(reject.row());
            Text.writeString(data, Objects.requireNonNullElse(reject.personId(), ""));
            data.writeByte(reject.reason().ordinal());
            Text.writeString(data, reject.record());
            Text.writeString(data, reject.hint());
        }
        return new Parcel.Rejects(bytes.toByteArray());
    }
}
