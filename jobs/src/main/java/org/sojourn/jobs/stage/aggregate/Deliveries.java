package org.sojourn.jobs.stage.aggregate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Stratum;
import scala.Tuple2;

/** The parcels of a sorted partition, with those for one address together. */
final class Deliveries extends Batches<Deliveries.Delivery> {
    record Delivery(Routing.Address address, List<Parcel> parcels) {
        Stratum stratum() {
            return address.stratum();
        }

        <T> List<T> all(Class<T> type) {
            return parcels.stream().map(type::cast).toList();
        }
    }

    private final Iterator<Tuple2<Routing.Address, Parcel>> sorted;
    private @Nullable Delivery open;

    Deliveries(Iterator<Tuple2<Routing.Address, Parcel>> sorted) {
        this.sorted = sorted;
    }

    @Override
    boolean advance() {
        Tuple2<Routing.Address, Parcel> next = sorted.hasNext() ? sorted.next() : null;
        if (open != null && (next == null || !open.address().equals(next._1()))) {
            emit(open);
            open = null;
        }
        if (next == null) {
            return false;
        }
        if (open == null) {
            open = new Delivery(next._1(), new ArrayList<>());
        }
        open.parcels().add(next._2());
        return true;
    }
}
