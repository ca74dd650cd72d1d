package org.sojourn.jobs.stage.project;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.input.InputEntry;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.counts.StoredCounts;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.PersonSorter;
import org.sojourn.model.internal.projection.Persons;
import org.sojourn.model.internal.rates.DataYears;

/** Something that a stratum's projection needs: its rates, or some of its persons. */
record Part(
        Stratum stratum,
        @Nullable PooledRates rates,
        @Nullable Persons persons) implements Serializable {
    /** Adds one element to the persons of its stratum. */
    @FunctionalInterface
    private interface Adder<T> extends BiConsumer<T, PersonSorter>, Serializable {}

    /** Returns the parts of each family of strata. Every use of the result reads one shuffle, not the tables. */
    static JavaRDD<Iterable<Part>> byFamily(StageRun run, Setting setting, DataYears data) throws IOException {
        JavaRDD<Part> rates = PooledRates.read(run, setting, data).map(pooled -> new Part(pooled._1, pooled._2, null));
        return rates.union(persons(run, setting, data))
                .keyBy(part -> setting.family(part.stratum()))
                .groupByKey(Math.max(rates.getNumPartitions(), run.spark().defaultParallelism()))
                .values();
    }

    private static JavaRDD<Part> persons(StageRun run, Setting setting, DataYears data) throws IOException {
        ProjectionSettings settings = setting.projection();
        boolean countsBase = settings.base() == null;
        List<Integer> stockYears = data.starts(DataYears.Use.STOCKS);
        if (countsBase && !stockYears.contains(settings.baseYear())) {
            throw run.config()
                    .refusal(
                            "projection.base_year",
                            "is " + settings.baseYear() + ", but the input has stocks for " + stockYears
                                    + ". Take one of those years, or give a table as projection.base.");
        }
        List<Integer> wanted = new ArrayList<>(settings.years());
        wanted.add(settings.baseYear());
        JavaRDD<Count> stocks = StoredCounts.read(run, StageRun.Selection.ofYears(wanted), CountTable.STOCKS);
        JavaRDD<Part> parts = sort(stocks, setting, (stock, sorter) -> sorter.addStock(stock, countsBase));
        for (InputEntry<GivenPersons> table : GivenPersons.tables(run.inputs(), setting)) {
            parts = parts.union(sort(run.read(table), setting, GivenPersons::addTo));
        }
        if (settings.observedEntrants()) {
            StageRun.Selection years = StageRun.Selection.ofYears(data.startsOfRowsWithin(setting.ratesFrom()));
            parts = parts.union(sort(
                    StoredCounts.read(run, years, CountTable.FLOWS),
                    setting,
                    (flow, sorter) -> addEntrants(flow, sorter, setting)));
        }
        return parts;
    }

    private static void addEntrants(Count flow, PersonSorter sorter, Setting setting) {
        if (sorter.bringsEntrants(flow, setting.config().fertility() != null)) {
            if (flow.year().isAbsent() || setting.coveredYears() == 0) {
                throw setting.config()
                        .refusal(
                                "projection.entrants",
                                "is 'observed', but the flows have no years within projection.rates_from to take a yearly"
                                        + " mean of. Write none, or give a table of entrants.");
            }
            sorter.addEntrants(flow, setting.ratesFrom());
        }
    }

    private static <T> JavaRDD<Part> sort(JavaRDD<T> elements, Setting setting, Adder<T> adder) {
        return elements.mapPartitions(task -> {
            PersonSorter sorter = new PersonSorter(setting.plan(), setting.space());
            task.forEachRemaining(element -> adder.accept(element, sorter));
            return Runs.mapped(
                    sorter.strata().entrySet().iterator(),
                    persons -> new Part(persons.getKey(), null, persons.getValue()));
        });
    }
}
