package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.projection.ProjectionPlan;

/**
 * What every task of the stage needs to know.
 *
 * @param given whether the rates are assumptions
 * @param ratesFrom the years that the rates and the observed entrants are taken from
 * @param coveredYears how many of those the data have; 0 if the data have no years
 */
record Setting(Config config, RegionalSpace space, boolean given, Years ratesFrom, int coveredYears)
        implements Serializable {
    static Setting of(StageRun run, DataYears data) {
        ProjectionSettings asked = Objects.requireNonNull(run.config().projection());
        Years years = asked.ratesFrom() == null ? data.latestBefore(asked.baseYear()) : asked.ratesFrom();
        return new Setting(run.config(), Schedules.space(run), Schedules.areGiven(run), years, data.covered(years));
    }

    ProjectionSettings projection() {
        return Objects.requireNonNull(config.projection());
    }

    ProjectionPlan plan() {
        ProjectionSettings asked = projection();
        boolean stepwise = asked.method() == ProjectionSettings.Method.STEPWISE;
        IntStream live = IntStream.range(0, space.states().liveCount());
        List<Integer> birthStates = live.mapToObj(space::birthState).toList();
        return new ProjectionPlan(
                asked.baseYear(), asked.years(), asked.ageWidth(), asked.maxAge(), stepwise, birthStates);
    }

    /** Returns the key of the strata that are projected together: with births, those that differ in sex alone. */
    Stratum family(Stratum stratum) {
        return config.fertility() == null ? stratum : stratum.ofSex(null);
    }

    /** Returns the refusal of a key of the section {@code projection}. */
    Refusal refusal(String key, String problem) {
        return config.refusal("projection." + key, problem);
    }

    boolean bearsChildren(Stratum stratum) {
        return config.fertility() != null && config.fertility().isMothers(stratum);
    }
}
