package org.sojourn.model.history;

import java.time.Year;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.sojourn.model.internal.calendar.Anniversary;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.StateSpace;

/** One person's life as ordered stays and confinements: what every form of individual record becomes. */
public final class History {
    /** A day, state or region that is not known. */
    public static final int UNKNOWN = Integer.MIN_VALUE;

    /** The end day of something that has not ended. */
    public static final int NEVER = Integer.MAX_VALUE;

    /** The highest age that a person is believed to reach. */
    public static final int MAX_AGE = 130;

    /** Told of each record that cannot apply, by its place in the list of records. */
    @FunctionalInterface
    public interface Rejections {
        void reject(int record, RejectReason reason);
    }

    /** The children born to the person on one day. */
    public record Confinement(int day, int state, int region, int children) {}

    private final Anniversary birth;
    private final List<Stay> stays;
    private final List<Confinement> confinements;

    History(int birthDay, List<Stay> stays, List<Confinement> confinements) {
        birth = Anniversary.of(birthDay);
        this.stays = stays;
        this.confinements = confinements;
    }

    /** Returns why a person's own record cannot apply, if it cannot. */
    public static Optional<RejectReason> faultOf(StateSpace states, Person person) {
        if (person.entryDay() < person.birthDay()) {
            return Optional.of(RejectReason.BEFORE_BIRTH);
        }
        if (person.endDay() < person.entryDay()) {
            return Optional.of(RejectReason.BACKWARD_SPELL);
        }
        return states.isLive(person.state()) ? Optional.empty() : Optional.of(RejectReason.IMPOSSIBLE_TRANSITION);
    }

    /**
     * Returns the history of a person without {@linkplain #faultOf fault} and that person's events, in any order. An
     * event that cannot apply is rejected, and the rest of the history goes on.
     */
    public static History ofEvents(StateSpace states, Person person, List<Event> events, Rejections rejections) {
        faultOf(states, person).ifPresent(reason -> {
            throw new IllegalArgumentException("The person's record cannot apply: " + reason);
        });
        return new EventWalk(states, person, events, rejections).walk();
    }

    /** Returns the history of a person's spells, in any order. A spell that cannot apply is rejected. */
    public static History ofSpells(StateSpace states, int birthDay, List<Spell> spells, Rejections rejections) {
        return new SpellWalk(states, birthDay, spells, rejections).walk();
    }

    /** Returns the year of birth. */
    public int cohort() {
        return birth.year();
    }

    /** Tells whether the person is in the population, within the window, at an age above {@link #MAX_AGE}. */
    public boolean reachesImpossibleAge(Years window) {
        if (window.to() - cohort() <= MAX_AGE + 1) {
            return false;
        }
        int year = cohort() + MAX_AGE + 1;
        int tooOld = WindowDays.newYear(year) + birth.dayOfYear(Year.isLeap(year));
        int first = Math.max(tooOld, WindowDays.newYear(window.from()));
        int end = WindowDays.newYear(window.to());
        return stays.stream().anyMatch(stay -> stay.start() < end && stay.end() >= first);
    }

    Anniversary birthday() {
        return birth;
    }

    /** Returns the stays, in order. */
    public List<Stay> stays() {
        return Collections.unmodifiableList(stays);
    }

    /** Returns the confinements, in order. */
    public List<Confinement> confinements() {
        return Collections.unmodifiableList(confinements);
    }
}
