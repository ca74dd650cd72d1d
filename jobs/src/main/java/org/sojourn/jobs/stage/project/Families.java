package org.sojourn.jobs.stage.project;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.StoredCounts;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.projection.PersonSorter;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;

/** Brings together the strata that are projected together, each with its rates and its persons. */
final class Families {

    private Families() {}

    /** Returns the parts of each family's members. Every use of the result reads one shuffle, not the tables. */
    static JavaRDD<Iterable<Member>> read(StageRun run, Setting setting, DataYears data) {
        JavaRDD<Member> rates = PooledRates.read(run, setting, data);
        return rates.union(persons(run, setting, data))
                .keyBy(part -> setting.family(part.stratum()))
                .groupByKey(Math.max(rates.getNumPartitions(), run.spark().defaultParallelism()))
                .values();
    }

    private static JavaRDD<Member> persons(StageRun run, Setting setting, DataYears data) {
        ProjectionSettings settings = setting.projection();
        boolean countsBase = settings.base() == null;
        List<Integer> stockYears = data.starts(DataYears.Use.STOCKS);
        if (countsBase && !stockYears.contains(settings.baseYear())) {
            throw setting.refusal(
                    "base_year",
                    "is " + settings.baseYear() + ", but the input has stocks for " + stockYears
                            + ". Take one of those years, or give a table as projection.base.");
        }
        JavaRDD<Member> parts = stocksAndExposures(run, setting, stockYears);
        if (settings.base() != null || settings.entrants() != null) {
            parts = parts.union(sort(GivenTables.read(run, setting), setting, GivenPersons::addTo));
        }
        return settings.observedEntrants() || setting.poolsMoves() || setting.opensEarly()
                ? parts.union(flows(run, setting, data))
                : parts;
    }

    /** The ages within an open group come from exposures that are finer than the cells, or else from the stocks. */
    private static JavaRDD<Member> stocksAndExposures(StageRun run, Setting setting, List<Integer> stockYears) {
        ProjectionSettings settings = setting.projection();
        Years pooled = setting.ratesFrom();
        boolean hasStocks = run.has(CountTable.STOCKS.published());
        boolean fromExposures = run.has(CountTable.EXPOSURES.published()) && (setting.opensEarly() || !hasStocks);
        boolean fromStocks = !fromExposures && (setting.opensEarly() || hasStocks);
        List<Integer> exposed = stockYears.stream()
                .filter(year -> fromStocks && year >= pooled.from() && year <= pooled.to())
                .toList();
        List<Integer> wanted = Stream.of(
                        List.of(settings.baseYear()), settings.years(), exposed, setting.balanceDates())
                .flatMap(List::stream)
                .toList();
        JavaRDD<Count> stocks = StoredCounts.read(run, Selection.ofYears(wanted), CountTable.STOCKS);
        JavaRDD<Member> parts = sort(stocks, setting, (stock, sorter) -> {
            sorter.addStock(stock, setting.projection().base() == null);
            if (exposed.contains(stock.year().from())) {
                sorter.addToAges(stock);
            }
            if (setting.balanceDates().contains(stock.year().from())) {
                sorter.addToBalance(stock);
            }
        });
        if (!fromExposures) {
            return parts;
        }
        JavaRDD<Count> exposures = StoredCounts.read(run, Selection.ALL, CountTable.EXPOSURES)
                .filter(count ->
                        count.year().from() < pooled.to() && count.year().end() > pooled.from());
        return parts.union(sort(exposures, setting, (exposure, sorter) -> sorter.addToAges(exposure)));
    }

    private static JavaRDD<Member> flows(StageRun run, Setting setting, DataYears data) {
        List<Integer> dates = setting.balanceDates();
        boolean balances = dates.size() > 1;
        Years pooled = setting.ratesFrom();
        Years years = balances ? new Years(Math.min(dates.get(0), pooled.from()), pooled.to()) : pooled;
        Selection wanted = Selection.ofYears(data.startsOfRowsWithin(years));
        JavaRDD<Count> flows = balances && setting.config().fertility() != null
                ? StoredCounts.read(run, wanted, CountTable.FLOWS, CountTable.BIRTHS)
                : StoredCounts.read(run, wanted, CountTable.FLOWS);
        return sort(flows, setting, (flow, sorter) -> {
            if (setting.poolsMoves() && flow.is(FlowKind.MOVE)) {
                addMovers(flow, sorter, setting);
            } else if (setting.projection().observedEntrants()) {
                addEntrants(flow, sorter, setting);
            }
            if (setting.opensEarly() && pooled.contains(flow.year().from())) {
                sorter.addToAges(flow);
            }
            if (balances) {
                sorter.addToBalance(flow);
            }
        });
    }

    private static void addEntrants(Count flow, PersonSorter sorter, Setting setting) {
        if (sorter.bringsEntrants(flow, setting.config().fertility() != null)) {
            if (flow.year().isAbsent() || setting.coveredYears() == 0) {
                throw setting.refusal(
                        "entrants",
                        "takes a yearly mean of the flows, but they have no years within projection.rates_from."
                                + " Write none, or give a table of entrants.");
            }
            sorter.addEntrants(flow, setting.ratesFrom());
        }
    }

    /** Those who moved in give the regions their shares of a pool, whatever other entrants are projected. */
    private static void addMovers(Count move, PersonSorter sorter, Setting setting) {
        Span year = move.year();
        Years pooled = setting.ratesFrom();
        if (year.isAbsent() || setting.coveredYears() == 0) {
            throw setting.refusal(
                    "moves",
                    "is 'pool', but the moves have no years within projection.rates_from. Give the flows by year, or"
                            + " remove it.");
        }
        if (move.amount() > 0 && year.from() < pooled.to() && year.end() > pooled.from()) {
            if (move.toRegion() == null) {
                throw setting.refusal(
                        "moves",
                        "is 'pool', but moves out of " + move.stratum() + " in " + year.from() + " have no to_region,"
                                + " so it is not known where movers go. Give every move its to_region, and those who"
                                + " leave all the regions the kind exit. Or remove it.");
            }
            sorter.addToPool(move, pooled);
        }
    }

    private static <T> JavaRDD<Member> sort(
            JavaRDD<T> elements, Setting setting, VoidFunction2<T, PersonSorter> adder) {
        return elements.mapPartitions(task -> {
            PersonSorter sorter = new PersonSorter(setting.plan(), Scenarios.origins(setting), setting.known());
            while (task.hasNext()) {
                adder.call(task.next(), sorter);
            }
            return Runs.mapped(Runs.pairs(sorter.strata()), persons -> new Member(persons._1, null, persons._2));
        });
    }
}
