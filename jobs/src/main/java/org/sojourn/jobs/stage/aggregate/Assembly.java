package org.sojourn.jobs.stage.aggregate;

import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.aggregate.Dossier.Entry;
import org.sojourn.jobs.stage.aggregate.Dossier.EventEntry;
import org.sojourn.jobs.stage.aggregate.Dossier.PersonEntry;
import org.sojourn.jobs.stage.aggregate.Dossier.SpellEntry;
import org.sojourn.model.history.Event;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.history.History;
import org.sojourn.model.history.RejectReason;
import org.sojourn.model.history.Stay;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.StateSpace;

/** Settles who a person is from the rows that claim to say so, has the model make the history, and rejects the rest. */
final class Assembly {
    /** A history, and the group that it is counted in. */
    record Life(int group, History history) {}

    private final StateSpace states;
    private final Years window;
    private final Dossier dossier;
    private final Consumer<Reject> rejects;
    private final Childbirths childbirths;
    private final @Nullable PersonFinder finder;
    private final Comparator<Entry> fileOrder;
    private final List<Event> events = new ArrayList<>();

    /** Why some of a person's entries cannot apply, by their place; empty once the person is settled. */
    private final NavigableMap<Integer, RejectReason> reasons = new TreeMap<>();

    private final History.Rejections noteReason = reasons::put;
    private long persons;
    private long eventsUsed;
    private long spellsUsed;
    private long spellsADayApart;
    private long dateEvents;
    private long withoutEntry;
    private long onlyIgnored;

    Assembly(Config config, Codebook codebook, Dossier dossier, Consumer<Reject> rejects) {
        states = config.states().space();
        window = Objects.requireNonNull(config.window());
        childbirths = new Childbirths(codebook);
        finder = config.input().isEventsAlone() ? new PersonFinder(config, codebook, dossier, rejects) : null;
        this.dossier = dossier;
        this.rejects = rejects;
        fileOrder = Comparator.comparingLong(entry -> codebook.position(entry.split(), entry.row()));
    }

    /** Returns the life that the dossier now holds, or null if none of it can be used. */
    @Nullable
    Life assemble() {
        return dossier.spells.isEmpty() ? fromEvents() : fromSpells();
    }

    /** Adds what was used to the accounts. */
    void report(Accounts accounts) {
        accounts.add(Accounts.PERSONS, persons);
        accounts.add(Accounts.EVENTS, eventsUsed);
        accounts.add(Accounts.SPELLS, spellsUsed);
        accounts.add(Accounts.USED, spellsUsed > 0 ? spellsUsed : eventsUsed + (finder == null ? persons : 0));
        accounts.add(Accounts.READ, dateEvents);
        if (spellsADayApart > 0) {
            accounts.add(Accounts.SPELLS_A_DAY_APART, spellsADayApart);
        }
        if (finder != null) {
            accounts.add(Accounts.WITHOUT_ENTRY, withoutEntry);
            accounts.add(Accounts.ONLY_IGNORED, onlyIgnored);
        }
    }

    private @Nullable Life fromEvents() {
        PersonEntry row = finder == null ? soundPerson() : finder.find();
        List<EventEntry> entries = dossier.events;
        if (row == null) {
            entries.forEach(entry -> reject(entry, RejectReason.UNKNOWN_PERSON));
            return null;
        }
        if (!row.dates().isEmpty()) {
            dateEvents += row.dates().size();
            entries.addAll(row.dates());
        }
        childbirths.removeRepeats(entries, entry -> reject(entry, RejectReason.DUPLICATE));
        History history = walk(row, entries);
        if (!reasons.isEmpty()) {
            // Blocks arrive in any order, and of two equal rows it is the later that should be rejected.
            entries.sort(fileOrder);
            reasons.clear();
            history = walk(row, entries);
        }
        boolean tooOld = history.reachesImpossibleAge(window);
        eventsUsed += settle(entries, tooOld);
        if (tooOld) {
            if (finder == null) {
                reject(row, RejectReason.IMPOSSIBLE_AGE);
            }
            return null;
        }
        persons++;
        if (finder != null && !finder.foundEntry()) {
            withoutEntry++;
            onlyIgnored += entries.isEmpty() ? 1 : 0;
        }
        return new Life(row.group(), history);
    }

