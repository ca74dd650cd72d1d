package org.sojourn.model.internal.published;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Missing.Hole;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;

/**
 * Tells what a total lacks: whatever one of its parts does. A part that does not exist in a year takes nothing from it.
 *
 * @param ofParts what the strata of the tables lack
 */
record SummedHoles(Timelines data, Missing ofParts, Grouping grouping) {
    private static final Warning LACKING = new Warning(
            Warning.Kind.MISSING_YEAR,
            "The tables lack the counts of a part, so that its sum is not known",
            "What rests on them is missing, and is left out of any pooling. Add the rows, with a count of 0 if there"
                    + " was none; or, if a region has merged or has a new code, say so in regions.changes.");

    private static final Warning ALL_MOVES_LEAVE = new Warning(
            Warning.Kind.MOVES_TO_NOWHERE,
            "Some moves have no to_region, so those between regions that are summed count as leaving their sum",
            "Its rates of moving are too high, and its projection loses those persons unless they also arrive as entries."
                    + " Life tables are not touched. Take flows that have to_region.");

    /** The holes that leave the cells whole. */
    private static final Set<What> HARMLESS = Set.of(What.OUTSIDE, What.STOCKS, What.EXPOSURES);

    Missing find(Warnings warnings) {
        Map<Stratum, List<Hole>> holes = new HashMap<>();
        data.strata.keySet().stream()
                .collect(Collectors.groupingBy(grouping::of))
                .forEach((sum, parts) -> holes.put(
                        sum,
                        parts.stream()
                                .flatMap(part -> ofParts.of(part).stream().filter(hole -> passesOn(hole, part, parts)))
                                .distinct()
                                .toList()));
        holes.forEach((sum, lacking) -> {
            NavigableSet<Integer> years = lacking.stream()
                    .filter(hole -> !HARMLESS.contains(hole.what()))
                    .map(Hole::year)
                    .collect(Collectors.toCollection(TreeSet::new));
            if (!years.isEmpty()) {
                warnings.add(LACKING, Holes.place(sum, "in", years));
            }
        });
        Set<@Nullable String> regions = Timelines.valuesOf(Region.COLUMN, data.strata.keySet());
        if (data.hasMovesToNowhere()
                && Timelines.valuesOf(Region.COLUMN, holes.keySet()).size() < regions.size()) {
            warnings.add(ALL_MOVES_LEAVE);
        }
        return new Missing(holes);
    }

    private boolean passesOn(Hole hole, Stratum part, List<Stratum> parts) {
        return switch (hole.what()) {
            case OUTSIDE, STOCKS -> !ofParts.isOutside(part, hole.year()) || noneExists(parts, hole.year());
            // Without regions, the only moves are those that may lead anywhere.
            case MOVE -> grouping.hasRegions() || data.hasMovesToNowhere();
            default -> true;
        };
    }

    /** A part of a few persons is never marked as outside. */
    private boolean noneExists(List<Stratum> parts, int year) {
        return parts.stream()
                .allMatch(part ->
                        ofParts.isOutside(part, year) || !data.line(part).livesWithin(year, year + 1));
    }
}
