package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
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

    /** Returns the key of the strata that are projected together: with births, those that differ in sex alone. */
    Stratum family(Stratum stratum) {
        return config.fertility() == null ? stratum : stratum.ofSex(null);
    }

    boolean bearsChildren(Stratum stratum) {
        return config.fertility() != null && config.fertility().isMothers(stratum);
    }

    @Nullable
    String region(Stratum stratum) {
        return stratum.get(Region.COLUMN);
    }

    String describe(Stratum stratum) {
        return stratum.toString();
    }
}
