package org.sojourn.jobs.stage.aggregate;

import static org.sojourn.model.history.History.NEVER;
import static org.sojourn.model.history.History.UNKNOWN;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.aggregate.Dossier.Claim;
import org.sojourn.jobs.stage.aggregate.Dossier.EventEntry;
import org.sojourn.jobs.stage.aggregate.Dossier.PersonEntry;
import org.sojourn.model.history.Event;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.history.History;
import org.sojourn.model.history.Person;
import org.sojourn.model.history.RejectReason;

/**
 * Finds, in the rows of a register that has events alone, what a row of persons would have said. Where they disagree or
 * are silent it rejects them all: to keep some would leave a history without, say, its death.
 */
final class PersonFinder {
    /** What rows say that do not say the same. */
    private static final int DIFFERENT = UNKNOWN + 1;

    private final Config config;
    private final Codebook codebook;
    private final Dossier dossier;
    private final Consumer<Reject> rejects;
    private final List<EventEntry> firstEntries = new ArrayList<>();

    PersonFinder(Config config, Codebook codebook, Dossier dossier, Consumer<Reject> rejects) {
        this.config = config;
        this.codebook = codebook;
        this.dossier = dossier;
        this.rejects = rejects;
    }

    /** Returns the dossier's person; or null, having taken out the events that it rejected. */
    @Nullable
    PersonEntry find() {
        int birth = told(Claim::birthDay);
        if (!isKnown(birth)) {
            return rejectAll(birth, "birth date");
        }
        int group = group();
        if (!isKnown(group)) {
            return rejectAll(group, "set of 'by' values");
        }
        findFirstEntries();
        if (firstEntries.isEmpty() && dossier.hasRejectedEntry) {
            return null;
        }
        int start = firstEntries.isEmpty() ? birth : firstEntries.get(0).event().day();
        int state = agreed(firstEntries, entry -> entry.event().state());
        if (state == DIFFERENT) {
            return rejectAll(state, "state at the start");
        }
        int region = config.hasRegions() ? firstRegion(start) : 0;
        if (!isKnown(region)) {
            return rejectAll(region, "region at the start");
        }
        Person person = new Person(birth, start, state == UNKNOWN ? 0 : state, region, NEVER, UNKNOWN);
        RejectReason fault = History.faultOf(config.states().space(), person).orElse(null);
        if (fault != null) {
            firstEntries.forEach(entry -> rejects.accept(dossier.reject(entry, fault, "")));
            dossier.events.removeAll(firstEntries);
            return null;
        }
        return new PersonEntry(-1, -1, group, person, List.of());
    }

    /** Tells whether the person last found has an entry, and so does not start at birth for want of one. */
    boolean foundEntry() {
        return !firstEntries.isEmpty();
    }

    /** Some row must give all the fixed columns. The others may leave any of them empty. */
    private int group() {
        int group = told(claim -> codebook.isWhole(claim.group()) ? claim.group() : UNKNOWN);
        for (Claim claim : dossier.claims) {
            if (isKnown(group) && claim.entry() != null && !codebook.fits(claim.group(), group)) {
                return DIFFERENT;
            }
        }
        return group;
    }

    /** Collects the entries of the earliest day; if they all have a sequence, those with the least. */
    private void findFirstEntries() {
        firstEntries.clear();
        int first = NEVER;
        for (EventEntry entry : dossier.events) {
            if (entry.event().type().kind() == EventKind.ENTRY && entry.event().day() <= first) {
                if (entry.event().day() < first) {
                    firstEntries.clear();
                }
                first = entry.event().day();
                firstEntries.add(entry);
            }
        }
        if (firstEntries.size() > 1) {
            long least = firstEntries.stream()
                    .mapToLong(entry -> entry.event().sequence())
                    .min()
                    .orElseThrow();
            firstEntries.removeIf(
                    entry -> least != Event.NO_SEQUENCE && entry.event().sequence() != least);
        }
    }

    /** Returns the first entry's region; else the earliest that a row gives before a move or an entry leads to one. */
    private int firstRegion(int start) {
        int entered = agreed(firstEntries, entry -> entry.event().region());
        if (entered != UNKNOWN) {
            return entered;
        }
        long moved = Long.MAX_VALUE;
        for (EventEntry entry : dossier.events) {
            if (entry.event().region() != UNKNOWN && entry.event().day() >= start) {
                moved = Math.min(moved, entry.event().day());
            }
        }
        List<Claim> before = new ArrayList<>();
        for (Claim claim : dossier.claims) {
            if (claim.region() != UNKNOWN && claim.day() >= start && claim.day() < moved) {
                before.add(claim);
            }
        }
        int earliest = before.stream().mapToInt(Claim::day).min().orElse(NEVER);
        return told(before, claim -> claim.day() == earliest ? claim.region() : UNKNOWN);
    }

    private int told(ToIntFunction<Claim> value) {
        return told(dossier.claims, value);
    }

    /** Rows with an ignored code are heard only where no other row tells. */
    private static int told(List<Claim> claims, ToIntFunction<Claim> value) {
        int told = agreed(claims, claim -> claim.entry() == null ? UNKNOWN : value.applyAsInt(claim));
        return told == UNKNOWN ? agreed(claims, value) : told;
    }

    /** Returns the one value that rows give, {@link History#UNKNOWN} if none does, or {@link #DIFFERENT}. */
    private static <T> int agreed(List<T> rows, ToIntFunction<T> value) {
        int agreed = UNKNOWN;
        for (T row : rows) {
            int own = value.applyAsInt(row);
            if (own != UNKNOWN) {
                agreed = agreed == UNKNOWN || agreed == own ? own : DIFFERENT;
            }
        }
        return agreed;
    }

    private static boolean isKnown(int value) {
        return value != UNKNOWN && value != DIFFERENT;
    }

    private @Nullable PersonEntry rejectAll(int value, String what) {
        RejectReason reason = value == DIFFERENT ? RejectReason.CONFLICT : RejectReason.MISSING_VALUE;
        String hint = value == DIFFERENT
                ? ", whose person has more than one " + what
                : ", whose person has no row that gives the " + what;
        dossier.events.forEach(entry -> rejects.accept(dossier.reject(entry, reason, hint)));
        dossier.events.clear();
        return null;
    }
}
