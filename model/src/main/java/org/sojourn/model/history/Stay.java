package org.sojourn.model.history;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.lexis.FlowKind;

/**
 * The days from {@code start} up to {@code end} in one live state and region; possibly none.
 *
 * @param since the day on which the person entered the state, which moves do not change, or {@link History#UNKNOWN}
 * @param closing the flow that ends the stay; null if it never ends
 * @param next the state after a transition, or the region after a move
 */
record Stay(
        int start,
        int end,
        int state,
        int region,
        int since,
        FlowKind opening,
        @Nullable FlowKind closing,
        int next) {}
