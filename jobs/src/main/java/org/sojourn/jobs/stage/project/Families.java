package org.sojourn.jobs.stage.project;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.VoidFunction2;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.input.InputEntry;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.StoredCounts;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.projection.PersonSorter;
import org.sojourn.model.internal.rates.DataYears;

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
        List<Integer> wanted = new ArrayList<>(settings.years());
        wanted.add(settings.baseYear());
        JavaRDD<Count> stocks = StoredCounts.read(run, Selection.ofYears(wanted), CountTable.STOCKS);
        JavaRDD<Member> parts = sort(stocks, setting, (stock, sorter) -> sorter.addStock(stock, countsBase));
        for (InputEntry<GivenPersons> table : GivenPersons.tables(run.inputs(), setting)) {
            parts = parts.union(sort(run.read(table), setting, GivenPersons::addTo));
        }
        if (settings.observedEntrants()) {
            Selection years = Selection.ofYears(data.startsOfRowsWithin(setting.ratesFrom()));
            JavaRDD<Count> flows = StoredCounts.read(run, years, CountTable.FLOWS);
            parts = parts.union(sort(flows, setting, (flow, sorter) -> addEntrants(flow, sorter, setting)));
        }
        return parts;
    }

    private static void addEntrants(Count flow, PersonSorter sorter, Setting setting) {
        if (sorter.bringsEntrants(flow, setting.config().fertility() != null)) {
            if (flow.year().isAbsent() || setting.coveredYears() == 0) {
                throw setting.refusal(
                        "entrants",
                        "is 'observed', but the flows have no years within projection.rates_from to take a yearly"
                                + " mean of. Write none, or give a table of entrants.");
            }
            sorter.addEntrants(flow, setting.ratesFrom());
        }
    }

    private static <T> JavaRDD<Member> sort(
            JavaRDD<T> elements, Setting setting, VoidFunction2<T, PersonSorter> adder) {
        return elements.mapPartitions(task -> {
            PersonSorter sorter = new PersonSorter(setting.plan(), setting.space());
            while (task.hasNext()) {
                adder.call(task.next(), sorter);
            }
            return Runs.mapped(Runs.pairs(sorter.strata()), persons -> new Member(persons._1, null, persons._2));
        });
    }
}
