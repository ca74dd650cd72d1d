package org.sojourn.jobs.stage.estimate;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sojourn.jobs.config.EventCodes;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.RegionalSpace;

/**
 * What the driver must know of all the sums of counts, or of all the given rates, before they are written.
 *
 * @param <L> what tells the periods or cohorts of a stratum apart
 */
final class Inventory<L> implements Serializable {
    final SortedSet<Stratum> strata = new TreeSet<>();
    final Set<L> lines = new HashSet<>();
    private final Set<Destinations.Way> ways = new HashSet<>();
    long size;

    /** Notes so many sums or rates of one line, and the ways out of a state that occur among them. */
    Inventory<L> add(Stratum stratum, L line, int count, Stream<Destinations.Way> seen) {
        strata.add(stratum);
        lines.add(line);
        seen.forEach(ways::add);
        size += count;
        return this;
    }

    Inventory<L> addAll(Inventory<L> other) {
        strata.addAll(other.strata);
        lines.addAll(other.lines);
        ways.addAll(other.ways);
        size += other.size;
        return this;
    }

    Destinations destinations(RegionalSpace space, EventCodes events) {
        return new Destinations(space, events.all().values(), events.hasExit(), ways);
    }
}
