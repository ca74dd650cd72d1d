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
import org.sojourn.jobs.stage.stored.StoredCounts;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.KnownYears;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.projection.OpenAges;
import org.sojourn.model.projection.ProjectionPlan;

/**
 * What every task of the stage needs to know.
 *
 * @param given whether the rates are assumptions
 * @param ratesFrom the years that the rates and the observed entrants are taken from
 * @param rateYears the years that have events, or given rates
 * @param balanceDates the years, rising, between whose stocks a residual is sought; empty where none is. A register
 *     leaves none
 */
record Setting(
        Config config,
        RegionalSpace space,
        boolean given,
        Years ratesFrom,
        List<Integer> rateYears,
        List<Integer> balanceDates,
        KnownYears known)
        implements Serializable {
    static Setting of(StageRun run, DataYears data) {
        ProjectionSettings asked = Objects.requireNonNull(run.config().projection());
        Years years = asked.ratesFrom() == null ? data.latestBefore(asked.baseYear()) : asked.ratesFrom();
        boolean balances = asked.observedEntrants() && run.has(CountTable.STOCKS.published());
        List<Integer> dates = balances ? data.stocksAround(years) : List.of();
        if (balances && asked.residual() && dates.isEmpty()) {
            throw run.config()
                    .refusal(
                            "projection.entrants",
                            "is 'residual', but the input has no stocks for the years " + years
                                    + ". Add them, choose another projection.rates_from, or write observed.");
        }
        RegionalSpace space = Schedules.space(run);
        List<Integer> rateYears = data.starts(DataYears.Use.RATES);
        List<Integer> covered = rateYears.stream().filter(years::contains).toList();
        return new Setting(
                run.config(),
                space,
                Schedules.areGiven(run),
                years,
                rateYears,
                dates,
                new KnownYears(StoredCounts.missing(run), covered, space));
    }

    /** Returns how many of the years of the rates the data have; 0 if they have no years. */
    int coveredYears() {
        return known.covered().size();
    }

    ProjectionSettings projection() {
        return Objects.requireNonNull(config.projection());
    }

    /** Tells whether movers are pooled. Where regions are states, moves cancel without that. */
    boolean poolsMoves() {
        return projection().moves() == ProjectionSettings.Moves.POOL && !space.regionsAreStates();
    }

    /** Tells whether the cells end in an open group within which mortality may have to rise. */
    boolean opensEarly() {
        return !given && config.estimate().cells().ages().openAge() < OpenAges.OLDEST;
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

    /** Returns the share of the children who join their mothers' stratum, where births follow from fertility. */
    double girlsShare() {
        return config.hasSexes() ? Objects.requireNonNull(config.fertility()).girlsShare() : 1;
    }

    boolean bearsChildren(Stratum stratum) {
        return config.fertility() != null && config.fertility().isMothers(stratum);
    }
}
