package org.sojourn.model.internal.tables;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;

/** Which of the ages asked for some schedules have rates at. */
public final class CoveredAges implements Serializable {
    private final BitSet missing = new BitSet();
    private final int endAge;
    private final int asked;
    private int openAge;

    /** Starts with every age missing. */
    public CoveredAges(List<Integer> entryAges, int durations) {
        entryAges.forEach(age -> missing.set(age, age + durations));
        endAge = missing.length();
        asked = missing.cardinality();
        openAge = endAge;
    }

    public CoveredAges add(Schedule schedule) {
        int from = (int) Math.ceil(schedule.firstAge());
        missing.clear(from, Math.max(from, (int) Math.min(endAge, schedule.endAge())));
        AgeInterval last = schedule.intervals().get(schedule.intervals().size() - 1);
        if (last.isOpen()) {
            openAge = Math.min(openAge, (int) last.from());
        }
        return this;
    }

    public void add(CoveredAges other) {
        missing.and(other.missing);
        openAge = Math.min(openAge, other.openAge);
    }

    public boolean isComplete() {
        return missing.isEmpty();
    }

    /** Tells whether none of the ages is covered. */
    public boolean isEmpty() {
        return missing.cardinality() == asked;
    }

    /** Returns "ages 15 to 19, 44". */
    public String describeMissing() {
        StringJoiner spans = new StringJoiner(", ", missing.cardinality() == 1 ? "age " : "ages ", "");
        for (int from = missing.nextSetBit(0); from >= 0; from = missing.nextSetBit(missing.nextClearBit(from))) {
            int last = missing.nextClearBit(from) - 1;
            spans.add(last == from ? "" + from : from + " to " + last);
        }
        return spans.toString();
    }

    /** Tells whether an open age group stands for more than one of the ages. */
    public boolean stretchesOpenAge() {
        return openAge < endAge - 1;
    }

    public String describeOpenAge() {
        return "the rates of the open age group " + openAge + "+ stand for every age from there to " + (endAge - 1);
    }
}
