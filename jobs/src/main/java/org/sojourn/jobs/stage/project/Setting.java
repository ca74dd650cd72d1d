package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.output.Stratum;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.projection.ProjectionPlan;

/** What every task of the stage needs to know. */
record Setting(Config config, RegionalSpace space, RatePeriod period) implements Serializable {
    ProjectionSettings projection() {
        return Objects.requireNonNull(config.projection());
    }

    ProjectionPlan plan() {
        ProjectionSettings asked = projection();
        return new ProjectionPlan(
                asked.baseYear(),
                asked.years(),
                asked.ageWidth(),
                asked.maxAge(),
                asked.method() == ProjectionSettings.Method.STEPWISE,
                IntStream.range(0, space.states().liveCount())
                        .mapToObj(space::birthState)
                        .toList());
    }

    int sexColumn() {
        return config.by().indexOf("sex");
    }

    /** Returns the key of the strata that are projected together: with births, those that differ in sex alone. */
    Stratum family(Stratum stratum) {
        return config.fertility() == null ? stratum : stratum.with(sexColumn(), null);
    }

    boolean bearsChildren(Stratum stratum) {
        return config.fertility() != null && config.fertility().isMothers(stratum);
    }

    @Nullable
    String region(Stratum stratum) {
        return config.regionColumn() < 0 ? null : stratum.get(config.regionColumn());
    }

    String describe(Stratum stratum) {
        return stratum.describe(config.by());
    }
}
