package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.input.CountSchema.AGE;
import static org.sojourn.jobs.input.CountSchema.COHORT;
import static org.sojourn.jobs.input.CountSchema.YEAR;
import static org.sojourn.jobs.table.CountTable.BIRTHS;
import static org.sojourn.jobs.table.CountTable.EXPOSURES;
import static org.sojourn.jobs.table.CountTable.FLOWS;
import static org.sojourn.jobs.table.CountTable.STOCKS;
import static org.sojourn.jobs.table.EstimateTables.MISSING;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.EstimateSettings;
import org.sojourn.jobs.config.Total;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.input.ParsedTable;
import org.sojourn.jobs.input.Sifting;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.StoredCounts;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Grain;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Scales;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.published.AbsentParts;
import org.sojourn.model.internal.published.MissingYears;
import org.sojourn.model.internal.published.Sheet;
import org.sojourn.model.internal.published.Slips;
import org.sojourn.model.internal.published.Timelines;
import org.sojourn.model.internal.published.Totals;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lexis.Grid;

/** The published stocks, flows, exposures and births of a run, once their grain and coverage are known. */
final class PublishedTables {
    private static final int ROWS_PER_BATCH = 10_000;

    /** What one pass over a table shows. */
    private record Survey(Scales scales, Totals totals) implements Serializable {
        Survey() {
            this(new Scales(), new Totals());
        }

        void add(Count row) {
            scales.add(row);
            totals.add(row);
        }

        Survey addAll(Survey other) {
            return new Survey(scales.addAll(other.scales), totals.addAll(other.totals));
        }
    }

    private final Config config;
    private final Map<CountTable, PublishedTable> tables = new EnumMap<>(CountTable.class);
    private final Timelines timelines;
    private final List<AbsentParts.Lack> lacks;
    private final Coverage coverage;

    private PublishedTables(
            Config config,
            Inputs inputs,
            BiFunction<CountTable, ParsedTable<Count>, Survey> survey,
            Warnings warnings) {
        this.config = config;
        Map<CountTable, ParsedTable<Count>> entries = open(config, inputs);
        entries.replaceAll((name, written) -> inputs.counts().recoded(name));
        lacks = inputs.counts().lacks();
        Map<CountTable, Scales> listed = new EnumMap<>(CountTable.class);
        Map<CountTable, Survey> surveys = new EnumMap<>(CountTable.class);
        entries.forEach((name, entry) -> surveys.put(name, survey.apply(name, entry)));
        surveys.forEach((name, found) -> listed.put(name, found.scales));
        surveys.forEach((name, found) -> {
            Scales scales = found.scales;
            ParsedTable<Count> entry = Objects.requireNonNull(entries.get(name));
            CellFit.requireScales(
                    config, name, entry.table(), scales.hasYears(), scales.hasCohorts(), scales.hasAges());
            tables.put(
                    name,
                    new PublishedTable(
                            entry,
                            scales,
                            found.totals,
                            grain(name, entry.table().file(), scales, listed)));
        });
        EstimateSettings settings = config.estimate();
        List<Sheet> sheets = tables.entrySet().stream()
                .map(table -> table.getValue().sheet(table.getKey()))
                .toList();
        CoveredYears covered = new CoveredYears(config, tables);
        timelines = new Timelines(
                sheets, config.by(), config.states().space(), settings.method(), covered.isFromAggregate());
        Coverage whole = covered.find(timelines, warnings);
        Grid grid = settings.cells().grid(whole.years());
        new CellFit(config, tables, whole, grid).require();
        coverage = whole.with(search(config, whole, warnings).find());
        new Slips(timelines, coverage).warn(warnings);
    }

    /** Refuses tables that can be seen not to give the cells, and warns of their faults. Small ones are read whole. */
    static void check(Config config, Inputs inputs, Warnings warnings) {
        if (open(config, inputs).values().stream().allMatch(ParsedTable::isSmall)) {
            new PublishedTables(config, inputs, (name, entry) -> survey(entry), warnings)
                    .tables.forEach(PublishedTables::remarkOnYears);
        }
    }

