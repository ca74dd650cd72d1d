package org.sojourn.jobs.stage.aggregate;

import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.history.CohortTables;
import org.sojourn.model.history.Tally;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.EventMonths;

/** Tallies the persons of one partition, a group and cohort at a time, and emits their counts, rejects and accounts. */
final class PartitionTally extends Batches<Address> {
    private static final int PERSONS_PER_STEP = 128;
    private static final int ROWS_PER_BATCH_OF_REJECTS = 1 << 16;

    private final Config config;
    private final Codebook codebook;
    private final Iterator<Parcel> arriving;
    private final PersonIndex index;
    private final Dossier dossier;
    private final Assembly assembly;
    private final Accounts accounts = new Accounts();
    private final RejectPacker<Long> rejects =
            new RejectPacker<>((rows, parcel) -> emit(new Address(Address.REJECTS, Stratum.WHOLE, rows), parcel));
    private final EventMonths months;
    private int nextPerson = -1;
    private @Nullable Tally tally;
    private int group;
    private int cohort;

    PartitionTally(Config config, Codebook codebook, Iterator<Parcel> arriving) {
        this.config = config;
        this.codebook = codebook;
        this.arriving = arriving;
        months = new EventMonths(
                config.states().space(), Objects.requireNonNull(config.window()), codebook.regionSizes());
        index = new PersonIndex(codebook);
        dossier = new Dossier(config, codebook, index);
        assembly = new Assembly(config, codebook, dossier, this::reject);
    }

    @Override
    boolean advance() {
        if (nextPerson < 0) {
            receive();
            return true;
        }
        int end = Math.min(index.personCount(), nextPerson + PERSONS_PER_STEP);
        index.prefetch(nextPerson, end);
        for (; nextPerson < end; nextPerson++) {
            dossier.load(nextPerson);
            Assembly.Life life = assembly.assemble();
            if (life != null) {
                tallyOf(life).add(life.history());
                months.add(life.history());
            }
        }
        if (end < index.personCount()) {
            return true;
        }
        emitCounts();
        rejects.flush();
        assembly.report(accounts);
        emit(new Address(Address.ACCOUNTS, Stratum.WHOLE, 0), new Parcel.Report(accounts, months));
        return false;
    }

    private void receive() {
        if (!arriving.hasNext()) {
            index.arrange();
            nextPerson = 0;
            return;
        }
        Parcel parcel = arriving.next();
        if (parcel instanceof Parcel.Block block) {
            index.add(block);
        } else {
            RejectPacker.unpack((Parcel.Rejects) parcel).forEach(this::reject);
        }
    }

    private Tally tallyOf(Assembly.Life life) {
        if (tally == null || life.group() != group || life.history().cohort() != cohort) {
            emitCounts();
            group = life.group();
            cohort = life.history().cohort();
            tally = new Tally(
                    config.states().space(),
                    Objects.requireNonNull(config.window()),
                    cohort,
                    Register.isByDuration(config));
        }
        return tally;
    }

    private void emitCounts() {
        if (tally != null) {
            for (CohortTables tables : tally.tables()) {
                codebook.refuseIfOffMap(tables.region());
                Address address = new Address(Address.COUNTS, codebook.stratum(group, tables.region()), cohort);
                emit(address, new Parcel.Counted(tables));
            }
        }
    }

    private void reject(Reject reject) {
        accounts.add(reject, codebook);
        rejects.add(codebook.position(reject.split(), reject.row()) / ROWS_PER_BATCH_OF_REJECTS, reject);
    }
}
