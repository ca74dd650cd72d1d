package org.sojourn.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.store.StoredTable;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;

/** Writes {@code report.html} from whichever tables the output has. It streams them on the driver, without Spark. */
public final class ReportStage implements Stage {
    private static final String FILE = "report.html";

    /** Of a larger table, the details are read for the largest strata alone: more would not fit in the file. */
    private static final long ROWS_OF_DETAIL = 3_000_000;

    private static final int MIN_STRATA_OF_DETAIL = 24;

    @Override
    public void run(StageRun run) throws IOException {
        Manifest manifest = run.draft().manifest();
        Ranking ranking = new Ranking(run);
        List<Excerpt> excerpts = Excerpts.of(run.config(), manifest, ranking);
        List<Shelf> shelves = new ArrayList<>();
        for (Table<?> table : excerpts.stream().map(Excerpt::table).distinct().toList()) {
            if (run.has(table)) {
                shelves.addAll(read(run, table, excerpts, ranking));
            }
        }
        byte[] page = HtmlPage.of(Contents.of(run, ranking, shelves));
        run.writeFile(FILE, page);
        boolean whole = ranking.hiddenStates() == 0 && shelves.stream().allMatch(Shelf::isWhole);
        String leftOut = whole ? "" : ". Not everything fits; its last section says what is left out";
        String size = String.format(Locale.ROOT, "%.1f MB", page.length / 1e6);
        run.notes().say(FILE + ", " + size + ": open it in a browser" + leftOut);
    }

    private static List<Shelf> read(StageRun run, Table<?> table, List<Excerpt> excerpts, Ranking ranking) {
        List<Shelf> shelves = new ArrayList<>(excerpts.stream()
                .filter(excerpt -> excerpt.table().equals(table))
                .map(excerpt -> new Shelf(excerpt, ranking.order()))
                .toList());
        Consumer<Row> offer = row -> shelves.forEach(shelf -> shelf.offer(row));
        List<String> columns = shelves.stream()
                .flatMap(shelf -> shelf.excerpt().columns().stream())
                .toList();
        StoredTable stored = run.stored(table);
        List<Stratum> strata = ranking.strata();
        long worthReading = Math.max(MIN_STRATA_OF_DETAIL, strata.size() * ROWS_OF_DETAIL / Math.max(1, stored.rows()));
        if (table.equals(AggregateTables.STOCKS)) {
            TotalStocks totals = new TotalStocks(run.config(), ranking);
            stored.read(Selection.ALL).forEach(offer.andThen(totals::add));
            shelves.add(totals.shelve());
        } else if (worthReading >= strata.size()
                || shelves.stream().anyMatch(shelf -> shelf.excerpt().kind() == Excerpt.Kind.OVERVIEW)) {
            stored.read(Selection.ALL.withValues(columns)).forEach(offer);
        } else {
            Selection largest = Selection.ofStrata(strata.subList(0, (int) worthReading));
            stored.read(largest.withValues(columns)).forEach(offer);
            shelves.forEach(Shelf::missStrata);
        }
        shelves.forEach(Shelf::flush);
        return shelves;
    }
}
