package org.sojourn.jobs.report;

import static org.sojourn.jobs.table.AggregateTables.STOCKS;
import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.REGIONAL_STATES;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.table.EstimateTables.CellRate;
import org.sojourn.jobs.table.EstimateTables.RegionalState;
import org.sojourn.jobs.table.Row;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.StateSpace;

/**
 * Which strata and states come first when not all fit: the largest, by their stocks or else their exposure. The sexes
 * of a place are ranked together, since a pyramid needs both. With given rates nothing has a size, and names decide.
 */
final class Ranking {
    static final int MAX_STATES = 16;

    private record Place(@Nullable String state, @Nullable Region region) {}

    private final Set<Stratum> strata = new HashSet<>();
    private final Map<Stratum, Double> sizes = new HashMap<>();
    private final Map<String, Double> stateSizes = new HashMap<>();
    private final Map<String, Place> regional = new HashMap<>();
    private final Set<String> hiddenStates = new HashSet<>();
    private List<?> lastWeighed = List.of();

    Ranking(StageRun run) {
        if (run.has(REGIONAL_STATES)) {
            for (RegionalState row : run.collect(REGIONAL_STATES)) {
                regional.put(row.state(), new Place(row.ownState(), new Region(row.stateRegion())));
            }
        }
        if (run.has(STOCKS)) {
            weighStocks(run);
        } else if (run.has(INTENSITIES)) {
            run.stored(INTENSITIES).read(Selection.ALL).forEach(this::weighExposure);
        }
        StateSpace states = run.config().states().space();
        hideSmallest(states.names().subList(0, states.liveCount()));
        hideSmallest(List.copyOf(regional.keySet()));
    }

    Comparator<Stratum> order() {
        return Comparator.<Stratum>comparingDouble(stratum -> -sizes.getOrDefault(bothSexes(stratum), 0.0))
                .thenComparing(Ranking::bothSexes)
                .thenComparing(Comparator.naturalOrder());
    }

    /** Returns the strata, the largest first. */
    List<Stratum> strata() {
        return strata.stream().sorted(order()).toList();
    }

    /** Tells whether the charts by age have a state. They have all but the smallest live states of a large space. */
    boolean shows(String state) {
        return !hiddenStates.contains(state);
    }

    boolean regionsAreStates() {
        return !regional.isEmpty();
    }

    int hiddenStates() {
        return hiddenStates.size();
    }

    private void weighStocks(StageRun run) {
        Map<Stratum, Map<String, Double>> counts = new HashMap<>();
        run.stored(STOCKS)
                .read(Selection.ALL)
                .forEach(row -> counts.computeIfAbsent(row.stratum(), stratum -> new HashMap<>())
                        .merge(row.text("state"), row.number("count"), Double::sum));
        Map<Place, Double> places = new HashMap<>();
        counts.forEach((stratum, states) -> states.forEach((state, count) -> {
            add(stratum, count);
            stateSizes.merge(state, count, Double::sum);
            if (regionsAreStates()) {
                add(stratum.acrossRegions(), count);
                places.merge(new Place(state, stratum.region()), count, Double::sum);
                places.merge(new Place(null, stratum.region()), count, Double::sum);
            }
        }));
        regional.forEach((state, place) -> stateSizes.put(state, places.getOrDefault(place, 0.0)));
    }

    /** The rows of one cell and origin follow each other and repeat its exposure, which counts once. */
    private void weighExposure(Row row) {
        CellRate rate = INTENSITIES.read(row);
        List<?> origin = List.of(row.stratum(), rate.cell(), rate.fromState());
        if (!origin.equals(lastWeighed)) {
            double exposure = rate.exposure() > 0 ? rate.exposure() : 0;
            add(row.stratum(), exposure);
            stateSizes.merge(rate.fromState(), exposure, Double::sum);
            lastWeighed = origin;
        }
    }

    private void add(Stratum stratum, double size) {
        strata.add(stratum);
        sizes.merge(bothSexes(stratum), size, Double::sum);
    }

    private void hideSmallest(List<String> states) {
        states.stream()
                .sorted(Comparator.<String>comparingDouble(state -> -stateSizes.getOrDefault(state, 0.0))
                        .thenComparing(Comparator.naturalOrder()))
                .skip(MAX_STATES)
                .forEach(hiddenStates::add);
    }

    private static Stratum bothSexes(Stratum stratum) {
        return stratum.ofSex(null);
    }
}
