package org.sojourn.model.internal.quality;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Region;

/** What a map makes of the codes that some data use, for the summary, and where that is in doubt. */
public record Recodings(Boundaries map, Collection<Boundaries.Use> uses) {
    private static final int MAX_NAMED = 6;

    private static final Warning BETWEEN = new Warning(
            Warning.Kind.DOUBTFUL_REGION,
            "A code is used after one place gave it up, and before another got it",
            "Check the years in regions.changes.");
    private static final Warning FROM_BIRTH = new Warning(
            Warning.Kind.DOUBTFUL_REGION,
            "Persons without an entry_date have a code that took another meaning before the window, and it is read as at their birth",
            "If it is where they lived at a later date, give that date as their entry_date; or, if no record has an earlier code, remove the changes before that date.");
    private static final Warning REVIVED = new Warning(
            Warning.Kind.DOUBTFUL_REGION,
            "A code is still used after it ceased, so from its change on it is a region of its own",
            "If it is the same place, remove the year from its row of regions.changes; if another, list today's regions in regions.levels.");

    private static final Warning EMPTIED = new Warning(
            Warning.Kind.DOUBTFUL_REGION,
            "A code in regions.levels is led to another region in all years, so nobody is counted under it",
            "If it was given out again, give the rows of regions.changes their years; else remove it from regions.levels.");

    /** Returns "2 codes are put on today's map: 0101 is 3001, 0104 is 3002", if there are any. */
    public Optional<String> describe() {
        SortedSet<String> recoded = new TreeSet<>();
        SortedSet<Region> codes = new TreeSet<>();
        SortedSet<String> late = new TreeSet<>();
        for (Boundaries.Use use : uses) {
            Region code = map.code(use.label());
            Set<Region> today = map.today(use.label(), use.year()).keySet();
            if (!today.equals(Set.of(code))) {
                codes.add(code);
                recoded.add(code
                        + (today.size() > 1 ? " is shared among " : " is ")
                        + today.stream().map(Region::code).collect(Collectors.joining(" and ")));
            }
            if (map.tenure(code, use.year()).until() <= use.year()) {
                late.add(code.code());
            }
        }
        return codes.isEmpty()
                ? Optional.empty()
                : Optional.of(codes.size() + (codes.size() == 1 ? " code is" : " codes are") + " put on today's map: "
                        + some(recoded)
                        + (late.isEmpty() ? "" : "; followed although used after the change: " + some(late)));
    }

    public void warn(Warnings warnings) {
        for (Boundaries.Use use : uses) {
            if (map.isBetweenHolders(use)) {
                warnings.add(
                        BETWEEN,
                        use.label() + " in " + use.year() + " is read as "
                                + map.today(use.label(), use.year())
                                        .keySet()
                                        .iterator()
                                        .next());
            } else if (map.isRevived(map.code(use.label()))) {
                warnings.add(REVIVED, use.label());
            } else if (map.isListedInVain(map.code(use.label()))) {
                warnings.add(EMPTIED, use.label());
            }
        }
    }

    /** Takes the uses to be dated by births alone, and warns of those that meant another place when a window starts. */
    public void warnOfBirthDates(int firstYear, Warnings warnings) {
        uses.stream()
                .filter(use -> map.changesHands(use, firstYear))
                .forEach(use -> warnings.add(FROM_BIRTH, use.label()));
    }

    /** Returns the first of some texts, and how many more there are. */
    public static String some(SortedSet<String> all) {
        return all.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                + (all.size() > MAX_NAMED ? ", and " + (all.size() - MAX_NAMED) + " more" : "");
    }
}
