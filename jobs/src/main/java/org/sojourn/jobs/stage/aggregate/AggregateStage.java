package org.sojourn.jobs.stage.aggregate;

import static org.sojourn.jobs.table.AggregateTables.BIRTHS;
import static org.sojourn.jobs.table.AggregateTables.DURATION_EXPOSURES;
import static org.sojourn.jobs.table.AggregateTables.DURATION_FLOWS;
import static org.sojourn.jobs.table.AggregateTables.EXPOSURES;
import static org.sojourn.jobs.table.AggregateTables.FLOWS;
import static org.sojourn.jobs.table.AggregateTables.REJECTS;
import static org.sojourn.jobs.table.AggregateTables.STOCKS;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageNotes;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.SummedCounts;
import org.sojourn.jobs.table.AggregateTables.Rejected;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Recodings;
import org.sojourn.model.internal.quality.Warnings;
import scala.Function1;
import scala.Tuple2;

/**
 * The {@code aggregate} stage: individual records into stocks, flows, exposures and births.
 *
 * <p>The input is parsed once and shuffled twice. The first shuffle brings each person's records together; the second
 * adds up the partial counts of each stratum and cohort, in the order of the tables. Each has one more partition, in
 * which the tasks report to the driver, so that every count comes from the data and none from an accumulator.
 */
public final class AggregateStage implements Stage {
    private static final double ROWS_PER_SPLIT = 5_000_000;
    private static final double MAX_RECORDS_PER_TALLY = 4_500_000;
    private static final double HEAP_BYTES_PER_RECORD = 200;
    private static final double ROWS_PER_FILE = 4_000_000;

    @Override
    public void check(Config config, Inputs inputs, Warnings warnings) {
        var unused = new Register(config, inputs).tables();
    }

    @Override
    public void run(StageRun run) throws IOException {
        if (run.total().isPresent()) {
            SummedCounts.write(run, List.of(STOCKS, FLOWS, EXPOSURES, BIRTHS, DURATION_EXPOSURES, DURATION_FLOWS));
            return;
        }
        Config config = run.config();
        Register register = new Register(config, run.inputs());
        Collection<InputTable> tables = register.tables().values();
        tables.forEach(run.notes()::input);
        Boundaries listed = run.inputs().boundaries();
        if (config.regions().changes() != null) {
            // Levels alone change no count, so they may be regrouped without reading the register again.
            run.inputs().mapTables().forEach(run.notes()::input);
        }
        double rows = tables.stream().mapToDouble(InputTable::estimatedRows).sum();
        List<Register.Split> splits =
                register.splits(1 + (long) (rows / run.sizing().partitions(rows, ROWS_PER_SPLIT)));
        int tallies = run.sizing()
                .partitions(rows, Math.min(MAX_RECORDS_PER_TALLY, run.sizing().heapPerTask() / HEAP_BYTES_PER_RECORD));

        JavaPairRDD<Integer, Parcel> byPerson = run.spark()
                .parallelize(splits, Math.max(1, splits.size()))
                .flatMapToPair(split -> new SplitScan(config, listed, split, tallies))
                .partitionBy(new HashPartitioner(tallies + 1));
        List<Parcel.Scanned> scans =
                partition(byPerson, tallies, Parcel.Scanned.class).collect();
        Boundaries map = listed.seeing(CodeUses.all(scans));
        Broadcast<Codebook> codebook = run.spark().broadcast(new Codebook(config, map, splits, scans));
        List<Parcel.Scanned> onMap = scans.stream().map(scan -> scan.on(map)).toList();
        Ranges<Address> ranges = ranges(run, onMap);
        JavaPairRDD<Address, Parcel> results = partitions(byPerson.values(), 0, tallies)
                .mapPartitionsToPair(parcels -> new PartitionTally(config, codebook.value(), parcels))
                .repartitionAndSortWithinPartitions(ranges);

        Parcel.Report report =
                partition(results, Address.ACCOUNTS, Parcel.Report.class).reduce(Parcel.Report::addAll);
        Accounts accounts = report.accounts();
        scans.forEach(accounts::add);
        close(accounts, tables.iterator().next());
        writeRejects(run, byAddress(results, Address.REJECTS, Address.COUNTS), codebook, accounts);
        Symptoms symptoms = writeCounts(run, byAddress(results, Address.COUNTS, ranges.numPartitions()), codebook);
        summarize(run, accounts);
        tellOfRecoding(run, map, scans);
        Symptoms.warnOfCodes(config, splits, onMap, run.notes().warnings());
        symptoms.warn(
                config, codebook.value(), report.months(), accounts, run.notes().warnings());
    }

