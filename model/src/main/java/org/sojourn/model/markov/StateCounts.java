package org.sojourn.model.markov;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.lexis.FlowKind;

/** The events and the exposure of one state in one age group of an {@link Experience}, or a sum of such. */
final class StateCounts {
    private final Map<Occurrence, Double> events = new TreeMap<>();

    /** The part of the exposure in which a kind of event is not known. */
    private final Map<FlowKind, Double> unseen = new EnumMap<>(FlowKind.class);

    private double exposure;
    private Status status = Status.OK;

    void add(long key, double amount) {
        switch (CellKey.measure(key)) {
            case EXPOSURE -> exposure += amount;
            case EVENTS -> events.merge(new Occurrence(CellKey.kind(key), CellKey.target(key)), amount, Double::sum);
            case EMPTIED -> status = status.or(Status.EMPTIED);
            case NOT_CONVERGED -> status = status.or(Status.NOT_CONVERGED);
            case UNSEEN -> unseen.merge(CellKey.kind(key), amount, Double::sum);
            case STOCK, OPENING_STOCK, CLOSING_STOCK ->
                throw new IllegalArgumentException("An experience holds no stocks");
        }
    }

    void add(StateCounts other) {
        exposure += other.exposure;
        other.unseen.forEach((kind, years) -> unseen.merge(kind, years, Double::sum));
        other.events.forEach((occurrence, count) -> events.merge(occurrence, count, Double::sum));
    }

    double exposure() {
        return exposure;
    }

    /** Returns the exposure in which an occurrence would have been counted. */
    double exposureOf(Occurrence occurrence) {
        return Math.max(0, exposure - unseen.getOrDefault(occurrence.kind(), 0.0));
    }

    /** Returns what has occurred at least once. */
    Set<Occurrence> occurrences() {
        return events.keySet();
    }

    boolean has(Predicate<Occurrence> wanted) {
        for (Occurrence occurrence : events.keySet()) {
            if (wanted.test(occurrence)) {
                return true;
            }
        }
        return false;
    }

    /** Returns events over exposure; 0 without exposure. */
    double rateOf(Occurrence occurrence) {
        double years = exposureOf(occurrence);
        return years > 0 ? events.getOrDefault(occurrence, 0.0) / years : 0;
    }

    StateRates rates() {
        StateRates.Builder rates = StateRates.builder().exposure(exposure).status(status);
        for (Occurrence occurrence : events.keySet()) {
            double rate = rateOf(occurrence);
            if (rate > 0) {
                rates.add(new Rate(occurrence, rate, rate / exposureOf(occurrence), Rate.Origin.OWN));
            }
        }
        return rates.build();
    }
}
