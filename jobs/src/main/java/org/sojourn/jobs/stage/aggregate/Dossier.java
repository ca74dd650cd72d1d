package org.sojourn.jobs.stage.aggregate;

import static org.sojourn.jobs.stage.aggregate.Packed.high;
import static org.sojourn.jobs.stage.aggregate.Packed.low;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.history.Event;
import org.sojourn.model.history.History;
import org.sojourn.model.history.Person;
import org.sojourn.model.history.RejectReason;
import org.sojourn.model.history.Spell;
import org.sojourn.model.internal.geography.Stratum;

/** The records of one person, unpacked into the model's terms, each with the row that it came from. */
final class Dossier {
    /** A record, and where it stands. */
    sealed interface Entry {
        int split();

        long row();
    }

    /** A row of persons; {@code dates} are the events of its date columns. */
    record PersonEntry(int split, long row, int group, Person person, List<EventEntry> dates) implements Entry {
        boolean saysTheSameAs(PersonEntry other) {
            return group == other.group && person.equals(other.person) && events().equals(other.events());
        }

        private List<Event> events() {
            return dates.stream().map(EventEntry::event).toList();
        }
    }

    record EventEntry(int split, long row, int code, Event event) implements Entry {}

    record SpellEntry(int split, long row, int group, int birthDay, Spell spell) implements Entry {}

    /**
     * What a row of events that stand alone says of its person; {@link History#UNKNOWN} where it says nothing.
     *
     * @param region where the person is on the day, which a move does not say
     * @param entry the event, or null if its code is ignored
     */
    record Claim(
            int day,
            int birthDay,
            int group,
            int region,
            @Nullable EventEntry entry) {}

    final List<PersonEntry> persons = new ArrayList<>();
    final List<EventEntry> events = new ArrayList<>();
    final List<SpellEntry> spells = new ArrayList<>();
    final List<Claim> claims = new ArrayList<>();
    boolean hasRejectedEntry;

    private final Config config;
    private final Codebook codebook;
    private final PersonIndex index;
    private int firstRecord;

    Dossier(Config config, Codebook codebook, PersonIndex index) {
        this.config = config;
        this.codebook = codebook;
        this.index = index;
    }

    /** Replaces the content with the records of another person. */
    void load(int person) {
        persons.clear();
        events.clear();
        spells.clear();
        claims.clear();
        hasRejectedEntry = false;
        firstRecord = index.firstRecord(person);
        for (int record = firstRecord; record < index.firstRecord(person + 1); record++) {
            unpack(index.split(record), index.words(record), index.place(record));
        }
    }

    Reject reject(Entry entry, RejectReason reason, String hint) {
        String id = Packed.id(index.words(firstRecord), index.place(firstRecord));
        StringJoiner text = new StringJoiner(", ").add("person_id=" + id);
        if (entry instanceof PersonEntry row) {
            describe(row, text);
        } else if (entry instanceof EventEntry row) {
            describe(row, text);
        } else if (entry instanceof SpellEntry row) {
            describe(row, text);
        }
        return new Reject(entry.split(), entry.row(), id, reason, text.toString(), hint);
    }

    private void unpack(int split, long[] words, int at) {
        long header = words[at];
        long row = Packed.row(header);
        int body = Packed.body(words, at);
        int end = at + Packed.length(header);
        if (Packed.kind(header) == Packed.EVENT) {
            long sequence = body + 1 < end ? words[body + 1] : Event.NO_SEQUENCE;
            events.add(event(split, row, Packed.eventType(header), words[body], sequence));
            return;
        }
        if (Packed.kind(header) == Packed.CLAIM) {
            unpackClaim(split, header, words, body, end);
            return;
        }
        int birth = high(words[body]);
        int start = low(words[body]);
        int stop = high(words[body + 1]);
        int group = codebook.groupOfStratum(split, high(words[body + 2]));
        int region = codebook.regionOfStratum(split, high(words[body + 2]), start);
        int state = low(words[body + 2]);
        if (Packed.kind(header) == Packed.SPELL) {
            spells.add(new SpellEntry(
                    split, row, group, birth, new Spell(start, stop, state, low(words[body + 1]), region)));
            return;
        }
        List<EventEntry> dates = end == body + Packed.FIXED_WORDS ? List.of() : new ArrayList<>();
        for (int k = body + Packed.FIXED_WORDS; k < end; k++) {
            int code = low(words[k]);
            dates.add(new EventEntry(
                    split, row, code, Event.on(high(words[k]), config.events().type(code))));
        }
        Person person = new Person(birth, start, state, region, stop, low(words[body + 1]));
        persons.add(new PersonEntry(split, row, group, person, dates));
    }

