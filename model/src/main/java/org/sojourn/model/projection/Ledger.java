package org.sojourn.model.projection;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Change.Component;
import org.sojourn.model.projection.PersonYears.Triangle;

/** One calendar year of the forward pass: it lets the year's entrants in, and books the time that is lived. */
final class Ledger {
    final Change change;
    final PersonYears personYears;

    private final AgeGrid grid;
    private final int t;
    private final int states;

    /** By segment and state: the year's entrants and leavers at its first age, and the entrants per year of age in it. */
    private final double[] atStart;

    private final double[] leaving;
    private final double[] within;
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
                double[] entrants = arrival.spread() ? ledger.within : ledger.atStart;
                entrants[segment.index * grid.states + arrival.state()] += count;
                ledger.change.add(
                        arrival.flow() == Flow.BIRTH ? Component.BIRTHS : Component.ARRIVALS,
                        arrival.state(),
                        arrival.spread() ? count * (segment.to - segment.from) : count);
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
            boolean entrants = !segment.arrivals.isEmpty();
            for (int i = 0, at = segment.index * states; entrants && i < states; i++) {
                persons[i] += piece.opens ? weight * atStart[at + i] : 0;
                inflow[i] = weight * within[at + i];
            }
            if (grid.hasLeavers && piece.opens) {
                takeLeavers(persons, segment, weight, leavers);
            }
            if (leavers != null) {
                leavers.advance(piece);
            }
            piece.advance(persons, entrants ? inflow : null, years, work);
            personYears.add(segment, segment.age > age ? Triangle.LOWER : Triangle.UPPER, years);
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