    /**
     * Stores the tables with all their widths, and returns what they cover. It keeps all stocks, and the other rows of the
     * years that are covered.
     */
    static Coverage store(StageRun run) {
        // Widths show only when all rows are seen, so a large table waits as it is listed, not to be parsed again.
        PublishedTables published = new PublishedTables(
                run.config(),
                run.inputs(),
                (name, entry) -> entry.isSmall() ? survey(entry) : write(run, name, run.read(entry), true),
                run.notes().warnings());
        Coverage coverage = published.coverage;
        published.tables.forEach((name, table) -> {
            JavaRDD<Count> rows = run.inputs()
                    .counts()
                    .over(name, table.grain().yearWidth())
                    .map(run::read)
                    .orElseGet(() -> table.entry().isSmall()
                            ? run.read(table.entry())
                            : StoredCounts.read(run, Selection.ALL, name));
            write(
                    run,
                    name,
                    rows.filter(coverage::holds).map(table.grain()::resolve).map(Count::orNothing),
                    false);
        });
        writeMissing(run, coverage.missing());
        if (!run.totals().isEmpty()) {
            StoredCoverage.write(run, coverage);
            run.totals().forEach(published::storeMissingOf);
        }
        return coverage;
    }

    /** The search is made anew, since what a hole takes with it depends on whether regions are states. */
    private void storeMissingOf(StageRun run) {
        Total total = run.total().orElseThrow();
        Missing missing = search(run.config(), coverage, new Warnings())
                .findIn(total.grouping(run.inputs().levels()), run.notes().warnings());
        writeMissing(run, missing);
    }

    private MissingYears search(Config of, Coverage covered, Warnings warnings) {
        Grid grid = of.estimate().cells().grid(covered.years());
        Integer baseYear = of.projection() == null ? null : of.projection().baseYear();
        return new MissingYears(timelines, covered, grid, of.estimate().space(), baseYear, warnings).knowing(lacks);
    }

    private static void writeMissing(StageRun run, Missing missing) {
        if (!missing.isEmpty()) {
            run.writeHere(
                    MISSING,
                    sink -> new TreeSet<>(missing.strata())
                            .forEach(stratum -> missing.of(stratum).forEach(hole -> sink.add(MISSING, stratum, hole))));
        }
    }

    private static Survey write(StageRun run, CountTable name, JavaRDD<Count> counts, boolean surveys) {
        List<Survey> ofTasks = run.writeTasks(counts, List.of(name.published()), (rows, sink) -> {
            Survey survey = new Survey();
            for (int written = 1; rows.hasNext(); written++) {
                Count row = rows.next();
                if (surveys) {
                    survey.add(row);
                }
                sink.add(name.published(), row.stratum(), CountTable.Stored.of(row));
                if (written % ROWS_PER_BATCH == 0) {
                    sink.endBatch();
                }
            }
            return List.of(survey);
        });
        return ofTasks.stream().reduce(new Survey(), Survey::addAll);
    }

    private static Survey survey(ParsedTable<Count> entry) {
        Survey survey = new Survey();
        entry.rows().forEach(survey::add);
        return survey;
    }

    private static void remarkOnYears(CountTable name, PublishedTable table) {
        List<Span> years = table.years();
        if (name != STOCKS && !years.isEmpty()) {
            String last = years.size() > 1 ? " to " + years.get(years.size() - 1) : "";
            table.entry().table().remark("its rows span the years " + years.get(0) + last);
        }
    }

    private static Map<CountTable, ParsedTable<Count>> open(Config config, Inputs inputs) {
        CellFit.requireTables(config);
        Map<CountTable, ParsedTable<Count>> entries = new EnumMap<>(CountTable.class);
        for (CountTable name : CountTable.values()) {
            inputs.counts().written(name).ifPresent(entry -> {
                InputTable input = entry.table();
                CellFit.requireScales(config, name, input, input.has(YEAR), input.has(COHORT), input.has(AGE));
                entries.put(name, entry);
            });
        }
        Sifting.of(config, entries.values().stream().map(ParsedTable::table).toList());
        return entries;
    }

    private Grain grain(CountTable name, String file, Scales scales, Map<CountTable, Scales> all) {
        CellDesign settings = config.estimate().cells();
        NavigableSet<Span> bare = new TreeSet<>(scales.years);
        if (name == BIRTHS) {
            // A year without births says nothing about the spacing.
            bare.addAll(all.getOrDefault(FLOWS, scales).years);
        }
        bare.removeIf(span -> span.width() != Span.UNSTATED);
        boolean besideYearly =
                all.values().stream().anyMatch(other -> Grain.areConsecutive(Scales.starts(other.years)));
        // The tables of aggregate leave out a year in which nothing happened.
        boolean yearly = scales.isByTriangle() && besideYearly;

        return new Grain(
                name == STOCKS || yearly
                        ? 1
                        : Grain.yearWidth(file, Scales.starts(bare), settings.years(), besideYearly),
                Grain.cohortWidth(scales, settings.cohorts()),
                name == STOCKS || name == EXPOSURES ? Grain.populationAges(scales, settings) : Grain.eventAges(scales));
    }
}
