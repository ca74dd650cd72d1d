package org.sojourn.jobs.stage.aggregate;

import static org.sojourn.jobs.stage.aggregate.CodeMeanings.EMPTY;
import static org.sojourn.jobs.stage.aggregate.Packed.pair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.EventCodes;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.Records;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.history.History;
import org.sojourn.model.history.RejectReason;
import org.sojourn.model.history.Spell;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Region;

/** Turns each row of a split into a {@link Packed} record or, where a value is missing or unreadable, a reject. */
final class RowPacker {
    private static final int ID = 0;
    private static final int NO_FIELD = -1;
    private static final int REQUIRED = Integer.MIN_VALUE + 1;
    private static final double MAX_SEQUENCE = 0x1p53;

    private final Config config;
    private final Register.Split split;
    private final int kind;
    private final boolean isInclusive;
    private final List<String> columns;
    private final Records records;
    private final Blocks blocks;
    private final Consumer<Reject> rejects;
    private final long[] words = new long[Packed.MAX_WORDS];
    private final List<String> regionNames = new ArrayList<>();
    private final Set<String> blankColumns = new HashSet<>();
    private final SplitStrata strata;
    private final CodeMeanings state;
    private final CodeMeanings endState;
    private final CodeMeanings event;
    private final CodeMeanings region;
    private final CodeUses uses = new CodeUses();
    private final CodeMeanings changedRegion;
    private final int birthField;
    private final int startField;
    private final int endField;
    private final int sinceField;
    private final int childrenField;
    private final int sequenceField;
    private final int[] dateFields;
    private final int[] dateEvents;
    /** The records that have each of the ignored codes. */
    private final long[] ignored;

    private long[] eventsByRegion = new long[0];
    private long recordCount;
    private int idBytes;
    private int length;
    private boolean rejected;

    RowPacker(
            Config config,
            Boundaries map,
            Register.Split split,
            Records records,
            Blocks blocks,
            Consumer<Reject> rejects) {
        this.config = config;
        this.split = split;
        this.records = records;
        this.blocks = blocks;
        this.rejects = rejects;
        columns = split.input().fields().stream().map(Field::name).toList();
        kind = config.input().isEventsAlone() ? Packed.CLAIM : split.kind();
        isInclusive = split.spec().ends() == InputSpec.Ends.INCLUSIVE;
        ignored = new long[config.events().ignored().size()];
        strata = new SplitStrata(records, columns, kind == Packed.EVENT ? List.of() : config.by());
        state = new CodeMeanings(records, columns.indexOf("state"), config.states()::find);
        endState = new CodeMeanings(records, columns.indexOf("end_state"), this::endStateOf);
        event = new CodeMeanings(records, columns.indexOf("event"), config.events()::numberOf);
        region = new CodeMeanings(records, columns.indexOf(Region.COLUMN), this::numberRegion);
        changedRegion = new CodeMeanings(
                records,
                map.hasChanges() ? region.field() : NO_FIELD,
                label -> map.isChanged(label) ? uses.number(label) : -1);
        birthField = columns.indexOf("birth_date");
        startField = columns.indexOf(List.of("entry_date", "date", "start").get(split.kind()));
        endField = columns.indexOf(split.kind() == Packed.SPELL ? "end" : "end_date");
        sinceField = columns.indexOf("state_since");
        childrenField = columns.indexOf("children");
        sequenceField = columns.indexOf("sequence");
        dateFields = split.spec().dates().keySet().stream()
                .mapToInt(columns::indexOf)
                .toArray();
        dateEvents = split.spec().dates().values().stream()
                .mapToInt(config.events()::numberOf)
                .toArray();
    }

    void pack() {
        recordCount++;
        rejected = false;
        if (records.isMalformed()) {
            reject(RejectReason.MALFORMED_ROW, -1);
            return;
        }
        if (ignored.length > 0 && isIgnored(event.get())) {
            ignored[EventCodes.FIRST_IGNORED - event.get()]++;
            if (kind == Packed.CLAIM) {
                sendIgnoredClaim();
            }
            return;
        }
        if (!packId()) {
            fault(RejectReason.MISSING_VALUE, ID);
            return;
        }
        int eventType = 0;
        switch (kind) {
            case Packed.PERSON -> packPerson();
            case Packed.SPELL -> packSpell();
            default -> eventType = packEvent();
        }
        if (!rejected) {
            noteUse(eventType);
            send(eventType);
        } else if (kind == Packed.CLAIM && event.get() >= 0 && kindOf(eventType) == EventKind.ENTRY) {
            // Without word of this row, its person would start at birth.
            send(Packed.REJECTED_ENTRY);
        }
    }

