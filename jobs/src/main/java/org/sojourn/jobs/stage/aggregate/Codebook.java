package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;

/**
 * Translates what is numbered within each split, its strata, regions and rows, into numbers for the whole register.
 *
 * <p>Regions are those of today's map. A group is a stratum without its region: what a person keeps for
 * life. Events that stand alone may leave some of its values out.
 */
final class Codebook implements Serializable {
    private static final int MAX_STRATA = 100_000;

    /** What the strata and the regions of one split are in the whole register, and where the split lies in which file. */
    @SuppressWarnings("ArrayRecordComponent") // never handed out
    private record Numbering(
            int[] groups, int[] regions, int[] regionsOfEvents, int file, long rowsBefore, boolean isInclusive)
            implements Serializable {}

    private final RegionNumbers regions;
    private final List<Stratum> groups;
    private final boolean[] whole;
    private final List<String> files;
    private final Numbering[] bySplit;
    private final long[] regionSizes;

    Codebook(Config config, Boundaries map, List<Register.Split> splits, List<Parcel.Scanned> found) {
        List<Parcel.Scanned> scans = new ArrayList<>(found);
        scans.sort(Comparator.comparing(Parcel.Scanned::split));
        SortedSet<Stratum> strata = new TreeSet<>();
        SortedSet<String> regionNames = new TreeSet<>();
        for (Parcel.Scanned scan : scans) {
            strata.addAll(scan.strata().keySet());
            regionNames.addAll(scan.regions().keySet());
        }
        refuseIfTooManyStrata(strata.size(), config.by());
        strata.forEach(stratum -> regionNames.add(regionName(stratum)));
        if (regionNames.size() > Packed.MAX_REGIONS) {
            throw SplitStrata.tooManyValues(Region.COLUMN);
        }
        List<String> written = new ArrayList<>(regionNames);
        regions = new RegionNumbers(written, map);
        regionSizes = new long[regions.size()];
        scans.forEach(
                scan -> scan.strata()
                        .forEach(
                                (stratum, rows) -> regionSizes[
                                        regions.of(
                                                Collections.binarySearch(written, regionName(stratum)),
                                                Integer.MIN_VALUE)] += rows));
        groups = strata.stream().map(Stratum::acrossRegions).distinct().sorted().toList();
        whole = new boolean[groups.size()];
        for (int group = 0; group < whole.length; group++) {
            whole[group] = !groups.get(group).in(new Region("any")).values().contains(null);
        }
        files = splits.stream()
                .map(split -> split.input().file())
                .distinct()
                .sorted()
                .toList();
        bySplit = new Numbering[scans.size()];
        for (int k = 0; k < scans.size(); k++) {
            Set<Stratum> own = scans.get(k).strata().keySet();
            int file = Collections.binarySearch(files, splits.get(k).input().file());
            boolean goesOn = k > 0
                    && file == bySplit[k - 1].file
                    && splits.get(k)
                            .spec()
                            .key()
                            .equals(splits.get(k - 1).spec().key());
            bySplit[k] = new Numbering(
                    numbers(own.stream().map(Stratum::acrossRegions), groups),
                    numbers(own.stream().map(this::regionName), written),
                    numbers(scans.get(k).regions().keySet().stream(), written),
                    file,
                    goesOn ? row(k - 1, scans.get(k - 1).rowsSpanned()) : 0,
                    splits.get(k).spec().ends() == InputSpec.Ends.INCLUSIVE);
        }
    }

    static void refuseIfTooManyStrata(int count, List<String> by) {
        if (count > MAX_STRATA) {
            throw Refusal.data("The 'by' columns " + by + " give more than the " + MAX_STRATA
                    + " strata that a run may have. Group their values, or take a column out of 'by'.");
        }
    }

    int groupOfStratum(int split, int stratum) {
        return bySplit[split].groups[stratum];
    }

    /** Tells whether a group has a value in every column. */
    boolean isWhole(int group) {
        return whole[group];
    }

    /** Tells whether the values that one group has are those of another. */
    boolean fits(int part, int group) {
        List<@Nullable String> values = groups.get(part).values();
        return part == group
                || IntStream.range(0, values.size())
                        .allMatch(k -> values.get(k) == null
                                || Objects.equals(
                                        values.get(k),
                                        groups.get(group).values().get(k)));
    }

    boolean hasInclusiveEnds(int split) {
        return bySplit[split].isInclusive;
    }

    /** Returns the region on today's map that a stratum's code means on a day. */
    int regionOfStratum(int split, int stratum, int day) {
        return regions.of(bySplit[split].regions[stratum], day);
    }

    int regionOfEvent(int split, int region, int day) {
        return regions.of(bySplit[split].regionsOfEvents[region], day);
    }

    void refuseIfOffMap(int region) {
        regions.refuseIfOffMap(region);
    }

    String regionName(int region) {
        return regions.name(region);
    }

    /** Returns the rows of persons or spells in each region. */
    long[] regionSizes() {
        return regionSizes.clone();
    }

    Stratum stratum(int group, int region) {
        return groups.get(group).in(new Region(regions.name(region)));
    }

    String file(int split) {
        return files.get(bySplit[split].file);
    }

    int fileNumber(int split) {
        return bySplit[split].file;
    }

    /** Returns a split's row as it is numbered in its file. */
    long row(int split, long row) {
        return bySplit[split].rowsBefore + row;
    }

    /** Returns a number that orders rows by the name of their file, and then by their place in it. */
    long position(int split, long row) {
        return (long) bySplit[split].file << 40 | row(split, row);
    }

    private String regionName(Stratum stratum) {
        return Objects.toString(stratum.region(), "");
    }

    private static <T extends Comparable<T>> int[] numbers(Stream<T> values, List<T> sorted) {
        return values.mapToInt(value -> Collections.binarySearch(sorted, value)).toArray();
    }
}
