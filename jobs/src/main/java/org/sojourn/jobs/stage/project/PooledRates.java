package org.sojourn.jobs.stage.project;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Experiences;
import org.sojourn.jobs.stage.stored.RegionalFits;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.stage.stored.StoredCells;
import org.sojourn.jobs.stage.stored.StoredCounts;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.GivenSurface;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.internal.rates.ExperienceSorter;
import org.sojourn.model.internal.rates.GivenRate;
import org.sojourn.model.internal.rates.ObservedAges;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.rates.ScheduleMaker;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import scala.Tuple2;

/** The rates of each stratum over the years {@code rates_from}, and those that are given for later years. */
final class PooledRates {
    private static final String KEY = "rates_from";

    private PooledRates() {}

    /**
     * Returns the rates of each stratum. Estimated ones run from age 0 to an open age group: a region that was empty in
     * those years has the rates of all regions, and any other empty stratum has none. Given ones keep their ages.
     */
    static JavaRDD<Member> read(StageRun run, Setting setting, DataYears data) {
        if (setting.given()) {
            return Schedules.all(run)
                    .read()
                    .groupBy(schedule -> schedule._1.stratum())
                    .map(listed -> given(listed._1, listed._2, setting));
        }
        Years years = setting.ratesFrom();
        CellDesign cells = run.config().estimate().cells();
        List<Years> periods = data.of(DataYears.Use.PERIODS);
        boolean fromCells =
                cells.shape().isCutByYear() && periods.stream().noneMatch(period -> DataYears.cuts(period, years));
        Experiences pooled =
                new Experiences(run, fromCells ? cells(run, setting, data) : counts(run, setting), setting.space());
        ObservedAges observed = pooled.observed();
        if (observed.isEmpty()) {
            throw setting.refusal(KEY, "is " + years + ", but nobody was observed then. Choose years of the data.");
        }
        Pooling pooling = observed.pooling(setting.space(), run.config().events()::allows);
        ScheduleMaker maker = ScheduleMaker.lifelong(
                        pooling, observed, cells, !fromCells || cells.shape().isCutByAge())
                .smoothing(run.config().estimate().smooths());
        return RegionalFits.of(run, pooled, stratum -> List.of(maker))
                .filter(fitted -> !fitted.member().allRegions().ages().isEmpty())
                .map(fitted -> Member.ofRates(
                        fitted.member().key().stratum(), () -> RateSurface.constant(fitted.schedule(maker))));
    }

    private static Member given(Stratum stratum, Iterable<Tuple2<ScheduleKey, Schedule>> listed, Setting setting) {
        NavigableMap<Integer, Schedule> byYear = new TreeMap<>();
        listed.forEach(given -> byYear.put(Objects.requireNonNullElse(given._1.year(), Integer.MIN_VALUE), given._2));
        if (setting.projection().ratesFrom() == null) {
            RateSurface surface = GivenSurface.of(byYear, setting.ratesFrom(), setting.plan());
            surface.listed()
                    .tailMap(surface.listedYear(setting.plan().baseYear()))
                    .forEach((year, schedule) -> refuseIfMissing(
                            stratum, schedule, year < setting.plan().baseYear() ? setting.ratesFrom() : year));
            return Member.ofRates(stratum, () -> surface);
        }
        Schedule mean = RateSurface.of(byYear).meanOver(setting.ratesFrom()).orElse(null);
        if (mean == null) {
            throw setting.refusal(
                    KEY,
                    "is " + setting.ratesFrom() + ", but the rates of " + stratum + " begin in " + byYear.firstKey()
                            + ". Choose years that the rates list.");
        }
        refuseIfMissing(stratum, mean, setting.ratesFrom());
        return Member.ofRates(stratum, () -> RateSurface.constant(mean));
    }

    private static void refuseIfMissing(Stratum stratum, Schedule schedule, Object years) {
        GivenRate.firstMissingAge(schedule).ifPresent(age -> {
            throw Refusal.data(
                    "The projection needs the rates of " + stratum + " at age " + age
                            + ", but input.rates has no value there for " + years
                            + ". Choose another projection.rates_from; or, if hardly anyone reaches that age, leave it and the older ones out with 'except'.");
        });
    }

    /** Returns the cells of whole periods, and an empty part for every stratum. */
    private static JavaPairRDD<ScheduleKey, Experience> cells(StageRun run, Setting setting, DataYears data) {
        List<Integer> starts = new ArrayList<>(data.starts(DataYears.Use.PERIODS));
        starts.removeIf(year -> !setting.ratesFrom().contains(year));
        Experience none = Experience.builder().build();
        JavaRDD<Stratum> strata = run.spark().parallelize(Schedules.strata(run), 1);
        return StoredCells.read(run, setting.space().states(), Selection.ofYears(starts), true)
                .union(strata.mapToPair(stratum -> new Tuple2<>(ScheduleKey.of(stratum), none)));
    }

    /** Returns the events and exact exposure of years that the cells do not add up to; an empty part for other years. */
    private static JavaPairRDD<ScheduleKey, Experience> counts(StageRun run, Setting setting) {
        if (!StoredCounts.has(run, CountTable.EXPOSURES)) {
            String remedy = ", or add input.exposures by year and age.";
            throw refusal(setting, "the input has no exposures to pool in their place", remedy);
        }
        return StoredCounts.read(run, Selection.ALL, CountTable.EXPOSURES, CountTable.FLOWS, CountTable.BIRTHS)
                .filter(count -> !count.is(FlowKind.BIRTH) && !count.is(FlowKind.ENTRY) && !count.is(FlowKind.CENSOR))
                .mapPartitionsToPair(counts -> {
                    ExperienceSorter sorter = new ExperienceSorter(true);
                    counts.forEachRemaining(count -> add(count, sorter, setting));
                    return Runs.pairs(sorter.built());
                });
    }

    private static void add(Count count, ExperienceSorter sorter, Setting setting) {
        Span year = count.year();
        if (year.isAbsent()
                || count.age().isAbsent()
                || DataYears.cuts(new Years(year.from(), year.end()), setting.ratesFrom())) {
            throw refusal(setting, "the input's counts are not cut by age and by those years either", ".");
        }
        if (setting.ratesFrom().contains(year.from())) {
            sorter.add(count, setting.known().missing(), setting.space());
        } else {
            sorter.of(ScheduleKey.of(count.stratum().within(setting.space())));
        }
    }

    private static Refusal refusal(Setting setting, String lack, String end) {
        CellDesign cells = setting.config().estimate().cells();
        String problem = cells.shape().isCutByYear()
                ? "which cuts through a period of estimate.years: " + cells.years() + ", and " + lack
                        + ". Let it begin and end where periods do"
                : "but age-cohort cells have no years, and " + lack + ". Choose another estimate.cell";
        return setting.refusal(KEY, "is " + setting.ratesFrom() + ", " + problem + end);
    }
}
