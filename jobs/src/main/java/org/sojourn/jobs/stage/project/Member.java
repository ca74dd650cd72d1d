package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.Persons;
import org.sojourn.model.markov.RateSurface;

/**
 * What the projection of one stratum needs, or a part of that: its rates and its persons.
 *
 * @param rates null if it has none
 */
record Member(Stratum stratum, @Nullable Recipe rates, Persons persons) implements Serializable {
    /** Makes the rates where they are needed. Estimated rates travel as counts, which cross a shuffle far faster. */
    @FunctionalInterface
    interface Recipe extends Supplier<RateSurface>, Serializable {}

    static Member ofRates(Stratum stratum, Recipe rates) {
        return new Member(stratum, rates, new Persons());
    }

    /** Puts the parts of a family together, and uses them up. */
    static SortedMap<Stratum, Member> assemble(Iterable<Member> parts) {
        SortedMap<Stratum, Member> members = new TreeMap<>();
        parts.forEach(part -> members.merge(part.stratum, part, Member::add));
        return members;
    }

    private Member add(Member part) {
        return new Member(stratum, rates == null ? part.rates : rates, persons.add(part.persons));
    }
}
