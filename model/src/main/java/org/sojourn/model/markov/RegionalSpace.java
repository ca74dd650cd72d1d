package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The state space of a model in which regions may be states, and how a person's own state and region map to it.
 * Absorbing states are never split by region.
 */
public final class RegionalSpace implements Serializable {
    private static final long serialVersionUID = 1;

    /** What the live states stand for. */
    public enum Kind {
        /** A person's own state; regions, if any, are strata. */
        STATE,
        /** A region, whatever the person's own state; named by its code. */
        REGION,
        /** A state in a region, named as in {@code married@0301}. */
        STATE_REGION
    }

    private final Kind kind;
    private final StateSpace base;
    private final List<String> regions;
    private final StateSpace states;

    private RegionalSpace(Kind kind, StateSpace base, List<String> regions) {
        this.kind = kind;
        this.base = base;
        this.regions = regions;
        List<String> live = new ArrayList<>();
        for (String region : regions) {
            for (int state = 0; state < statesPerRegion(); state++) {
                live.add(kind == Kind.REGION ? region : base.name(state) + "@" + region);
            }
        }
        states = kind == Kind.STATE ? base : StateSpace.of(live, base.names().subList(base.liveCount(), base.size()));
    }

    /** Returns the space over these regions, which are put in the order of their codes. {@code STATE} ignores them. */
    public static RegionalSpace of(Kind kind, StateSpace base, Collection<String> regions) {
        return new RegionalSpace(kind, base, kind == Kind.STATE ? List.of() : List.copyOf(new TreeSet<>(regions)));
    }

    public Kind kind() {
        return kind;
    }

    public boolean regionsAreStates() {
        return kind != Kind.STATE;
    }

    /** Returns the states of the model. */
    public StateSpace states() {
        return states;
    }

    /** Returns the persons' own states. */
    public StateSpace base() {
        return base;
    }

    /** Returns the regions that are states, in order. */
    public List<String> regions() {
        return regions;
    }

    /** Returns the model's state for a person's own state in a region, or -1 if a live person's region is not known. */
    public int stateOf(int baseState, @Nullable String region) {
        if (!base.isLive(baseState)) {
            return states.liveCount() + baseState - base.liveCount();
        }
        if (kind == Kind.STATE) {
            return baseState;
        }
        int place = region == null ? -1 : Collections.binarySearch(regions, region);
        return place < 0 ? -1 : place * statesPerRegion() + (kind == Kind.REGION ? 0 : baseState);
    }

    /** Returns the person's own state in a state of the model; the state at birth for a bare region. */
    public int baseState(int state) {
        return states.isLive(state) ? state % statesPerRegion() : base.liveCount() + state - states.liveCount();
    }

    /** Returns the region of a state of the model; null if it is absorbing, or regions are not states. */
    public @Nullable String region(int state) {
        return kind == Kind.STATE || !states.isLive(state) ? null : regions.get(state / statesPerRegion());
    }

    /** Returns the state that a child is born into, given the parent's live state: the first, in the same region. */
    public int birthState(int parentState) {
        return parentState - parentState % statesPerRegion();
    }

    private int statesPerRegion() {
        return kind == Kind.REGION ? 1 : base.liveCount();
    }
}
