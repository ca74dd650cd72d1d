package org.sojourn.jobs.report;

import static org.sojourn.jobs.table.AggregateTables.STOCKS;
import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.REGIONAL_STATES;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.Row;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;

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

    Ranking(StageRun run) throws IOException {
        Config config = run.config();
        if (run.has(REGIONAL_STATES)) {
            run.stored(REGIONAL_STATES)
                    .forEach(row -> regional.put(
                            row.text("state"),
                            new Place(row.optionalText("own_state"), Region.of(row.optionalText("state_region")))));
        }
        if (run.has(STOCKS)) {
            weighStocks(run);
        } else if (run.has(INTENSITIES)) {
            run.stored(INTENSITIES).forEach(weighExposure());
        }
        hideSmallest(config.states()
                .space()
                .names()
                .subList(0, config.states().space().liveCount()));
        hideSmallest(List.copyOf(regional.keySet()));
    }

    Comparator<Stratum> order() {
        return Comparator.<Stratum>comparingDouble(stratum -> -sizes.getOrDefault(bothSexes(stratum), 0.0))
                .thenComparing(this::bothSexes)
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

    private void weighStocks(StageRun run) throws IOException {
        Map<Stratum, Map<String, double[]>> counts = new HashMap<>();
        run.stored(STOCKS)
                .forEach(row -> counts.computeIfAbsent(row.stratum(), stratum -> new HashMap<>())
                                .computeIfAbsent(row.text("state"), state -> new double[1])[0] +=
                        row.number("count"));
        Map<Place, Double> places = new HashMap<>();
        counts.forEach((stratum, states) -> states.forEach((state, count) -> {
            add(stratum, count[0]);
            stateSizes.merge(state, count[0], Double::sum);
            if (regionsAreStates()) {
                add(stratum.acrossRegions(), count[0]);
                places.merge(new Place(state, stratum.region()), count[0], Double::sum);
                places.merge(new Place(null, stratum.region()), count[0], Double::sum);
            }
        }));
        regional.forEach((state, place) -> stateSizes.put(state, places.getOrDefault(place, 0.0)));
    }

    /** The rows of one cell and origin follow each other and repeat its exposure, which counts once. */
    private Consumer<Row> weighExposure() {
        return new Consumer<>() {
            private List<?> last = List.of();

            @Override
            public void accept(Row row) {
                String state = row.text("from_state");
                List<?> origin = Arrays.asList(
                        row.stratum(),
                        row.optionalInteger("year"),
                        row.optionalInteger("cohort"),
                        row.optionalInteger("age"),
                        state);
                if (!origin.equals(last)) {
                    double exposure = row.number("exposure") > 0 ? row.number("exposure") : 0;
                    add(row.stratum(), exposure);
                    stateSizes.merge(state, exposure, Double::sum);
                    last = origin;
                }
            }
        };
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

    private Stratum bothSexes(Stratum stratum) {
        return stratum.ofSex(null);
    }
}