    /** Weighs each stratum by a guess at its rows: some for every person, until its cells are full. */
    private static Ranges<Address> ranges(StageRun run, List<Parcel.Scanned> scans) {
        SortedMap<Stratum, Double> weights = new TreeMap<>();
        scans.forEach(
                scan -> scan.strata().forEach((stratum, rows) -> weights.merge(stratum, (double) rows, Double::sum)));
        int years = Objects.requireNonNull(run.config().window()).length();
        weights.replaceAll((stratum, persons) -> years * Math.min(persons, 50 * Math.cbrt(persons)));
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        return Address.ranges(weights, run.sizing().partitions(total, ROWS_PER_FILE));
    }

    private static void close(Accounts accounts, InputTable first) {
        accounts.add(Accounts.REJECTED, 0);
        if (accounts.get(Accounts.READ) == 0) {
            throw Refusal.data(first.file() + " has no records. Check the extract, and " + first.key() + ".");
        }
        if (accounts.get(Accounts.READ) != accounts.get(Accounts.USED) + accounts.get(Accounts.REJECTED)) {
            throw new IllegalStateException("The records read are not those used and rejected: " + accounts.counts());
        }
    }

    private static void writeRejects(
            StageRun run,
            JavaRDD<List<Tuple2<Address, Parcel>>> batches,
            Broadcast<Codebook> codebook,
            Accounts accounts)
            throws IOException {
        run.write(batches, List.of(REJECTS), (parcels, sink) -> {
            for (Tuple2<Address, Parcel> parcel : parcels) {
                for (Reject reject : RejectPacker.unpack((Parcel.Rejects) parcel._2)) {
                    String file = codebook.value().file(reject.split());
                    long row = codebook.value().row(reject.split(), reject.row());
                    sink.add(
                            REJECTS,
                            Stratum.WHOLE,
                            new Rejected(file, row, reject.personId(), reject.reason(), reject.record()));
                }
            }
        });
        // However many records are ignored, they must not hide the faults of the others.
        long judged = accounts.get(Accounts.READ) - accounts.get(Accounts.IGNORED);
        double share = (double) accounts.get(Accounts.REJECTED) / Math.max(1, judged);
        double limit = run.config().input().maxRejectShare();
        if (share > limit) {
            throw Refusal.data(String.format(
                    Locale.ROOT,
                    "%,d of %,d records (%.3g%%) cannot apply, which is above input.max_reject_share (%s):%s%n"
                            + "They are all in %s. Mend them, or raise input.max_reject_share. No other table was written.",
                    accounts.get(Accounts.REJECTED),
                    judged,
                    100 * share,
                    limit,
                    accounts.explainRejects(run.config().input()),
                    run.draft().publishAsFailed(REJECTS)));
        }
    }

