package org.sojourn.model.projection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Change.Component;
import org.sojourn.model.projection.PersonYears.Triangle;

/** One calendar year of the forward pass: it lets the year's entrants in, and books the time that is lived. */
final class Ledger {
    private static final Triangle[] TRIANGLES = Triangle.values();

    final Change change;
    final PersonYears personYears;

    private final AgeGrid grid;
    private final int t;
    private final int states;

    /** By segment and state: the year's entrants and leavers at its first age, and the entrants per year of age in it. */
    private final double[] atStart;

    private final double[] leaving;
    private final double[] within;

    /** By segment and state: the share of the pool's movers that arrives; empty without a pool. */
    private final double[] shares;

    private final @Nullable MoverPool pool;

    private final double[] inflow;
    private final double[] years;
    private final double[] work;

    private Ledger(AgeGrid grid, int t) {
        this.grid = grid;
        this.t = t;
        states = grid.states;
        change = new Change(states);
        personYears = new PersonYears(grid);
        atStart = new double[grid.segments.size() * states];
        leaving = new double[atStart.length];
        within = new double[atStart.length];
        pool = grid.population.pool();
        shares = new double[pool == null ? 0 : atStart.length];
        inflow = new double[states];
        years = new double[states];
        work = new double[states];
    }

    /** Returns the ledger of a year, with its entrants booked. */
    static Ledger open(AgeGrid grid, int t) {
        Ledger ledger = new Ledger(grid, t);
        for (Segment segment : grid.segments) {
            for (Arrival arrival : segment.arrivals) {
                double count = arrival.yearly() * segment.factor(arrival, t);
                if (count < 0) {
                    ledger.leaving[segment.index * grid.states + arrival.state()] -= count;
                    continue;
                }
                int at = segment.index * grid.states + arrival.state();
                boolean moves = arrival.flow() == Flow.MOVE_IN;
                if (moves && ledger.pool != null) {
                    ledger.shares[at] += arrival.yearly() * segment.shareFactor(arrival, t);
                } else {
                    (arrival.spread() ? ledger.within : ledger.atStart)[at] += count;
                }
                double entered = arrival.spread() ? count * (segment.to - segment.from) : count;
                ledger.change.add(
                        arrival.flow() == Flow.BIRTH ? Component.BIRTHS : Component.ARRIVALS, arrival.state(), entered);
                ledger.change.add(Component.MOVES_IN, arrival.state(), moves ? entered : 0);
            }
        }
        return ledger;
    }

    /**
     * Takes the persons of a node through the year, and returns the gravest status of the rates that they met.
     *
     * @param age their whole age on 1 January
     * @param weight the node's share of its cohort's entrants and leavers
     * @param leavers those who have left the node; null if they are not followed
     */
    Status advance(double[] persons, AgeStep step, int age, double weight, @Nullable Leavers leavers) {
        Status status = Status.OK;
        for (Piece piece : step.pieces) {
            Segment segment = piece.segment;
            Triangle triangle = segment.age > age ? Triangle.LOWER : Triangle.UPPER;
            boolean entrants = !segment.arrivals.isEmpty();
            for (int i = 0, at = segment.index * states; entrants && i < states; i++) {
                persons[i] += piece.opens ? weight * atStart[at + i] : 0;
                // A triangle is half a year of age by a calendar year.
                double movers = pool == null ? 0 : 2 * shares[at + i] * pool.movers(t, segment.age, triangle, i);
                inflow[i] = weight * (within[at + i] + movers);
            }
            if (grid.hasLeavers && piece.opens) {
                takeLeavers(persons, segment, weight, leavers);
            }
            if (leavers != null) {
                leavers.advance(piece);
            }
            piece.advance(persons, entrants ? inflow : null, years, work);
            personYears.add(segment, triangle, years);
            Risks risks = piece.intensities.risks;
            for (int i = 0; !risks.isSound() && i < states; i++) {
                status = years[i] > 0 ? status.or(risks.status(i)) : status;
            }
        }
        return status;
    }

    private void takeLeavers(double[] persons, Segment segment, double weight, @Nullable Leavers leavers) {
        for (int i = 0; i < states; i++) {
            double asked = weight * leaving[segment.index * states + i];
            if (asked > 0) {
                double gone = Math.min(asked, persons[i]);
                persons[i] -= gone;
                personYears.leavers[segment.index][i] += gone;
                change.add(Component.DEPARTURES, i, gone);
                change.add(Component.UNMET, i, asked - gone);
                if (leavers != null) {
                    leavers.add(i, gone);
                }
            }
        }
    }

    /** Strikes out the time that a cohort has lived, in the two triangles that are its alone. */
    void forget(int age) {
        for (Triangle triangle : TRIANGLES) {
            segments(age, triangle).forEach(segment -> personYears.clear(segment, triangle));
        }
    }

    /** Adds those of a cohort who have moved out to a sum by triangle and state. */
    void addMovers(int age, double[] sum) {
        for (Triangle triangle : TRIANGLES) {
            for (Segment segment : segments(age, triangle)) {
                double[] lived = personYears.in(segment, triangle);
                for (int i = 0; i < states; i++) {
                    sum[triangle.ordinal() * states + i] +=
                            lived[i] * segment.intensities(t).moves(i);
                }
            }
        }
    }

    private List<Segment> segments(int age, Triangle triangle) {
        int reached = triangle == Triangle.UPPER ? age : age + 1;
        return reached < 0 || reached >= grid.plan.maxAge() ? List.of() : grid.at(reached);
    }

    /** Returns the children, by state at birth, of the time that has been lived so far. */
    double[] births() {
        double[] births = new double[grid.birthStates.count()];
        for (int age = grid.firstFertileAge; age < grid.endOfFertility; age++) {
            for (Segment segment : grid.at(age)) {
                Intensities intensities = segment.intensities(t);
                for (int i = 0; i < states; i++) {
                    births[grid.birthStates.ofParent(i)] += personYears.of(segment, i) * intensities.children(i);
                }
            }
        }
        return births;
    }

    /** Books the year's deaths, departures and transitions. */
    void close() {
        for (Segment segment : grid.segments) {
            for (int i = 0; i < states; i++) {
                years[i] = personYears.of(segment, i);
            }
            change.book(segment.intensities(t), years);
        }
    }
}
