package org.sojourn.model.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.numeric.Dense;

/**
 * The fit of one occurrence in all regions. Each unit's offsets are normal about those of the unit that holds it, with
 * the {@link Spread} C of its level, and the regions' events are Poisson.
 *
 * <p>A round is one Newton step for the whole tree. Going up, a unit whose log likelihood is h·θ − ½ θᵀHθ hands its parent
 * M = (I + HC)⁻¹H and m = (I + HC)⁻¹h in their place. Going down, with α = m − Mθ′ and A = I − CM, its offsets are θ′ + Cα
 * and their covariance is AC + AΣ′Aᵀ, where θ′ and Σ′ are the parent's. The spreads take a step in the same rounds.
 */
final class RegionTree {
    private static final int ROUNDS_BEFORE_LEARNING = 1;
    private static final int MAX_ROUNDS_OF_LEARNING = 25;
    private static final int MAX_ROUNDS = 100;
    private static final double SPREAD_TOLERANCE = 0.03;
    private static final double TOLERANCE = 0.003;

    private final int n;
    private final List<Spread> spreads;

    /** Each after its parent. The first is the typical region, about which the highest level lies. */
    private final List<Unit> units = new ArrayList<>();

    private final List<Unit> regions = new ArrayList<>();

    private RegionTree(List<Evidence> evidence, List<List<Region>> holders) {
        Spline spline = evidence.get(0).spline;
        n = spline.size();
        int depth = holders.stream().mapToInt(List::size).max().orElseThrow();
        spreads = Stream.generate(() -> Spread.usual(spline)).limit(depth + 1).toList();
        Unit top = new Unit(null, Spread.vague(spline), null);
        Map<List<Region>, Unit> known = new HashMap<>();
        for (int k = 0; k < evidence.size(); k++) {
            Unit parent = top;
            for (int level = 0; level < holders.get(k).size(); level++) {
                Unit above = parent;
                Spread spread = spreads.get(level);
                parent = known.computeIfAbsent(
                        holders.get(k).subList(0, level + 1), added -> new Unit(above, spread, null));
            }
            regions.add(new Unit(parent, spreads.get(depth), evidence.get(k)));
        }
    }

    /**
     * Returns the offsets of each region.
     *
     * @param holders for each region the units that hold it, from the highest level down
     */
    static List<Offsets> fit(List<Evidence> evidence, List<List<Region>> holders) {
        return new RegionTree(evidence, holders).fit();
    }

    private List<Offsets> fit() {
        boolean learning = true;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double moved = step();
            if (!learning && moved < TOLERANCE) {
                break;
            }
            if (learning && round >= ROUNDS_BEFORE_LEARNING) {
                learning = learn() > SPREAD_TOLERANCE && round < MAX_ROUNDS_OF_LEARNING;
            }
        }
        units.forEach(Unit::findCovariance);
        return regions.stream()
                .map(region -> new Offsets(region.offsets, region.covariance))
                .toList();
    }

    /** Returns how far the regions were from their mode. */
    private double step() {
        units.forEach(Unit::clear);
        for (int k = units.size() - 1; k >= 0; k--) {
            units.get(k).passUp();
        }
        return units.stream().mapToDouble(Unit::passDown).max().orElseThrow();
    }

    private double learn() {
        for (Unit unit : units) {
            if (unit.evidence == null) {
                unit.findCovariance();
            }
            if (unit.parent != null) {
                unit.spread.note(unit.pull, unit.precisionOfPull(unit.parent));
            }
        }
        return spreads.stream().mapToDouble(Spread::learn).max().orElseThrow();
    }

    /** A region, or a unit that holds some. */
    private final class Unit {
        final @Nullable Unit parent;
        final Spread spread;
        final @Nullable Evidence evidence;

        /** H and h, and after {@link #passUp} M and m. The rows have room for the one beside the other. */
        final double[][] curvature = Dense.zeros(n, n + 1);

        final double[] slope = new double[n];
        final double[] pull = new double[n];
        final double[] offsets = new double[n];
        double[][] covariance = {};

        Unit(@Nullable Unit parent, Spread spread, @Nullable Evidence evidence) {
            this.parent = parent;
            this.spread = spread;
            this.evidence = evidence;
            units.add(this);
        }

        void clear() {
            Arrays.fill(slope, 0);
            for (double[] row : curvature) {
                Arrays.fill(row, 0);
            }
        }

        void passUp() {
            if (evidence != null) {
                evidence.expand(offsets, curvature, slope);
            }
            double[][] system = Dense.identity(n);
            for (int i = 0; i < n; i++) {
                for (int k = 0; k < n; k++) {
                    if (curvature[i][k] != 0) {
                        Dense.add(system[i], curvature[i][k], spread.covariance[k], n);
                    }
                }
                curvature[i][n] = slope[i];
            }
            Dense.solve(system, curvature);
            for (int i = 0; i < n; i++) {
                slope[i] = curvature[i][n];
                if (parent != null) {
                    Dense.add(parent.curvature[i], 1, curvature[i], n);
                    parent.slope[i] += slope[i];
                }
            }
        }

        /** A region moves only as far as its expansion holds. Returns how far it had to go. */
        double passDown() {
            double[] next = parent == null ? new double[n] : parent.offsets.clone();
            for (int i = 0; i < n; i++) {
                pull[i] = slope[i] - Dense.dot(next, curvature[i]);
            }
            Dense.addProduct(next, pull, spread.covariance, n);
            if (evidence == null) {
                System.arraycopy(next, 0, offsets, 0, n);
                return 0;
            }
            return Evidence.approach(offsets, next);
        }

        /** Returns M − MΣ′M. The second term allows for the parent being fitted to this unit too. */
        double[][] precisionOfPull(Unit above) {
            double[][] precision = Dense.zeros(n, n);
            double[][] spared = Dense.product(above.covariance, curvature);
            for (int i = 0; i < n; i++) {
                double[] row = Arrays.copyOf(curvature[i], n);
                Dense.setProduct(precision[i], row, spared, n);
                for (int j = 0; j < n; j++) {
                    precision[i][j] = row[j] - precision[i][j];
                }
            }
            return precision;
        }

        void findCovariance() {
            double[][] leaning = Dense.identity(n);
            double[][] held = Dense.product(spread.covariance, curvature);
            for (int i = 0; i < n; i++) {
                Dense.add(leaning[i], -1, held[i], n);
            }
            covariance = Dense.product(leaning, spread.covariance);
            if (parent != null) {
                double[][] inherited = Dense.product(leaning, parent.covariance);
                for (int i = 0; i < n; i++) {
                    for (int j = 0; j < n; j++) {
                        covariance[i][j] += Dense.dot(inherited[i], leaning[j]);
                    }
                }
            }
        }
    }
}
