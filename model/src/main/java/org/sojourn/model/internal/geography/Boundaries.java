package org.sojourn.model.internal.geography;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.counts.ImpossibleCounts;

/**
 * What the codes of every year mean on today's map.
 *
 * <p>A code is used in a {@link Tenure}, which its next {@link CodeChange} ends. That leads to the tenures that the new codes
 * have from that day, so the changes of one day never follow each other, and two places may swap their codes. A code that
 * has ceased, and has not been given out again, keeps its last meaning.
 */
public final class Boundaries implements Serializable {
    public static final Boundaries NONE = new Boundaries(List.of(), Set.of());

    /** Ends the tenures of today's regions. */
    private static final int NEVER = Integer.MAX_VALUE;

    private static final Pattern NAMED = Pattern.compile("(?U)(\\S*\\d\\S*?)[:,]?\\s+\\S.*");

    /** A code for as long as it stands for one territory. */
    public record Tenure(Region code, int until) implements Serializable {}

    /** A label in the data, and a year in which it stands there. */
    public record Use(String label, int year) implements Serializable {}

    private final Map<Region, NavigableMap<Integer, List<CodeChange>>> leaving = new HashMap<>();
    private final Map<Region, List<CodeChange>> arriving = new HashMap<>();
    private final List<CodeChange> changes;
    private final Set<Region> listed;

    /** The codes that are known to be in use today. */
    private final Set<Region> current;

    /** Those of them that ceased, and that only the data show to be in use. */
    private final Set<Region> revived = new HashSet<>();

    private final Set<Region> known;

    /** The years of the changes, and those after them, in which late uses end. */
    private final Set<Integer> reforms = new HashSet<>();

    private final Map<String, Region> spellings = new HashMap<>();

    /** Every row of a table asks for these. */
    private final Map<String, Region> codes = new ConcurrentHashMap<>();

    private final Map<String, String> problems = new ConcurrentHashMap<>();

    private Boundaries(List<CodeChange> changes, Set<Region> listed) {
        this.changes = changes;
        this.listed = listed;
        current = new HashSet<>(listed);
        known = new HashSet<>(listed);
        for (CodeChange change : changes) {
            known.addAll(List.of(change.from(), change.to()));
            if (change.isDated()) {
                reforms.addAll(List.of(change.year(), change.year() + 1));
            }
            if (change.saysNothing()) {
                current.add(change.from());
            } else {
                leaving.computeIfAbsent(change.from(), added -> new TreeMap<>())
                        .computeIfAbsent(change.year(), added -> new ArrayList<>())
                        .add(change);
                arriving.computeIfAbsent(change.to(), added -> new ArrayList<>())
                        .add(change);
            }
        }
        for (Region code : new TreeSet<>(known)) {
            Region other = spellings.putIfAbsent(Region.plain(code.code()), code);
            if (other != null && !listed.containsAll(List.of(code, other))) {
                throw new ImpossibleCounts("The tables under 'regions' have both '" + other + "' and '" + code + "'. "
                        + Region.WRITE_ALIKE);
            }
        }
    }

    /**
     * Returns the map of some rows of changes, and refuses rows that do not make one.
     *
     * @param listed today's regions; empty if they are not listed
     */
    public static Boundaries of(Collection<CodeChange> rows, Set<Region> listed) {
        Boundaries map = new Boundaries(CodeChange.settle(rows), Set.copyOf(listed));
        for (CodeChange change : map.changes) {
            for (Region end : map.today(change.from().code(), change.year() - 1).keySet()) {
                if (!listed.isEmpty() && !listed.contains(end)) {
                    throw new ImpossibleCounts("regions.changes leads from '" + change.from() + "' to '" + end
                            + "', which is neither in regions.levels nor changed again. Add it to one of the two.");
                }
            }
        }
        return map;
    }

    /**
     * Returns this map as some data show it. Where today's regions are not listed, a code that is used after it
     * ceased has been given to another place.
     */
    public Boundaries seeing(Collection<Use> uses) {
        Boundaries seen = new Boundaries(changes, listed);

        for (Use use : uses) {
            Region code = code(use.label());
            if (listed.isEmpty() && tenure(code, use.year()).until() <= use.year() && !isBetweenHolders(use)) {
                seen.current.add(code);
                seen.revived.add(code);
            }
        }
        return seen;
    }

    public boolean isEmpty() {
        return known.isEmpty();
    }

    public boolean hasChanges() {
        return !leaving.isEmpty();
    }

    /** Returns the code in a label: {@code 0301 Oslo} is 0301 if the map has that. */
    public Region code(String label) {
        return codes.computeIfAbsent(label, added -> {
            Region whole = new Region(label);
            return !known.contains(whole) && known.contains(lead(label)) ? lead(label) : whole;
        });
    }

    /** Returns the code that a label starts with, if a name follows it; else the label. */
    public static Region lead(String label) {
        Matcher named = NAMED.matcher(label);
        return new Region(named.matches() ? named.group(1) : label);
    }

    /** Tells whether either table has the code of a label. */
    public boolean knows(String label) {
        return known.contains(code(label));
    }

    /** Returns the rest of the sentence that refuses a label, unless it has a place on the map. */
    public Optional<String> problem(String label) {
        return knows(label)
                ? Optional.empty()
                : Optional.of(problems.computeIfAbsent(label, this::ofUnknown)).filter(text -> !text.isEmpty());
    }

