package org.sojourn.model.internal.projection;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.RegionalSpace;

/**
 * Scales the parts of a total to its persons, cell by cell: each part gets the share of a cell that it has among the parts.
 * Where they have nobody in a cell, it gets its share of that age; failing that of all ages; failing that an even one.
 *
 * <p>Persons come as a matrix with a row for each age group and a column for each live state of the parts' model.
 */
public final class ProRata implements Serializable {
    private static final long serialVersionUID = 1;

    /** Less than this of a person says nothing of shares. */
    private static final double NOBODY = 1e-9;

    /** A stratum in a year of a scenario. */
    public record Key(Stratum stratum, String scenario, int year) implements Serializable {
        public Key in(int other) {
            return new Key(stratum, scenario, other);
        }

        Key of(Stratum other) {
            return new Key(other, scenario, year);
        }
    }

    /**
     * What scaling does to all the parts in a year.
     *
     * @param persons those that the parts had
     * @param gross the sum of the gains and the losses of the total's cells, without their signs
     */
    public record Adjustment(double persons, double net, double gross) {}

    /** Persons by the strata of the total, age group and own state. The sums do not depend on the order of their terms. */
    public static final class Sums implements Serializable {
        private static final long serialVersionUID = 1;

        /** In place of an age group or a state, the sum over them. */
        private static final int ALL = -1;

        private static final long PARTS = -1;

        private final Map<Key, KeyedSums> sums = new HashMap<>();

        /** Adds persons of a stratum of the total, which names their region also where regions are states. */
        public void add(Key key, int group, int ownState, double persons) {
            KeyedSums cells = of(key);
            cells.add(cell(group, ownState), persons);
            cells.add(cell(group, ALL), persons);
            cells.add(cell(ALL, ALL), persons);
        }

        /** Adds the persons of one of the strata that are to be scaled. */
        public void add(Key key, Matrix persons, RegionalSpace space, Grouping grouping) {
            for (int state = 0; state < persons.columns(); state++) {
                Key total = key.of(grouping.of(key.stratum.ofState(space, state)));
                of(total).addWhole(PARTS, space.baseState(state) == 0 ? 1 : 0);
                for (int group = 0; group < persons.rows(); group++) {
                    add(total, group, space.baseState(state), persons.get(group, state));
                }
            }
        }

        /** Adds other sums to these, and returns these. */
        public Sums addAll(Sums other) {
            other.sums.forEach((key, cells) -> of(key).addAll(cells.sorted()));
            return this;
        }

        private KeyedSums of(Key key) {
            return sums.computeIfAbsent(key, added -> new KeyedSums(4));
        }

        private static boolean isCell(long key) {
            return key >> Integer.SIZE > 1 && (int) key > 0;
        }

        private static long cell(int group, int state) {
            return (group + 2L) << Integer.SIZE | (state + 1);
        }
    }

    private record Target(KeyedSums.Sorted wanted, KeyedSums.Sorted found) implements Serializable {
        /**
         * Returns a part's persons in a cell, given what it has there, at that age and in all. Under the factors of another
         * scenario it may have more than all the parts had; that excess stays as it is.
         */
        double scaled(int group, int state, double inCell, double atAge, double inAll) {
            long cell = Sums.cell(group, state);
            double share = share(
                    inCell,
                    cell,
                    share(
                            atAge,
                            Sums.cell(group, Sums.ALL),
                            share(inAll, Sums.cell(Sums.ALL, Sums.ALL), 1 / found.of(Sums.PARTS))));
            double excess = inCell - found.of(cell);
            return share * wanted.of(cell) + (excess > NOBODY ? excess : 0);
        }

        private double share(double persons, long cell, double ifNobody) {
            double sum = found.of(cell);
            return sum < NOBODY ? ifNobody : Math.min(1, persons / sum);
        }
    }

    private final RegionalSpace space;
    private final Grouping grouping;
    private final Map<Key, Target> targets = new HashMap<>();

    /** Takes the persons of the total, and the sums of its parts. */
    public ProRata(Sums wanted, Sums found, RegionalSpace space, Grouping grouping) {
        this.space = space;
        this.grouping = grouping;
        found.sums.forEach(
                (key, cells) -> targets.put(key, new Target(wanted.of(key).sorted(), cells.sorted())));
    }

    public Adjustment adjustment(String scenario, int year) {
        double persons = 0;
        double net = 0;
        double gross = 0;
        for (Map.Entry<Key, Target> entry : targets.entrySet()) {
            Key key = entry.getKey();
            KeyedSums.Sorted found = entry.getValue().found;
            for (int k = 0; key.scenario.equals(scenario) && key.year == year && k < found.size(); k++) {
                if (Sums.isCell(found.key(k))) {
                    double gain = entry.getValue().wanted.of(found.key(k)) - found.sum(k);
                    persons += found.sum(k);
                    net += gain;
                    gross += Math.abs(gain);
                }
            }
        }
        return new Adjustment(persons, net, gross);
    }

    /** Returns a stratum's persons, scaled by the factors of a scenario and a year that the sums have. */
    public Matrix scaled(Key key, Matrix persons) {
        double[][] scaled = new double[persons.rows()][persons.columns()];
        int states = persons.columns() / Math.max(1, space.regions().size());
        for (int first = 0; first < persons.columns(); first += states) {
            Target target = Objects.requireNonNull(targets.get(key.of(grouping.of(key.stratum.ofState(space, first)))));
            Matrix part = persons.block(0, first, persons.rows(), states);
            double inAll =
                    IntStream.range(0, part.rows()).mapToDouble(part::rowSum).sum();
            for (int group = 0; group < part.rows(); group++) {
                double atAge = part.rowSum(group);
                for (int state = 0; state < states; state++) {
                    scaled[group][first + state] = target.scaled(group, state, part.get(group, state), atAge, inAll);
                }
            }
        }
        return Matrix.ofRows(scaled);
    }
}