    private History walk(PersonEntry row, List<EventEntry> entries) {
        events.clear();
        for (EventEntry entry : entries) {
            events.add(entry.event());
        }
        History history = History.ofEvents(states, row.person(), events, noteReason);
        if (!reasons.isEmpty()) {
            // A censor on or after the end of a history says nothing more.
            int end = history.stays().get(history.stays().size() - 1).end();
            reasons.entrySet()
                    .removeIf(fault -> fault.getValue() == RejectReason.AFTER_END
                            && events.get(fault.getKey()).type().kind() == EventKind.CENSOR
                            && events.get(fault.getKey()).day() >= end);
        }
        return history;
    }

    /** Repeats of a row are duplicates. Rows that disagree are all rejected, since nothing tells which is right. */
    private @Nullable PersonEntry soundPerson() {
        List<PersonEntry> rows = dossier.persons;
        for (int k = rows.size() - 1; k >= 0; k--) {
            RejectReason fault = History.faultOf(states, rows.get(k).person()).orElse(null);
            if (fault != null) {
                reject(rows.remove(k), fault);
            }
        }
        if (rows.size() < 2) {
            return rows.isEmpty() ? null : rows.get(0);
        }
        rows.sort(fileOrder);
        if (rows.stream().allMatch(rows.get(0)::saysTheSameAs)) {
            rows.stream().skip(1).forEach(row -> reject(row, RejectReason.DUPLICATE));
            return rows.get(0);
        }
        rows.forEach(row -> reject(row, RejectReason.CONFLICT));
        return null;
    }

    /** The earliest spell gives the birth date and the fixed columns. */
    private @Nullable Life fromSpells() {
        SpellEntry earliest = dossier.spells.stream()
                .min(Comparator.<SpellEntry, Boolean>comparing(
                                entry -> entry.spell().start() < entry.birthDay())
                        .thenComparingInt(entry -> entry.spell().start())
                        .thenComparingInt(SpellEntry::birthDay)
                        .thenComparingInt(SpellEntry::group))
                .orElseThrow();
        List<SpellEntry> entries = new ArrayList<>();
        for (SpellEntry entry : dossier.spells) {
            if (entry.birthDay() == earliest.birthDay() && entry.group() == earliest.group()) {
                entries.add(entry);
            } else {
                reject(entry, RejectReason.CONFLICT);
            }
        }
        entries.sort(fileOrder);
        History history = History.ofSpells(
                states,
                earliest.birthDay(),
                entries.stream().map(SpellEntry::spell).toList(),
                noteReason);
        int used = settle(entries, history.reachesImpossibleAge(window));
        if (used == 0) {
            return null;
        }
        spellsUsed += used;
        List<Stay> stays = history.stays();
        for (int k = 1; k < stays.size(); k++) {
            spellsADayApart +=
                    areOneStepApart(stays.get(k - 1).end(), stays.get(k).start()) ? 1 : 0;
        }
        persons++;
        return new Life(earliest.group(), history);
    }

    /** Tells whether one date is the next after another: by a day or, where they stand for months or years, by one. */
    private static boolean areOneStepApart(int end, int start) {
        if (start <= end + 1) {
            return start == end + 1;
        }
        LocalDate last = LocalDate.ofEpochDay(end);
        boolean isYear = last.getMonth() == Month.JULY && last.getDayOfMonth() == 1;
        return (isYear || last.getDayOfMonth() == 15)
                && last.plusMonths(isYear ? 12 : 1).toEpochDay() == start;
    }

    /** Rejects the entries that have a reason or, of a person too old, all; returns how many are left. */
    private int settle(List<? extends Entry> entries, boolean tooOld) {
        if (tooOld) {
            for (int place = 0; place < entries.size(); place++) {
                reasons.putIfAbsent(place, RejectReason.IMPOSSIBLE_AGE);
            }
        }
        int used = entries.size() - reasons.size();
        while (!reasons.isEmpty()) {
            Map.Entry<Integer, RejectReason> first = reasons.pollFirstEntry();
            reject(entries.get(first.getKey()), first.getValue());
        }
        return used;
    }

    private void reject(Entry entry, RejectReason reason) {
        rejects.accept(dossier.reject(entry, reason, ""));
    }
}