    private String ofUnknown(String label) {
        Region alike = spellings.get(Region.plain(lead(label).code()));
        if (alike != null) {
            return "is written '" + alike + "' under 'regions'. " + Region.WRITE_ALIKE;
        }
        return listed.isEmpty()
                ? ""
                : "is in neither regions.levels nor regions.changes. If it is one of today's regions, add"
                        + " it to the first; if an earlier one, to the second.";
    }

    /** Returns today's regions that a label of some year stands for, each with its share. */
    public SortedMap<Region, Double> today(String label, int year) {

        SortedMap<Region, Double> shares = new TreeMap<>();
        follow(tenure(code(label), year), year, 1, new ArrayList<>(), shares);
        return shares;
    }

    /** Returns the years, in rising order, on whose 1 January a label may take another meaning. */
    public NavigableSet<Integer> turns(String label) {
        NavigableSet<Integer> turns = new TreeSet<>(leaving.containsKey(code(label)) ? reforms : Set.of());
        turns.removeIf(year -> today(label, year).equals(today(label, year - 1)));
        return turns;
    }

    /** Returns all of today's regions that a label stands for in some year. */
    public Set<Region> meanings(String label) {
        Set<Region> all = new TreeSet<>(today(label, 0).keySet());
        turns(label).forEach(year -> all.addAll(today(label, year).keySet()));
        return all;
    }

    public Tenure tenure(Region code, int year) {
        NavigableMap<Integer, List<CodeChange>> own = leaving.getOrDefault(code, Collections.emptyNavigableMap());
        Integer last = own.floorKey(year);
        Integer next = own.higherKey(year);
        if (last == null) {
            return new Tenure(code, own.isEmpty() ? NEVER : own.firstKey());
        }
        Integer given = givenAgain(code, last);
        boolean isGone = next == null && !current.contains(code);
        boolean isLate = given == null
                ? isGone
                : given > last
                        ? year == last
                        : isGone && !listed.isEmpty() && into(code).stream().noneMatch(CodeChange::keepsCode);
        return new Tenure(code, isLate ? last : Objects.requireNonNullElse(next, NEVER));
    }

    /** Tells whether a use lies between the year in which its code ceased and that in which another place got it. */
    public boolean isBetweenHolders(Use use) {
        Region code = code(use.label());
        Integer last =
                leaving.getOrDefault(code, Collections.emptyNavigableMap()).floorKey(use.year());
        Integer given = last == null ? null : givenAgain(code, last);
        return given != null && use.year() < given;
    }

    /** Tells whether a label of some year had been given to another place by a later one. */
    public boolean changesHands(Use use, int later) {
        return use.year() < later && !today(use.label(), use.year()).equals(today(use.label(), later));
    }

    /** Returns the changes that lead to a code. */
    public List<CodeChange> into(Region code) {
        return arriving.getOrDefault(code, List.of());
    }

    /** Returns the tenure that a change leads to, for a use in some year. */
    public Tenure next(CodeChange change, int year) {
        return !change.isDated() && change.keepsCode()
                ? new Tenure(change.to(), NEVER)
                : tenure(change.to(), change.isDated() ? change.year() : year);
    }

    /** Tells whether some change leads from or to the code of a label. */
    public boolean isChanged(String label) {
        Region code = code(label);
        return leaving.containsKey(code) || arriving.containsKey(code);
    }

    /** Tells whether a code is listed as one of today's regions, although it is another in all years. */
    public boolean isListedInVain(Region code) {
        return listed.contains(code) && !meanings(code.code()).contains(code);
    }

    public boolean isRevived(Region code) {
        return revived.contains(code);
    }

    /** Returns today's tenures of the codes that are changed. */
    public List<Tenure> ends() {
        return known.stream()
                .filter(code -> isChanged(code.code())
                        && today(code.code(), CodeChange.ALWAYS - 1).containsKey(code))
                .map(code -> new Tenure(code, NEVER))
                .toList();
    }

    private void follow(Tenure tenure, int year, double share, List<Tenure> path, Map<Region, Double> shares) {
        if (tenure.until == NEVER) {
            shares.merge(tenure.code, share, Double::sum);
            return;
        }
        if (path.contains(tenure)) {
            String cycle = path.stream()
                    .skip(path.indexOf(tenure))
                    .map(step -> "'" + step.code + "' to ")
                    .collect(Collectors.joining());
            throw new ImpossibleCounts(
                    "regions.changes goes round in a cycle, from " + cycle + "'" + tenure.code
                            + "'. Remove a row; or, if a code came back or two were swapped, give each row its year, and list today's in regions.levels.");
        }
        path.add(tenure);
        for (CodeChange change : Objects.requireNonNull(
                Objects.requireNonNull(leaving.get(tenure.code)).get(tenure.until))) {
            follow(next(change, year), change.isDated() ? change.year() : year, share * change.share(), path, shares);
        }
        path.remove(path.size() - 1);
    }

    /** Returns the first year, from one in which a code ceased, in which a change hands it out before it ceases again. */
    private @Nullable Integer givenAgain(Region code, int ceased) {
        int next = Objects.requireNonNullElse(
                Objects.requireNonNull(leaving.get(code)).higherKey(ceased), CodeChange.ALWAYS);
        return into(code).stream()
                .map(CodeChange::year)
                .filter(year -> year >= ceased && year < next)
                .min(Integer::compare)
                .orElse(null);
    }
}