    Parcel.Scanned summary() {
        Map<String, Long> regions = new LinkedHashMap<>();
        regionNames.forEach(name -> regions.put(name, eventsByRegion[regions.size()]));
        Map<String, Long> ignoredByCode = new LinkedHashMap<>();
        config.events().ignored().forEach(code -> ignoredByCode.put(code, ignored[ignoredByCode.size()]));
        return new Parcel.Scanned(
                split.number(),
                records.rowsSpanned(),
                recordCount,
                records.imputedDates(),
                ignoredByCode,
                strata.rows(),
                regions,
                blankColumns,
                uses);
    }

    private void noteUse(int eventType) {
        int label = changedRegion.get();
        if (label >= 0
                && (kind != Packed.EVENT
                        || kindOf(eventType) == EventKind.MOVE
                        || kindOf(eventType) == EventKind.ENTRY)) {
            long dates = words[1 + Packed.idWords(idBytes)];
            boolean isEvent = split.kind() == Packed.EVENT;
            uses.note(
                    label,
                    isEvent ? Packed.high(dates) : Packed.low(dates),
                    kind == Packed.PERSON && records.isMissing(startField));
        }
    }

    private void send(int eventType) {
        words[0] = Packed.header(kind, records.row(), idBytes, length, eventType);
        blocks.add(words);
    }

    /** To ignore a kind of event takes nobody out of the register, so the row still tells what it can of its person. */
    private void sendIgnoredClaim() {
        if (packId()) {
            int day = records.day(startField);
            int birth = records.day(birthField);
            words[length++] = pair(Records.isDate(day) ? day : History.NEVER, 0);
            words[length++] = pair(Records.isDate(birth) ? birth : History.UNKNOWN, strata.number(NO_FIELD));
            send(Packed.IGNORED);
        }
    }

    /** Tells whether the row has an id. */
    private boolean packId() {
        idBytes = 0;
        words[1] = records.numericId(ID);
        if (words[1] < 0) {
            byte[] id = records.idBytes(ID);
            if (id == null) {
                return false;
            } else if (id.length > Packed.MAX_ID_BYTES) {
                throw records.refusal(
                        ID,
                        "is longer than the " + Packed.MAX_ID_BYTES + " bytes that an identifier may have. Check that"
                                + " person_id is the right column, or shorten its values.");
            } else {
                idBytes = id.length;
                Packed.putId(id, words, 0);
            }
        }
        length = 1 + Packed.idWords(idBytes);
        return true;
    }

    private void packPerson() {
        int birth = day(birthField, REQUIRED);
        words[length++] = pair(birth, day(startField, birth));
        int since = sinceField < 0 ? Records.MISSING : records.day(sinceField);
        words[length++] = pair(day(endField, History.NEVER), Records.isDate(since) ? since : History.UNKNOWN);
        packStratumAnd(stateOr(0));
        for (int k = 0; k < dateFields.length && !rejected; k++) {
            int day = records.day(dateFields[k]);
            if (day == Records.MISSING || day == Records.OPEN) {
                continue;
            }
            if (isIgnored(dateEvents[k])) {
                recordCount++;
                ignored[EventCodes.FIRST_IGNORED - dateEvents[k]]++;
            } else if (day == Records.BAD || (kindOf(dateEvents[k]) == EventKind.MOVE && region.field() >= 0)) {
                recordCount++;
                reject(day == Records.BAD ? RejectReason.BAD_DATE : RejectReason.MISSING_VALUE, dateFields[k]);
            } else {
                words[length++] = pair(day, dateEvents[k]);
            }
        }
    }

    private void packSpell() {
        words[length++] = pair(day(birthField, REQUIRED), day(startField, REQUIRED));
        int ending = endState.get();
        if (ending == -1) {
            fault(RejectReason.UNKNOWN_STATE, endState.field());
        }
        int own = stateOr(REQUIRED);
        boolean needsEnd = ending != EMPTY && ending != History.UNKNOWN && ending != own;
        int end = isInclusive ? records.dayAfter(endField) : records.day(endField);
        words[length++] = pair(
                checked(end, endField, needsEnd ? REQUIRED : History.NEVER),
                ending == EMPTY ? History.UNKNOWN : ending);
        packStratumAnd(own);
    }

