package org.sojourn.jobs.stage.cells;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.EstimateSettings;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.stage.Inputs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.lexis.Years;

/** The published stocks, flows, exposures and births of a run, once their grain and coverage are known. */
final class PublishedTables {
    static final String STOCKS = "stocks";
    static final String FLOWS = "flows";
    static final String EXPOSURES = "exposures";
    static final String BIRTHS = "births";

    /** Up to this many rows, a table is surveyed without Spark. */
    private static final long FEW_ROWS = 100_000;

    private final Config config;
    private final Map<String, PublishedTable> tables = new LinkedHashMap<>();
    private final Coverage coverage;

    private PublishedTables(Config config, Map<String, InputTable> inputs, Map<String, Listing> listings) {
        this.config = config;
        listings.forEach((name, listing) -> {
            InputTable input = Objects.requireNonNull(inputs.get(name));
            CellFit.requireScales(config, name, input, listing.hasYears(), listing.hasCohorts(), listing.hasAges());
            tables.put(name, new PublishedTable(input, listing, grain(name, input, listing, listings)));
        });
        coverage = cover();
        new CellFit(config, tables, coverage).require();
    }

    static List<String> check(Config config, Storage storage) throws IOException {
        Map<String, InputTable> inputs = open(config, storage);
        if (inputs.values().stream().allMatch(input -> input.estimatedRows() <= FEW_ROWS)) {
            Map<String, Listing> listings = new LinkedHashMap<>();
            for (Map.Entry<String, InputTable> input : inputs.entrySet()) {
                listings.put(input.getKey(), listHere(config, input.getKey(), input.getValue()));
            }
            return new PublishedTables(config, inputs, listings).describe();
        }
        return inputs.values().stream()
                .flatMap(input -> input.describe().stream())
                .toList();
    }

    static PublishedTables survey(StageRun run) throws IOException {
        Config config = run.config();
        Map<String, InputTable> inputs = open(config, run.storage());
        Map<String, Listing> listings = new LinkedHashMap<>();
        for (Map.Entry<String, InputTable> input : inputs.entrySet()) {
            String name = input.getKey();
            listings.put(
                    name,
                    input.getValue().estimatedRows() <= FEW_ROWS
                            ? listHere(config, name, input.getValue())
                            : Inputs.read(run, input.getValue(), new CountParser(name, config))
                                    .aggregate(new Listing(), Listing::add, Listing::addAll));
        }
        return new PublishedTables(config, inputs, listings);
    }

    Coverage coverage() {
        return coverage;
    }

    /** Returns a table's rows with their widths: all stocks, and of the others those in the years that are covered. */
    JavaRDD<Count> read(StageRun run, Table<?> table) throws IOException {
        PublishedTable published = Objects.requireNonNull(tables.get(table.name()), table.name());
        Grain grain = published.grain();
        NavigableSet<Integer> years = coverage.flowYears();
        return Inputs.read(run, published.input(), new CountParser(table.name(), config))
                .filter(row -> row.kind() == Count.Kind.STOCK
                        || row.year().isAbsent()
                        || years.contains(row.year().from()))
                .map(grain::resolve);
    }

    private List<String> describe() {
        List<String> lines = new ArrayList<>();
        tables.forEach((name, table) -> {
            lines.addAll(table.input().describe());
            if (!name.equals(STOCKS) && !table.years().isEmpty()) {
                List<Span> years = table.years();
                lines.add("  its rows span the years " + years.get(0)
                        + (years.size() > 1 ? " to " + years.get(years.size() - 1) : ""));
            }
        });
        return lines;
    }

    private static Map<String, InputTable> open(Config config, Storage storage) throws IOException {
        CellFit.requireTables(config);
        Map<String, InputTable> inputs = new LinkedHashMap<>();
        for (String name : List.of(FLOWS, STOCKS, EXPOSURES, BIRTHS)) {
            if (config.input().table(name).isPresent()) {
                InputTable input = InputTable.open(
                        storage, config.input().table(name).orElseThrow(), new CountParser(name, config).fields());
                CellFit.requireScales(
                        config,
                        name,
                        input,
                        input.has(CountParser.YEAR),
                        input.has(CountParser.COHORT),
                        input.has(CountParser.AGE));
                inputs.put(name, input);
            }
        }
        return inputs;
    }

    private static Listing listHere(Config config, String name, InputTable input) throws IOException {
        Listing listing = new Listing();
        Inputs.collect(config.states(), input, new CountParser(name, config)).forEach(listing::add);
        return listing;
    }

