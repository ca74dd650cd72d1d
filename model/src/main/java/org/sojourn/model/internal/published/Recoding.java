package org.sojourn.model.internal.published;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.counts.ImpossibleCounts;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Boundaries.Tenure;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.published.Sheet.Content;
import org.sojourn.model.internal.quality.Recodings;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lexis.Years;

/** Puts the rows of published tables on today's map, as their {@link Mergers} have been found to be. */
public final class Recoding implements Serializable {
    private static final Warning INNER_MOVES = new Warning(
            Warning.Kind.INNER_MOVES,
            "Moves without to_region include those between regions that have since merged, so too many leave",
            "Take a table of moves with to_region, or estimate the years after the merger alone with 'window'.");
    private static final Warning UNSEEN = new Warning(
            Warning.Kind.UNMATCHED_CODE,
            "No table counts anyone in a part of a merged region, which is too small until the merger",
            "Add its rows; or, if nobody lived there, remove it from regions.changes.");
    private static final Warning TWICE = new Warning(
            Warning.Kind.DOUBTFUL_REGION,
            "A region may already hold the persons of its old codes, which are still added to it",
            "If these are the same persons, remove the rows of the old codes for the years that have both.");

    /** One tenure in one year of a table. */
    private record Place(Content table, Tenure tenure, int year) implements Serializable {}

    private final Boundaries map;

    /** Where a zero or a row with no value says something. */
    private final Set<Place> alive = new HashSet<>();

    /** Where rows repeat those of a later code. */
    private final Set<Place> repeated = new HashSet<>();

    /** Where a tenure is one of several in its region. */
    private final Set<Place> merged = new HashSet<>();

    private final transient List<AbsentParts.Lack> lacks = new ArrayList<>();
    private final transient List<String> remarks = new ArrayList<>();
    private final transient Warnings warnings = new Warnings();

    /**
     * Settles how some tables are recoded, and refuses a row of several years in which its code has two meanings.
     *
     * @param period the years of a cell
     * @param window the years that are used, if not all
     */
    public Recoding(PartSums written, Boundaries map, int period, @Nullable Years window) {
        this.map = map;
        Mergers mergers = new Mergers(written, map, period);
        Map<Place, Set<Tenure>> members = new LinkedHashMap<>();
        List<Tenure> ends = map.ends();
        for (Content table : mergers.tables()) {
            for (int year : mergers.years(table)) {
                ends.forEach(today -> members.put(new Place(table, today, year), mergers.of(table, today, year)));
            }
        }
        members.forEach((today, parts) -> settle(mergers, today, parts, window == null || window.contains(today.year)));
        AbsentParts absent = new AbsentParts(
                mergers, written, key -> alive.contains(new Place(key.table(), mergers.tenure(key), key.used())));
        members.forEach((today, parts) -> {
            if (parts.size() > 1) {
                lacks.addAll(absent.in(today.table, today.tenure.code(), parts, today.year));
            }
        });
        written.sums.forEach((key, sum) -> {
            Span years = key.year().width() == Span.UNSTATED ? mergers.span(key.table(), key.used()) : key.year();
            if (sum > 0
                    && years.width() > 1
                    && (window == null || (years.end() > window.from() && years.from() < window.to()))) {
                refuseIfCut(String.valueOf(key.stratum().region()), years);
            }
        });
        for (Boundaries.Use use : written.blindMoves) {
            if (merged.contains(place(Content.FLOWS, use.label(), use.year()))
                    && (window == null || window.contains(use.year()))) {
                map.today(use.label(), use.year())
                        .keySet()
                        .forEach(today -> warnings.add(INNER_MOVES, "region " + today));
            }
        }
        Recodings recodings = new Recodings(map, written.uses);
        recodings.describe().ifPresent(remarks::add);
        recodings.warn(warnings);
        SortedSet<String> twice = new TreeSet<>();
        repeated.stream()
                .filter(place -> mergers.own(place.table, place.tenure, place.year) > 0)
                .forEach(place -> twice.add(place.tenure.code().code()));
        if (!twice.isEmpty()) {
            remarks.add("skipped in years in which a later code already holds them: " + Recodings.some(twice));
        }
    }

