package org.sojourn.model.history;

import org.sojourn.model.lexis.FlowKind;

/**
 * The days from {@code start} up to {@code end} in one live state and region; possibly none.
 *
 * @param since the day on which the person entered the state, which moves do not change, or {@link History#UNKNOWN}
 * @param closing the flow that ends the stay; one that still lasts is censored on the day {@link History#NEVER}
 * @param next the state after a transition, or the region after a move
 */
public record Stay(
        int start, int end, int state, int region, int since, FlowKind opening, FlowKind closing, int next) {}
