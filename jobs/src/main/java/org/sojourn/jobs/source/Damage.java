package org.sojourn.jobs.source;

import java.io.IOException;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.FetchFailure;

/** Tells a damaged file, which no retry mends, from a failing file system. */
final class Damage {
    private Damage() {}

    /** Refuses a damaged file; returns any other fault, which a retry may mend. A decoder's words may quote the data. */
    static IOException explained(String file, String kind, Exception fault) {
        if (fault instanceof Refusal refusal) {
            throw refusal;
        }
        if (!FetchFailure.isBehind(fault)) {
            throw Refusal.data(file + " is a " + kind + " file that is damaged or cut short. Copy or export it again.");
        }
        return fault instanceof IOException failure ? failure : new IOException(fault);
    }
}