    public Boundaries map() {
        return map;
    }

    /** Returns what the parts of merged regions lack. */
    public List<AbsentParts.Lack> lacks() {
        return lacks;
    }

    /** Returns lines that say what is recoded. */
    public List<String> remarks() {
        return remarks;
    }

    public Warnings warnings() {
        return warnings;
    }

    /** Tells whether a row is of only a part of one of today's regions. */
    public boolean isMerged(PartSums.Row row) {
        return merged.contains(
                place(row.table(), String.valueOf(row.count().stratum().region()), row.used()));
    }

    /**
     * Returns what a row is on today's map. That is nothing if it is a move within one region, if it repeats others, or if it
     * only says that a code did not exist.
     */
    public List<Count> apply(PartSums.Row row) {
        Count count = row.count();
        Region to = count.toRegion();
        if (to != null && isIdle(row, to)) {
            return List.of();
        }
        List<Count> rows = new ArrayList<>(1);
        shares(row).forEach((origin, share) -> {
            if (to == null) {
                rows.add(count.between(origin, null, share));
                return;
            }
            for (Map.Entry<Region, Double> end :
                    map.today(to.code(), row.used()).entrySet()) {
                if (!end.getKey().equals(origin)) {
                    rows.add(count.between(origin, end.getKey(), share * end.getValue()));
                }
            }
        });
        return rows;
    }

    /** Returns today's regions that a row's own is shared among; none if the row says nothing new. */
    public Map<Region, Double> shares(PartSums.Row row) {
        Region own = Objects.requireNonNull(row.count().stratum().region());
        return isIdle(row, own) ? Map.of() : map.today(own.code(), row.used());
    }

    private boolean isIdle(PartSums.Row row, Region label) {
        if (!map.isChanged(label.code())) {
            return false;
        }
        Place place = place(row.table(), label.code(), row.used());
        return repeated.contains(place) || !(row.count().amount() > 0 || alive.contains(place));
    }

    private Place place(Content table, String label, int year) {
        return new Place(table, map.tenure(map.code(label), year), year);
    }

    private void settle(Mergers mergers, Place today, Set<Tenure> members, boolean isUsed) {
        Content table = today.table;
        int year = today.year;

        for (Tenure part : members) {
            alive.add(new Place(table, part, year));
            if (members.size() > 1) {
                merged.add(new Place(table, part, year));
            }
            if (isUsed && !mergers.isSeen(part) && mergers.size(table, today.tenure, year) > 0) {
                warnings.add(UNSEEN, part.code() + " of " + today.tenure.code());
            }
        }
        List<Tenure> family = new ArrayList<>(List.of(today.tenure));
        mergers.ancestors(today.tenure, year).forEach(family::add);
        for (Tenure tenure : family) {
            if (mergers.repeats(table, tenure, year)) {
                mergers.ancestors(tenure, year).forEach(earlier -> repeated.add(new Place(table, earlier, year)));
            } else if (isUsed && mergers.mayRepeat(table, tenure, year)) {
                warnings.add(TWICE, tenure.code() + " in " + year);
            }
            if (Mergers.isPopulation(table) && mergers.own(table, tenure, year) > 0) {
                alive.add(new Place(table, tenure, year));
            }
        }
    }

    private void refuseIfCut(String label, Span years) {
        Integer turn = map.turns(label).higher(years.from());
        if (turn != null && turn < years.end()) {
            throw new ImpossibleCounts("A row of the region '" + label + "' spans the years " + years
                    + ", but regions.changes gives that code another territory from " + turn
                    + ". Take a table by single years; or, if the row is on one map, move the change to its first year"
                    + " or to the year after its last.");
        }
    }
}
