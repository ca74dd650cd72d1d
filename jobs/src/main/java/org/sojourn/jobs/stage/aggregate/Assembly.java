package org.sojourn.jobs.stage.aggregate;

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

    Assembly(Config config, Codebook codebook, Dossier dossier, Consumer<Reject> rejects) {
        states = config.states().space();
        window = Objects.requireNonNull(config.window());
        childbirths = new Childbirths(codebook);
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
        accounts.add(Accounts.USED, spellsUsed > 0 ? spellsUsed : persons + eventsUsed);
        accounts.add(Accounts.READ, dateEvents);
        if (spellsADayApart > 0) {
            accounts.add(Accounts.SPELLS_A_DAY_APART, spellsADayApart);
        }
    }

    private @Nullable Life fromEvents() {
        PersonEntry row = soundPerson();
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
            reject(row, RejectReason.IMPOSSIBLE_AGE);
            return null;
        }
        persons++;
        return new Life(row.group(), history);
    }

    private History walk(PersonEntry row, List<EventEntry> entries) {
        events.clear();
        for (EventEntry entry : entries) {
            events.add(entry.event());
        }
        return History.ofEvents(states, row.person(), events, noteReason);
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
            spellsADayApart += stays.get(k).start() - 1 == stays.get(k - 1).end() ? 1 : 0;
        }
        persons++;
        return new Life(earliest.group(), history);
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
        rejects.accept(dossier.reject(entry, reason));
    }
}
