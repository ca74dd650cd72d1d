package org.sojourn.jobs.stage.cells;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.RegionalSpace;

/** The states and strata of a run, as the stages after {@code estimate} see them. */
public final class RunSpace {
    private RunSpace() {}

    /** Returns the state space that {@code estimate} used. It needs no Spark. */
    public static RegionalSpace of(StageRun run) throws IOException {
        RegionalSpace.Kind kind = run.config().estimate().space();
        List<String> regions = new ArrayList<>();
        if (kind != RegionalSpace.Kind.STATE) {
            run.stored(EstimateTables.REGIONAL_STATES).forEach(row -> regions.add(row.text("state_region")));
        }
        return RegionalSpace.of(kind, run.config().states().space(), regions);
    }

    /** Returns the stratum of the estimates that a stratum of the input belongs to: no region where regions are states. */
    public static Stratum stratumOf(Config config, Stratum stratum) {
        return config.estimate().space() == RegionalSpace.Kind.STATE ? stratum : stratum.acrossRegions();
    }
}
