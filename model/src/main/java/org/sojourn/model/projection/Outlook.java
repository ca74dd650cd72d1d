package org.sojourn.model.projection;

import java.io.Serializable;
import java.util.List;

/**
 * The projection of one stratum.
 *
 * @param snapshots one for each year asked for
 * @param changes one for each calendar year, from the base year up to the last one asked for
 * @param applied for each of the population's scalings, whether it found a rate or entrants to scale
 */
public record Outlook(List<Snapshot> snapshots, List<Change> changes, ModelCheck check, List<Boolean> applied)
        implements Serializable {
    public Outlook {
        snapshots = List.copyOf(snapshots);
        changes = List.copyOf(changes);
        applied = List.copyOf(applied);
    }
}
