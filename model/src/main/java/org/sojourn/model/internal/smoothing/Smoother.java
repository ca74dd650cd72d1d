package org.sojourn.model.internal.smoothing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.smoothing.Parts.Share;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.SharedError;
import org.sojourn.model.markov.StateRates;

/**
 * Smooths the schedules of like persons in all regions, in one period or cohort. It takes three steps, of which only the
 * second sees all regions, and that without their cells: {@link #evidence}, {@link #fit} and {@link #smooth}.
 */
public final class Smoother {
    /** A schedule, and its shared errors in the form that is stored. */
    public record Made(Schedule schedule, List<ErrorCurve> errors) {}

    /** What one region says of each occurrence. */
    public record Witness(@Nullable Region region, List<Evidence> evidence) implements Serializable {}

    /** The offsets of one schedule, for each of its witnesses and each occurrence. */
    public record Fit(List<List<Offsets>> offsets) implements Serializable {
        public static final Fit NONE = new Fit(List.of());
    }

    private static final List<Share> WHOLE = List.of(new Share(0, 1, 0));

    private final RegionalSpace space;
    private final double[] bounds;
    private final double[] ages;
    private final AgeCounts all;
    private final List<Standard> standards = new ArrayList<>();

    /** Prepares the standards from the sum over the regions; the arguments are those of {@link Pooling#schedules}. */
    public Smoother(Pooling pooling, double[] bounds, Experience allRegions) {
        space = pooling.space();
        this.bounds = bounds.clone();
        ages = IntStream.range(1, bounds.length)
                .mapToDouble(x -> Spline.ageOf(bounds[x - 1], bounds[x]))
                .toArray();
        all = AgeCounts.together(allRegions, bounds, space);
        for (Occurrence seen : all.occurrences()) {
            boolean isDeath = seen.isTransition() && !space.base().isLive(seen.target());
            Standard.of(seen, all, ages, isDeath, state -> pooling.isPossible(state, seen.target()))
                    .ifPresent(standards::add);
        }
    }

    /** Returns what the counts of a schedule say: those of its region, or of each that is a state. */
    public List<Witness> evidence(@Nullable Region region, Experience own) {
        List<Witness> witnesses = new ArrayList<>();
        for (AgeCounts counts : AgeCounts.byRegion(own, bounds, space)) {
            witnesses.add(new Witness(
                    space.regionsAreStates() ? new Region(space.regions().get(witnesses.size())) : region,
                    standards.stream()
                            .map(standard -> new Evidence(standard, counts))
                            .toList()));
        }
        return witnesses;
    }

    /** Returns the fit of each schedule, given the witnesses of each. A region that is not on the map leans on all together. */
    public static List<Fit> fit(List<List<Witness>> schedules, Levels levels) {
        List<Witness> regions = schedules.stream().flatMap(List::stream).toList();
        List<String> downwards = new ArrayList<>(levels.chain());
        Collections.reverse(downwards);
        List<List<Region>> holders = regions.stream()
                .map(Witness::region)
                .map(region -> downwards.stream()
                        .filter(level -> region != null && levels.places().containsKey(region))
                        .map(level -> levels.at(level, region))
                        .toList())
                .toList();
        List<List<Offsets>> byOccurrence = IntStream.range(
                        0, regions.get(0).evidence.size())
                .mapToObj(k -> RegionTree.fit(
                        regions.stream().map(region -> region.evidence.get(k)).toList(), holders))
                .toList();
        Iterator<List<Offsets>> byRegion = IntStream.range(0, regions.size())
                .mapToObj(region -> byOccurrence.stream()
                        .map(offsets -> offsets.get(region))
                        .toList())
                .iterator();
        return schedules.stream()
                .map(own -> new Fit(
                        Stream.generate(byRegion::next).limit(own.size()).toList()))
                .toList();
    }

    public Made smooth(Experience own, Fit fit) {
        List<List<StateRates>> byAge = Stream.<List<StateRates>>generate(ArrayList::new)
                .limit(ages.length)
                .toList();
        List<ErrorCurve> errors = new ArrayList<>();
        List<AgeCounts> regions = AgeCounts.byRegion(own, bounds, space);
        for (int place = 0; place < regions.size(); place++) {
            AgeCounts counts = regions.get(place);
            StateRates.Builder[][] cells = new StateRates.Builder[ages.length][counts.states()];
            for (int x = 0; x < ages.length; x++) {
                for (int state = 0; state < counts.states(); state++) {
                    double exposure = counts.exposure(state, x);
                    cells[x][state] = exposure > 0 ? StateRates.builder().exposure(exposure) : StateRates.builder();
                }
            }
            for (int k = 0; k < standards.size(); k++) {
                int firstFactor =
                        errors.isEmpty() ? 0 : errors.get(errors.size() - 1).endFactor();
                errors.add(addRates(
                        standards.get(k), counts, fit.offsets.get(place).get(k), place, firstFactor, cells));
            }
            for (int x = 0; x < ages.length; x++) {
                Arrays.stream(cells[x]).map(StateRates.Builder::build).forEach(byAge.get(x)::add);
            }
        }
        List<AgeInterval> intervals = IntStream.range(0, ages.length)
                .mapToObj(x -> new AgeInterval(bounds[x], bounds[x + 1], byAge.get(x)))
                .toList();
        return new Made(new Schedule(space.states(), intervals), errors);
    }

    /** Adds the rates of one occurrence to the cells of one region, and returns their errors. */
    private ErrorCurve addRates(
            Standard standard,
            AgeCounts counts,
            Offsets offsets,
            int place,
            int firstFactor,
            StateRates.Builder[][] cells) {
        RegionRates rates = new RegionRates(standard, counts, offsets);
        Occurrence whole = standard.occurrence.isTransition()
                ? Occurrence.transition(inModel(standard.occurrence.target(), place))
                : standard.occurrence;
        int[] origins = Arrays.stream(standard.origins)
                .map(state -> inModel(state, place))
                .toArray();
        ErrorCurve errors = new ErrorCurve(whole, firstFactor, origins, standard.spline.knots, rates.root);
        List<List<Share>> shares = whole.kind() == FlowKind.MOVE
                ? Parts.ofMoves(counts, all, place, ages.length)
                : Collections.nCopies(ages.length, whole.children() > 0 ? Parts.ofConfinements(all) : WHOLE);
        for (int k = 0; k < origins.length; k++) {
            for (int x = 0; x < ages.length; x++) {
                double rate = rates.rate(k, standard.source(x));
                if (rate > 0) {
                    SharedError shared = errors.at(k, ages[x]);
                    double relativeVariance = shared.variance() + rates.ownVariance(k, standard.source(x));
                    for (Share part : shares.get(x)) {
                        double value = rate * part.share();
                        double variance = value * value * (relativeVariance + part.relativeVariance());
                        Occurrence what = partOf(whole, part.number(), standard.origins[k]);
                        cells[x][standard.origins[k]].add(
                                new Rate(what, value, variance, Rate.Origin.SMOOTHED, shared));
                    }
                }
            }
        }
        return errors;
    }

    private Occurrence partOf(Occurrence whole, int part, int state) {
        if (whole.children() > 0) {
            return Occurrence.confinement(part);
        }
        return whole.kind() == FlowKind.MOVE && part >= 0 ? Occurrence.transition(inModel(state, part)) : whole;
    }

    private int inModel(int ownState, int place) {
        return space.stateOf(
                ownState, space.regionsAreStates() ? space.regions().get(place) : null);
    }
}
