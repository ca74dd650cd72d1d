package org.sojourn.jobs.stage.aggregate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.jobs.Names;
import org.sojourn.model.history.RejectReason;

/** What became of the records: those read are used or rejected. The names of the counts are those of the manifest. */
final class Accounts {
    static final String READ = "records.read";
    static final String USED = "records.used";
    static final String REJECTED = "records.rejected";
    static final String PERSONS = "persons";
    static final String EVENTS = "events";
    static final String SPELLS = "spells";
    static final String IMPUTED = "dates.imputed";
    static final String BY_REASON = "rejects.";

    private final Codebook codebook;
    private final Map<String, Long> counts = new TreeMap<>();
    private final Map<RejectReason, Parcel.Reject> examples = new EnumMap<>(RejectReason.class);

    Accounts(Codebook codebook) {
        this.codebook = codebook;
    }

    void add(String name, long amount) {
        counts.merge(name, amount, Long::sum);
    }

    void add(Parcel.Reject reject) {
        add(REJECTED, 1);
        add(BY_REASON + Names.of(reject.reason()), 1);
        noteExample(new Parcel.Reject(reject.split(), reject.row(), null, reject.reason(), "", reject.hint()));
    }

    void add(Parcel.Audit audit) {
        audit.counts().forEach(this::add);
        audit.examples().forEach(this::noteExample);
    }

    long get(String name) {
        return counts.getOrDefault(name, 0L);
    }

    Parcel.Audit audit() {
        return new Parcel.Audit(counts, new ArrayList<>(examples.values()));
    }

    /** Returns a line for each reason, the commonest first, with where it first occurs and what usually mends it. */
    String explainRejects() {
        StringBuilder lines = new StringBuilder();
        examples.values().stream()
                .sorted(Comparator.comparingLong(example -> -countOf(example.reason())))
                .forEach(example -> lines.append(String.format(
                        Locale.ROOT,
                        "%n  %,d %s, first in %s, row %d%s.%s",
                        countOf(example.reason()),
                        Names.of(example.reason()),
                        codebook.file(example.split()),
                        codebook.row(example.split(), example.row()),
                        example.hint(),
                        remedy(example.reason()))));
        return lines.toString();
    }

    private long countOf(RejectReason reason) {
        return get(BY_REASON + Names.of(reason));
    }

    private void noteExample(Parcel.Reject reject) {
        examples.merge(reject.reason(), reject, (old, other) -> position(old) <= position(other) ? old : other);
    }

    private long position(Parcel.Reject reject) {
        return codebook.position(reject.split(), reject.row());
    }

    private static String remedy(RejectReason reason) {
        return switch (reason) {
            case UNKNOWN_EVENT -> " Add the code under 'events'.";
            case UNKNOWN_STATE -> " Add the state to 'states'.";
            case UNKNOWN_PERSON -> " Check that persons has the same ids, with the same leading zeros.";
            case BAD_DATE -> " Check the dates, or set the input's date_format.";
            case MALFORMED_ROW -> " Check the quotes, or set the input's separator.";
            case IMPOSSIBLE_TRANSITION -> " Check each event's 'from', and the persons' state on entry.";
            default -> "";
        };
    }
}
