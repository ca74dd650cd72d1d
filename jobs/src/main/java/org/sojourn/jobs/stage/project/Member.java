package org.sojourn.jobs.stage.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.Persons;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Headcount;

/**
 * One stratum of a family, with its parts put together.
 *
 * @param observed by projected year and state, the stocks that the input has
 */
record Member(
        Stratum stratum,
        @Nullable Schedule rates,
        List<Headcount> base,
        List<Arrival> arrivals,
        Map<Integer, double[]> observed) {

    static SortedMap<Stratum, Member> of(Iterable<Part> family, Setting setting) {
        SortedMap<Stratum, List<Part>> parts = new TreeMap<>();
        family.forEach(part -> parts.computeIfAbsent(part.stratum(), added -> new ArrayList<>())
                .add(part));
        SortedMap<Stratum, Member> members = new TreeMap<>();
        parts.forEach((stratum, own) -> members.put(stratum, of(stratum, own, setting)));
        return members;
    }

    static Member of(Stratum stratum, List<Part> parts, Setting setting) {
        Persons persons = new Persons();
        Schedule rates = null;
        for (Part part : parts) {
            if (part.rates() != null) {
                rates = part.rates().recipe().get();
            } else if (part.persons() != null) {
                persons.add(part.persons());
            }
        }
        List<Integer> years = setting.projection().years();
        Years projected = new Years(setting.projection().baseYear(), years.get(years.size() - 1) + 1);
        return new Member(
                stratum,
                rates,
                persons.base(),
                persons.arrivals(setting.coveredYears(), projected),
                persons.observed(setting.space().states().liveCount()));
    }

    boolean isFertile() {
        return rates != null
                && rates.intervals().stream()
                        .flatMap(ages -> ages.rates().stream())
                        .anyMatch(state -> state.childRate() > 0);
    }
}
