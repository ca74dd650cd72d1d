package org.sojourn.model.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.history.CountKey.Measure;
import org.sojourn.model.internal.calendar.Anniversary;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.StateSpace;

/**
 * Adds up the histories of one birth cohort into stocks, flows, exposures and births by region and Lexis triangle.
 *
 * <p>The cost of a history follows its number of events, not its length. Everything is counted in whole persons and
 * days, so the result is exact, whatever the order of the histories and however they are shared among tallies.
 */
public final class Tally {
    private final StateSpace states;
    private final Years years;
    private final WindowDays window;
    private final int cohort;
    private final boolean byDuration;
    private @Nullable Region[] regions = new Region[1];

    /** Starts an empty tally, which with {@code byDuration} also counts by entry age and duration in the state. */
    public Tally(StateSpace states, Years window, int cohort, boolean byDuration) {
        if (states.size() > CountKey.MAX_STATES || window.length() >= CountKey.MAX_YEARS) {
            throw new IllegalArgumentException("A tally takes at most " + CountKey.MAX_STATES + " states and "
                    + (CountKey.MAX_YEARS - 1) + " years");
        }
        this.states = states;
        years = window;
        this.window = new WindowDays(window);
        this.cohort = cohort;
        this.byDuration = byDuration;
    }

    public void add(History history) {
        if (history.cohort() != cohort) {
            throw new IllegalArgumentException("This tally is of the cohort " + cohort + ", not " + history.cohort());
        }
        Anniversary birthday = history.birthday();
        int previousEnd = History.UNKNOWN;
        for (Stay stay : history.stays()) {
            // An entry on the window's first day is opening stock, unless the person is already in that stock.
            boolean opensWindow =
                    stay.opening() == FlowKind.ENTRY && stay.start() == window.start() && previousEnd != window.start();
            int start = opensWindow ? stay.start() - 1 : stay.start();
            previousEnd = stay.end();
            if (start < window.end() && stay.end() >= window.start()) {
                add(stay, start, birthday);
            }
        }
        for (History.Confinement birth : history.confinements()) {
            region(birth.region()).count(Measure.CONFINEMENTS, birth.day(), birthday, birth.state(), birth.children());
        }
    }

    /** Returns the tables of each region that has any. */
    public List<CohortTables> tables() {
        List<CohortTables> tables = new ArrayList<>();
        for (int number = 0; number < regions.length; number++) {
            long[] pairs = regions[number] == null ? new long[0] : regions[number].toPairs();
            if (pairs.length > 0) {
                tables.add(new CohortTables(years, cohort, number, pairs));
            }
        }
        return tables;
    }

    private void add(Stay stay, int start, Anniversary birthday) {
        Region region = region(stay.region());
        region.lived(stay.state()).add(start, stay.end(), birthday);
        switch (stay.opening()) {
            case BIRTH, ENTRY ->
                region.count(Measure.FLOW, start, birthday, stay.state(), CountKey.details(stay.opening(), 0, 0));
            case MOVE -> region.count(Measure.ARRIVALS, start, birthday, stay.state(), 0);
            default -> {}
        }
        int toState = stay.closing() == FlowKind.TRANSITION ? stay.next() : 0;
        int toRegion = stay.closing() == FlowKind.MOVE ? stay.next() : 0;
        long closing = CountKey.details(stay.closing(), toState, toRegion);
        region.count(Measure.FLOW, stay.end(), birthday, stay.state(), closing);
        if (byDuration && stay.since() != History.UNKNOWN) {
            addByDuration(region, stay, birthday);
        }
    }

    /** Duration rises on the anniversary of entering the state just as age does on the birthday. */
    private void addByDuration(Region region, Stay stay, Anniversary birthday) {
        Anniversary entered = Anniversary.of(stay.since());
        int entryAge = birthday.completedOn(stay.since());
        region.sinceEntry
                .computeIfAbsent(new Entrants(stay.state(), entered.year(), entryAge), key -> new Triangles(window))
                .add(stay.start(), stay.end(), entered);
        if (stay.closing() == FlowKind.TRANSITION && window.contains(stay.end())) {
            int detail = CountKey.durationDetail(entryAge, entered.completedOn(stay.end()));
            long key = CountKey.of(Measure.DURATION_FLOW, window.yearOf(stay.end()), false, stay.state());
            region.events.addWhole(key | CountKey.details(FlowKind.TRANSITION, stay.next(), detail), 1);
        }
    }

    private Region region(int number) {
        if (number >= regions.length) {
            regions = Arrays.copyOf(regions, 2 * number);
        }
        Region region = regions[number];
        if (region == null) {
            region = new Region();
            regions[number] = region;
        }
        return region;
    }

    /** Those who entered a state in one year and at one age. */
    private record Entrants(int state, int year, int age) {}

    private final class Region {
        final @Nullable Triangles[] byState = new Triangles[states.liveCount()];
        final Map<Entrants, Triangles> sinceEntry = new HashMap<>();
        final KeyedSums events = new KeyedSums(16);

        Triangles lived(int state) {
            Triangles triangles = byState[state];
            if (triangles == null) {
                triangles = new Triangles(window);
                byState[state] = triangles;
            }
            return triangles;
        }

        void count(Measure measure, int day, Anniversary birthday, int state, long details) {
            if (window.contains(day)) {
                int year = window.yearOf(day);
                events.addWhole(CountKey.of(measure, year, window.isAfter(birthday, year, day), state) | details, 1);
            }
        }

        long[] toPairs() {
            long[] flows = events.toPairs();
            KeyedSums time = new KeyedSums(window.years());
            for (int k = 0; k < byState.length; k++) {
                int state = k;
                if (byState[state] != null) {
                    lived(state).forEachYear((year, persons, before, after) -> {
                        time.addWhole(CountKey.of(Measure.STOCK, year, false, state), persons);
                        time.addWhole(CountKey.of(Measure.EXPOSURE, year, false, state), before);
                        time.addWhole(CountKey.of(Measure.EXPOSURE, year, true, state), after);
                    });
                }
            }
            sinceEntry.forEach((entrants, triangles) -> triangles.forEachYear((year, persons, before, after) -> {
                long key = CountKey.of(Measure.DURATION_EXPOSURE, year, false, entrants.state());
                int completed = years.from() + year - entrants.year();
                time.addWhole(key | CountKey.durationDetail(entrants.age(), completed - 1), before);
                time.addWhole(key | CountKey.durationDetail(entrants.age(), completed), after);
            }));
            long[] lived = time.toPairs();
            long[] pairs = Arrays.copyOf(flows, flows.length + lived.length);
            System.arraycopy(lived, 0, pairs, flows.length, lived.length);
            return pairs;
        }
    }
}
