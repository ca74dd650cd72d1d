package org.sojourn.jobs.stage.aggregate;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.history.RejectReason;

/**
 * A record that cannot apply.
 *
 * @param row the row within the split
 * @param hint the column at fault and the pattern of its value, which is safe to print; or nothing
 */
record Reject(int split, long row, @Nullable String personId, RejectReason reason, String record, String hint) {}
