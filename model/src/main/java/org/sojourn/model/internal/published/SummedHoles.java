package org.sojourn.model.internal.published;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    private static final Warning HALF_COUNTED = new Warning(
            Warning.Kind.CHANGED_TERRITORY,
            "A part joins or leaves the stocks, and the other parts do not make up for it",
            "Its persons are at risk for half of those years and have no events, so the rates are too low. Add its rows,"
                    + " list its merger in regions.changes, or set 'window' to the years that all the parts have.");

    private static final Warning ALL_MOVES_LEAVE = new Warning(
            Warning.Kind.MOVES_TO_NOWHERE,
            "Some moves have no to_region, so those between regions that are summed count as leaving their sum",
            "Its rates of moving are too high, and its projection loses those persons unless they also arrive as"
                    + " entries. Take flows that have to_region.");

    /** The holes that leave the cells whole. */
    private static final Set<What> HARMLESS = Set.of(What.OUTSIDE, What.STOCKS, What.EXPOSURES);

    /** A part below this share of the stocks changes a rate by less than half of it. */
    private static final double SMALL_PART = 0.01;

    Missing find(Warnings warnings) {
        Map<Stratum, List<Hole>> holes = new HashMap<>();
        data.strata.keySet().stream()
                .collect(Collectors.groupingBy(grouping::of))
                .forEach((sum, parts) -> {
                    List<Hole> lacking = parts.stream()
                            .flatMap(part -> ofParts.of(part).stream().filter(hole -> passesOn(hole, part, parts)))
                            .distinct()
                            .toList();
                    holes.put(sum, lacking);
                    Stream<Hole> harmful = lacking.stream().filter(hole -> !HARMLESS.contains(hole.what()));
                    warn(LACKING, sum, harmful.map(Hole::year), warnings);
                    warn(HALF_COUNTED, sum, data.stockYears.stream().filter(date -> jumps(parts, date)), warnings);
                });
        if (data.hasMovesToNowhere() && regionsOf(holes.keySet()) < regionsOf(data.strata.keySet())) {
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

    /**
     * Tells whether the sum's stocks change, from one date to the next, by most of the persons of the parts that end or
     * begin between them. After a merger or a split within the sum they do not.
     */
    private boolean jumps(List<Stratum> parts, int date) {
        Integer next = data.stockYears.higher(date);
        if (data.atRisk != Sheet.Content.STOCKS || next == null || noneExists(parts, date)) {
            return false;
        }
        double persons = 0;
        double change = 0;
        double jump = 0;
        for (Stratum part : parts) {
            Timeline line = data.line(part);
            double own = line.closing(next) - line.opening(date);
            persons += line.opening(date);
            change += own;
            jump += ofParts.isOutside(part, date) ? own : 0;
        }
        return Math.abs(jump) > SMALL_PART * persons && change / jump > 0.5;
    }

    private static void warn(Warning warning, Stratum sum, Stream<Integer> years, Warnings warnings) {
        NavigableSet<Integer> listed = years.collect(Collectors.toCollection(TreeSet::new));
        if (!listed.isEmpty()) {
            warnings.add(warning, Holes.place(sum, "in", listed));
        }
    }

    private static int regionsOf(Set<Stratum> strata) {
        return Timelines.valuesOf(Region.COLUMN, strata).size();
    }
}
