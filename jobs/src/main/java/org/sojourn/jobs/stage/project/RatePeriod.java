package org.sojourn.jobs.stage.project;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.Counts;
import org.sojourn.jobs.stage.schedule.GivenRates;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.model.lexis.Years;

/**
 * The years that the rates and the observed entrants are taken from.
 *
 * @param covered how many of them the data have; 0 if the data have no years
 */
record RatePeriod(Years years, int covered) implements Serializable {
    private static final int DEFAULT_LENGTH = 5;

    /**
     * Returns {@code rates_from}, or else the last five years of the data before the base year, so that a back-test does
     * not see its own future; the last five of all, if there are none before it. Published periods are taken whole.
     */
    static RatePeriod of(StageRun run, ProjectionSettings settings) throws IOException {
        List<Years> periods = periods(run);
        Years years = settings.ratesFrom() == null ? latest(periods, settings.baseYear()) : settings.ratesFrom();
        Stream<Integer> known = run.config().input().isRates()
                ? periods.stream().map(Years::from).distinct()
                : Counts.of(run).coverage().flowYears().stream();
        long covered = known.filter(years::contains).count();
        return new RatePeriod(years, (int) covered);
    }

    private static Years latest(List<Years> periods, int baseYear) {
        List<Years> before =
                periods.stream().filter(period -> period.to() <= baseYear).toList();
        List<Years> usable = before.isEmpty() ? periods : before;
        int end = usable.stream().mapToInt(Years::to).max().orElse(baseYear);
        int start = usable.stream()
                .filter(period -> period.to() > end - DEFAULT_LENGTH)
                .mapToInt(Years::from)
                .min()
                .orElse(end - DEFAULT_LENGTH);
        return new Years(start, end);
    }

    private static List<Years> periods(StageRun run) throws IOException {
        Config config = run.config();
        if (config.input().isIndividual()) {
            Years window = Objects.requireNonNull(config.window());
            return IntStream.range(window.from(), window.to())
                    .mapToObj(year -> new Years(year, year + 1))
                    .toList();
        }
        if (config.input().isRates() && !GivenRates.open(run.storage(), config).hasYears()) {
            return List.of();
        }
        return run.read(EstimateTables.INTENSITIES)
                .mapPartitions(rows -> {
                    Set<Years> periods = new HashSet<>();
                    rows.forEachRemaining(row -> {
                        Integer year = row.optionalInteger("year");
                        if (year != null) {
                            int width = Objects.requireNonNullElse(row.optionalInteger("year_width"), 1);
                            periods.add(new Years(year, year + width));
                        }
                    });
                    return periods.iterator();
                })
                .collect();
    }
}