    private int packEvent() {
        int day = day(startField, REQUIRED);
        int type = event.get();
        if (type < 0) {
            fault(type == EMPTY ? RejectReason.MISSING_VALUE : RejectReason.UNKNOWN_EVENT, event.field());
            return 0;
        }
        EventKind effect = kindOf(type);
        int to = effect == EventKind.MOVE || effect == EventKind.ENTRY ? region.get() : EMPTY;
        if (effect == EventKind.MOVE && to == EMPTY && region.field() >= 0) {
            blank(region.field());
        } else if (to >= 0) {
            eventsByRegion[to]++;
        }
        int children = effect != EventKind.CHILDBIRTH || records.isMissing(childrenField)
                ? 1
                : (int) whole(childrenField, 1, Packed.MAX_CHILDREN);
        int entered = effect == EventKind.ENTRY ? stateOr(-1) : -1;
        words[length++] = pair(day, Packed.eventDetails(children, entered, Math.max(to, -1)));
        if (kind == Packed.CLAIM) {
            int stratum = strata.number(effect == EventKind.MOVE ? region.field() : NO_FIELD);
            words[length++] = pair(day(birthField, History.UNKNOWN), stratum);
        }
        if (!records.isMissing(sequenceField)) {
            words[length++] = whole(sequenceField, -MAX_SEQUENCE, MAX_SEQUENCE);
        }
        return type;
    }

    private void packStratumAnd(int stateNumber) {
        int empty = strata.emptyField();
        if (empty >= 0) {
            blank(empty);
        } else if (!rejected) {
            words[length++] = pair(strata.number(NO_FIELD), stateNumber);
        }
    }

    private int day(int field, int otherwise) {
        return checked(records.day(field), field, otherwise);
    }

    private int checked(int day, int field, int otherwise) {
        if (Records.isDate(day)) {
            return day;
        }
        if (day == Records.BAD || otherwise == REQUIRED) {
            fault(day == Records.MISSING ? RejectReason.MISSING_VALUE : RejectReason.BAD_DATE, field);
        }
        return otherwise;
    }

    private int stateOr(int otherwise) {
        int number = state.get();
        if (number == -1 || (number == EMPTY && otherwise == REQUIRED)) {
            fault(number == EMPTY ? RejectReason.MISSING_VALUE : RejectReason.UNKNOWN_STATE, state.field());
        }
        return number == EMPTY ? otherwise : number;
    }

    private long whole(int field, double least, double most) {
        double value = records.number(field);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            fault(RejectReason.BAD_NUMBER, field);
        }
        return (long) value;
    }

    private int endStateOf(String code) {
        return switch (Names.folded(code)) {
            case "exit" -> Spell.EXIT;
            case "censor" -> History.UNKNOWN;
            default -> config.states().find(code);
        };
    }

    private int numberRegion(String name) {
        if (regionNames.size() == Packed.MAX_REGIONS) {
            throw SplitStrata.tooManyValues(Region.COLUMN);
        }
        if (!regionNames.contains(name)) {
            regionNames.add(name);
            eventsByRegion = Arrays.copyOf(eventsByRegion, regionNames.size());
        }
        return regionNames.indexOf(name);
    }

    private static boolean isIgnored(int eventType) {
        return eventType <= EventCodes.FIRST_IGNORED && eventType != EMPTY;
    }

    private EventKind kindOf(int eventType) {
        return config.events().type(eventType).kind();
    }

    private void blank(int field) {
        if (!rejected) {
            blankColumns.add(columns.get(field));
        }
        fault(RejectReason.MISSING_VALUE, field);
    }

    /** Rejects the row for its first fault. */
    private void fault(RejectReason reason, int field) {
        if (!rejected) {
            rejected = true;
            reject(reason, field);
        }
    }

    private void reject(RejectReason reason, int field) {
        String hint = "";
        if (field >= 0) {
            String column = columns.get(field);
            hint = ", where the column '" + split.spec().columns().getOrDefault(column, column) + "' has "
                    + records.pattern(field);
        }
        rejects.accept(new Reject(split.number(), records.row(), records.text(ID), reason, records.record(), hint));
    }
}
