package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.internal.estimation.Grain;

/** Decides on the driver which rows of published tables would count twice, and gives each entry its {@link Sieve}. */
public final class Sifting {
    private final Config config;
    private final InputTable table;
    private final RowSample sample;
    private final SummedColumns columns;
    private final TotalRows totals;

    private Sifting(Config config, InputTable table, InputEntry entry) throws IOException {
        this.config = config;
        this.table = table;
        RowSample first = new RowSample(entry, config);
        List<String> ofPicks = TotalRows.namesOfPicks(first);
        entry.readAsData(ofPicks);
        sample = ofPicks.isEmpty() ? first : new RowSample(entry, config);
        columns = new SummedColumns(sample);
        totals = new TotalRows(sample, columns.keys(), table.regions());
    }

    /** Sifts those of some tables that are not yet sifted. They are to be used together, and so have the same totals. */
    public static void of(Config config, List<InputTable> tables) {
        List<Sifting> all = new ArrayList<>();
        for (InputTable table : tables) {
            table.entries().stream()
                    .filter(entry -> !entry.isSifted())
                    .forEach(entry -> all.add(Uncheck.get(() -> new Sifting(config, table, entry))));
        }
        List<TotalRows> totals = all.stream().map(one -> one.totals).toList();
        all.forEach(one -> Uncheck.run(() -> one.settle(totals)));
        for (InputTable table : tables) {
            RepeatedRows.check(
                    table,
                    all.stream()
                            .filter(one -> one.table == table)
                            .map(one -> one.sample)
                            .toList());
        }
    }

    private void settle(List<TotalRows> all) throws IOException {
        totals.settle(all);
        totals.refuseAnyWithoutDetail();
        columns.warn(totals);
        Units.warn(sample);
        List<String> seriesKeys = columns.keys().stream()
                .filter(column -> column.slot.field().kind() != Field.Kind.AGE && !column.name.equals("age_width"))
                .map(column -> column.name)
                .toList();
        boolean isDetailed = sample.ages().stream()
                        .filter(label -> label.kind() == AgeLabels.Kind.OPEN
                                || !label.ages().isAbsent())
                        .count()
                > 2;
        Sieve ofTotals = new Sieve(totals.labels(), seriesKeys, Map.of(), Map.of(), isDetailed);
        sample.entry.siftWith(new Sieve(
                totals.labels(),
                seriesKeys,
                new AgeSeries(sample).settle(ofTotals),
                new BareAges(sample, config.estimate().cells(), table.entries().size() > 1).widths(),
                isDetailed));
        if (sample.entry.spec().table().equals("input.births")) {
            sample.ages().stream()
                    .filter(label -> label.kind() == AgeLabels.Kind.STATED)
                    .map(AgeLabels.Label::ages)
                    .filter(ages -> !Grain.ofMothers(ages, false).equals(Grain.ofMothers(ages, isDetailed)))
                    .map(ages -> "births at the ages " + ages + " are all placed at "
                            + Grain.ofMothers(ages, isDetailed) + ", although many mothers may be of another age")
                    .sorted()
                    .forEach(sample.entry.decisions()::add);
        }
    }
}