    private void unpackClaim(int split, long header, long[] words, int body, int end) {
        int code = Packed.eventType(header);
        if (code == Packed.REJECTED_ENTRY) {
            hasRejectedEntry = true;
            return;
        }
        EventEntry entry = null;
        if (code != Packed.IGNORED) {
            long sequence = body + 2 < end ? words[body + 2] : Event.NO_SEQUENCE;
            entry = event(split, Packed.row(header), code, words[body], sequence);
            events.add(entry);
        }
        int stratum = low(words[body + 1]);
        int region = codebook.regionOfStratum(split, stratum, high(words[body]));
        claims.add(new Claim(
                high(words[body]),
                high(words[body + 1]),
                codebook.groupOfStratum(split, stratum),
                codebook.regionName(region).isEmpty() ? History.UNKNOWN : region,
                entry));
    }

    private EventEntry event(int split, long row, int code, long word, long sequence) {
        int state = Packed.state(low(word));
        int region = Packed.region(low(word));
        Event event = new Event(
                high(word),
                config.events().type(code),
                state < 0 ? History.UNKNOWN : state,
                region < 0 ? History.UNKNOWN : codebook.regionOfEvent(split, region, high(word)),
                Packed.children(low(word)),
                sequence);
        return new EventEntry(split, row, code, event);
    }

    private void describe(PersonEntry row, StringJoiner text) {
        Person person = row.person();
        addDay(text, "birth_date", person.birthDay());
        addDay(text, "entry_date", person.entryDay());
        addDay(text, "end_date", person.endDay());
        addState(text, "state", person.state());
        addStratum(text, codebook.stratum(row.group(), person.region()));
        row.dates()
                .forEach(date -> addDay(
                        text, config.events().code(date.code()), date.event().day()));
    }

    private void describe(EventEntry row, StringJoiner text) {
        Event event = row.event();
        addDay(text, "date", event.day());
        text.add("event=" + config.events().code(row.code()));
        addState(text, "state", event.state());
        if (event.region() != History.UNKNOWN) {
            text.add("region=" + codebook.regionName(event.region()));
        }
        if (event.children() != 1) {
            text.add("children=" + event.children());
        }
        if (event.sequence() != Event.NO_SEQUENCE) {
            text.add("sequence=" + event.sequence());
        }
        for (Claim claim : claims) {
            if (row.equals(claim.entry())) {
                addDay(text, "birth_date", claim.birthDay());
                Stratum stratum = codebook.stratum(claim.group(), Math.max(0, claim.region()));
                boolean addsRegion = claim.region() != History.UNKNOWN && event.region() == History.UNKNOWN;
                addStratum(text, addsRegion ? stratum : stratum.acrossRegions());
                return;
            }
        }
    }

    private void describe(SpellEntry row, StringJoiner text) {
        Spell spell = row.spell();
        addDay(text, "birth_date", row.birthDay());
        addDay(text, "start", spell.start());
        boolean wasLastDay = codebook.hasInclusiveEnds(row.split()) && spell.end() != History.NEVER;
        addDay(text, "end", wasLastDay ? spell.end() - 1 : spell.end());
        addState(text, "state", spell.state());
        addState(text, "end_state", spell.endState());
        addStratum(text, codebook.stratum(row.group(), spell.region()));
    }

    private void addStratum(StringJoiner text, Stratum stratum) {
        config.by().stream()
                .filter(column -> stratum.get(column) != null)
                .forEach(column -> text.add(column + "=" + stratum.get(column)));
    }

    private void addState(StringJoiner text, String column, int state) {
        if (state != History.UNKNOWN) {
            text.add(column + "="
                    + (state == Spell.EXIT ? "exit" : config.states().space().name(state)));
        }
    }

    private static void addDay(StringJoiner text, String column, int day) {
        if (day != History.NEVER && day != History.UNKNOWN) {
            text.add(column + "=" + LocalDate.ofEpochDay(day));
        }
    }
}
