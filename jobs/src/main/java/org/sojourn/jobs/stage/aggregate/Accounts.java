package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.InputSettings;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.model.history.RejectReason;

/** What became of the records: those read are used or rejected. The names of the counts are those of the manifest. */
final class Accounts implements Serializable {
    static final String READ = "records.read";
    static final String USED = "records.used";
    static final String REJECTED = "records.rejected";
    static final String IGNORED = "records.ignored";
    static final String PERSONS = "persons";
    static final String WITHOUT_ENTRY = "persons.without_entry";
    static final String ONLY_IGNORED = "persons.only_ignored";
    static final String EVENTS = "events";
    static final String SPELLS = "spells";
    static final String SPELLS_A_DAY_APART = "spells.a_day_apart";
    static final String IMPUTED = "dates.imputed";
    static final String BY_REASON = "rejects.";
    static final String BY_IGNORED_CODE = "ignored.";

    /** Where a reject is, and what it has there, without its personal data. */
    private record Example(long position, String text) implements Serializable {}

    private final Map<String, Long> counts = new TreeMap<>();

    /** The earliest reject of each reason. */
    private final Map<RejectReason, Example> examples = new EnumMap<>(RejectReason.class);

    void add(String name, long amount) {
        counts.merge(name, amount, Long::sum);
    }

    /** Adds what the scan of a split counted. A record with an ignored code is used, to no effect. */
    void add(Parcel.Scanned scan) {
        add(READ, scan.records());
        add(IMPUTED, scan.imputedDates());
        scan.ignored().forEach((code, records) -> {
            add(USED, records);
            add(IGNORED, records);
            add(BY_IGNORED_CODE + code, records);
        });
    }

    void add(Reject reject, Codebook codebook) {
        add(REJECTED, 1);
        add(BY_REASON + Names.of(reject.reason()), 1);
        long position = codebook.position(reject.split(), reject.row());
        Example earliest = examples.get(reject.reason());
        if (earliest == null || position < earliest.position) {
            String text = codebook.file(reject.split()) + ", row " + codebook.row(reject.split(), reject.row())
                    + reject.hint();
            examples.put(reject.reason(), new Example(position, text));
        }
    }

    void add(Accounts other) {
        other.counts.forEach(this::add);
        other.examples.forEach(this::note);
    }

    long get(String name) {
        return counts.getOrDefault(name, 0L);
    }

    Map<String, Long> counts() {
        return counts;
    }

    /** Returns a line for each reason, the commonest first, with where it first occurs and what usually mends it. */
    String explainRejects(InputSettings input) {
        return examples.entrySet().stream()
                .sorted(Comparator.comparingLong(example -> -countOf(example.getKey())))
                .map(example -> "\n  " + Names.grouped(countOf(example.getKey())) + " " + Names.of(example.getKey())
                        + ", first in " + example.getValue().text + "." + remedy(example.getKey(), input))
                .collect(Collectors.joining());
    }

    private long countOf(RejectReason reason) {
        return get(BY_REASON + Names.of(reason));
    }

    private void note(RejectReason reason, Example example) {
        examples.merge(reason, example, (old, other) -> old.position <= other.position ? old : other);
    }

    private static String remedy(RejectReason reason, InputSettings input) {
        boolean isInclusive = input.table("spells").stream()
                .flatMap(table -> table.entries().stream())
                .anyMatch(entry -> entry.ends() == InputSpec.Ends.INCLUSIVE);
        return switch (reason) {
            case UNKNOWN_EVENT ->
                " Add the code under 'events', with its meaning. Write CODE: ignore only if it is no"
                        + " entry, exit, move, birth, death or change of state, since its rows then count for nothing.";
            case UNKNOWN_STATE -> " Add the state to 'states'.";
            case UNKNOWN_PERSON ->
                input.isEventsAlone()
                        ? " Mend the row of the person's first entry, which was rejected."
                        : " Check that persons has the same ids, with the same leading zeros.";
            case BEFORE_ENTRY ->
                input.isEventsAlone()
                        ? " A person starts at the first entry. One who was there from birth needs an entry on that day."
                        : "";
            case OVERLAP ->
                isInclusive
                        ? " With ends: inclusive, a spell overlaps one that ends on the day that it starts. If end is the"
                                + " first day after a spell, remove that key."
                        : "";
            case BAD_DATE -> " Check the dates, or set the input's date_format.";
            case MALFORMED_ROW -> " Check the quotes, or set the input's separator.";
            case IMPOSSIBLE_TRANSITION -> " Check each event's 'from', and the persons' state on entry.";
            default -> "";
        };
    }
}