    private static Symptoms writeCounts(
            StageRun run, JavaRDD<List<Tuple2<Address, Parcel>>> cohorts, Broadcast<Codebook> codebook) {
        List<Table<?>> tables = new ArrayList<>(List.of(STOCKS, FLOWS, EXPOSURES, BIRTHS));
        if (Register.isByDuration(run.config())) {
            tables.addAll(List.of(DURATION_EXPOSURES, DURATION_FLOWS));
        }
        Config config = run.config();
        List<Symptoms> ofTasks = run.writeTasks(cohorts, tables, (ofTask, sink) -> {
            Symptoms symptoms = Symptoms.none(config);
            while (ofTask.hasNext()) {
                CohortRows.write(config.states().space(), codebook.value(), ofTask.next(), sink, symptoms);
                sink.endBatch();
            }
            return List.of(symptoms);
        });
        return ofTasks.stream().reduce(Symptoms.none(config), Symptoms::addAll);
    }

    private static void summarize(StageRun run, Accounts accounts) {
        StageNotes notes = run.notes();
        accounts.counts().forEach(notes::count);
        String records = accounts.get(Accounts.SPELLS) > 0 ? Accounts.SPELLS : Accounts.EVENTS;
        long days = notes.counted(CohortRows.PERSON_DAYS);
        notes.say(notes.written(Accounts.PERSONS) + " persons, " + notes.written(records) + " " + records + ", "
                + Names.grouped(days / 365.25) + " person-years; stocks and flows balance in every cell");
        String reasons = notes.describeCounts(Accounts.BY_REASON);
        notes.say(notes.written(Accounts.READ) + " records read, " + notes.written(Accounts.USED) + " used, "
                + notes.written(Accounts.REJECTED) + " rejected" + (reasons.isEmpty() ? "" : ": " + reasons));
        if (accounts.get(Accounts.IGNORED) > 0) {
            notes.say(notes.written(Accounts.IGNORED) + " of those used have a code that is ignored: "
                    + notes.describeCounts(Accounts.BY_IGNORED_CODE));
        }
        if (accounts.get(Accounts.WITHOUT_ENTRY) > 0) {
            notes.say(notes.written(Accounts.WITHOUT_ENTRY) + " persons have no entry, and start at birth"
                    + (accounts.get(Accounts.ONLY_IGNORED) == 0
                            ? ""
                            : "; " + notes.written(Accounts.ONLY_IGNORED) + " of them have ignored codes alone, and"
                                    + " are left out only if 'except' drops their rows"));
        }
        if (accounts.get(Accounts.IMPUTED) > 0) {
            notes.say(notes.written(Accounts.IMPUTED) + " dates had an unknown day or month filled in");
        }
        if (days == 0) {
            notes.say("nobody lives within the window " + run.config().window() + ": check it against the dates");
        }
    }

    private static void tellOfRecoding(StageRun run, Boundaries map, List<Parcel.Scanned> scans) {
        Recodings recodings = new Recodings(map, CodeUses.all(scans));
        recodings.describe().ifPresent(run.notes()::say);
        recodings.warn(run.notes().warnings());
        new Recodings(map, CodeUses.fromBirth(scans))
                .warnOfBirthDates(
                        Objects.requireNonNull(run.config().window()).from(),
                        run.notes().warnings());
    }

    /** Returns a partition whose parcels are all of one type. */
    private static <P extends Parcel> JavaRDD<P> partition(JavaPairRDD<?, Parcel> all, int number, Class<P> type) {
        return partitions(all.values(), number, number + 1).map(type::cast);
    }

    /** Returns the parcels of some partitions, those of one address together. */
    private static JavaRDD<List<Tuple2<Address, Parcel>>> byAddress(
            JavaPairRDD<Address, Parcel> all, int from, int to) {
        return partitions(all.rdd().toJavaRDD(), from, to)
                .mapPartitions(sorted -> new Runs<>(sorted, (a, b) -> a._1.equals(b._1)));
    }

    private static <T> JavaRDD<T> partitions(JavaRDD<T> all, int from, int to) {
        Function1<Object, Object> kept =
                (Function1<Object, Object> & Serializable) number -> (int) number >= from && (int) number < to;
        return new JavaRDD<>(PartitionPruningRDD.create(all.rdd(), kept), all.classTag());
    }
}