    private Grain grain(String name, InputTable input, Listing listing, Map<String, Listing> all) {
        EstimateSettings settings = config.estimate();
        NavigableSet<Span> bare = new TreeSet<>(listing.years);
        if (name.equals(BIRTHS)) {
            // A year without births says nothing about the spacing.
            bare.addAll(all.getOrDefault(FLOWS, listing).years);
        }
        bare.removeIf(span -> span.width() != Span.UNSTATED);
        // The tables of aggregate leave out a year in which nothing happened.
        boolean yearly = listing.isByTriangle()
                && all.values().stream().anyMatch(other -> Grain.areConsecutive(Listing.starts(other.years)));
        return new Grain(
                name.equals(STOCKS) || yearly
                        ? 1
                        : Grain.yearWidth(Storage.shown(input.spec().path()), Listing.starts(bare), settings.years()),
                Grain.cohortWidth(listing, settings.cohorts()),
                name.equals(STOCKS) || name.equals(EXPOSURES)
                        ? Grain.populationAges(listing, settings)
                        : Grain.eventAges(listing));
    }

    private Coverage cover() {
        PublishedTable stocks = tables.get(STOCKS);
        NavigableSet<Integer> stockYears =
                new TreeSet<>(stocks == null ? List.of() : Listing.starts(stocks.listing().years));
        NavigableSet<Integer> years = yearsWithEvents(stockYears);
        if (isFromAggregate() && !stockYears.isEmpty() && stockYears.first() > years.first()) {
            // A register that starts empty has no stock rows for its first years.
            stockYears.addAll(years.headSet(stockYears.first()));
        }
        Years window = config.window();
        if (window != null) {
            Years data = new Years(years.first(), years.last() + 1);
            years.removeIf(year -> !window.contains(year));
            if (years.isEmpty()) {
                throw config.refusal(
                        "window", "is " + window + ", but the tables cover " + data + ". Correct it, or remove it.");
            }
        }
        return new Coverage(
                new Years(window == null ? years.first() : window.from(), years.last() + 1),
                years,
                stockYears,
                new HashSet<>(stocks == null || stocks.listing().hasCohorts() ? List.of() : stocks.ages()),
                stocks == null || isFromAggregate() ? Span.ALL_AGES : stocks.ageRange(),
                config.estimate().method() != Estimator.OBSERVED && (lacksYears(FLOWS) || lacksYears(BIRTHS)));
    }

    private boolean lacksYears(String name) {
        PublishedTable table = tables.get(name);
        return table != null && !table.listing().hasYears();
    }

    /** The years of the flows; without any, those of the births, the exposures or the stocks. */
    private NavigableSet<Integer> yearsWithEvents(NavigableSet<Integer> stockYears) {
        NavigableSet<Integer> years = yearsOf(FLOWS);
        for (String other : List.of(BIRTHS, EXPOSURES)) {
            years = years.isEmpty() ? yearsOf(other) : years;
        }
        if (years.isEmpty() && !stockYears.isEmpty()) {
            int first = stockYears.first();
            years = Coverage.range(
                    first, stockYears.size() == 1 ? first + config.estimate().years() : stockYears.last());
        }
        if (isFromAggregate()) {
            years.addAll(yearsOf(EXPOSURES));
            years.addAll(stockYears.isEmpty() ? List.of() : stockYears.headSet(stockYears.last()));
        }
        if (years.isEmpty()
                && tables.values().stream().allMatch(table -> table.listing().isEmpty())) {
            throw Refusal.data(tables.values().iterator().next().file()
                    + " has no rows, and no other table has any. Check that these are the right files.");
        }
        if (years.isEmpty()) {
            // Age-cohort cells need no years; any span will do.
            return Coverage.range(1, 9999);
        }
        return isByTriangle() ? Coverage.range(years.first(), years.last() + 1) : years;
    }

    /** Tells whether the flows have the form that {@code aggregate} writes, in which a quiet year has no rows. */
    private boolean isFromAggregate() {
        PublishedTable flows = tables.get(FLOWS);
        return flows != null
                && isByTriangle()
                && flows.input().has(CountParser.KIND)
                && flows.input().has(CountParser.TO_REGION);
    }

    private boolean isByTriangle() {
        PublishedTable flows = tables.get(FLOWS);
        return flows != null && flows.listing().isByTriangle() && flows.grain().yearWidth() == 1;
    }

    private NavigableSet<Integer> yearsOf(String name) {
        NavigableSet<Integer> years = new TreeSet<>();
        PublishedTable table = tables.get(name);
        if (table != null) {
            table.years().forEach(span -> years.addAll(Coverage.range(span.from(), span.end())));
        }
        return years;
    }
}
