package org.sojourn.model.projection;

import java.util.Arrays;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Change.Component;

/** One calendar year of the forward pass: it lets the year's entrants in, and books the time that is lived. */
final class Ledger {
    final Change change;

    /** The person-years, as {@link Course#place} orders them. */
    final double[] lived;

    private final Course course;
    private final AgeAxis axis;
    private final int year;
    private final int states;

    /** By segment and state: the year's entrants at its first age, and those per year of age within it. */
    private final double[] atStart;

    private final double[] within;
    private final double[] inflow;
    private final double[] years;
    private final double[] work;

    Ledger(Course course, int year) {
        this.course = course;
        this.year = year;
        axis = course.axis;
        states = axis.states;
        change = new Change(states);
        atStart = new double[axis.segments.size() * states];
        within = new double[atStart.length];
        lived = new double[2 * atStart.length];
        inflow = new double[states];
        years = new double[states];
        work = new double[states];
        for (Segment segment : axis.segments) {
            for (Arrival arrival : segment.arrivals) {
                double count = arrival.yearly() * segment.factor(arrival, year);
                (arrival.spread() ? within : atStart)[segment.index * states + arrival.state()] += count;
                change.add(
                        arrival.flow() == Flow.BIRTH ? Component.BIRTHS : Component.ARRIVALS,
                        arrival.state(),
                        arrival.spread() ? count * (segment.to - segment.from) : count);
            }
        }
    }

    /**
     * Takes the persons of a line through the year, and returns the gravest status of the rates that they met.
     *
     * @param age the line's whole age on 1 January
     * @param weight the line's share of its cohort's entrants
     */
    Status advance(double[] persons, Passage passage, int age, double weight) {
        Status status = Status.OK;
        for (Piece piece : passage.pieces) {
            Segment segment = piece.segment;
            boolean entrants = !segment.arrivals.isEmpty();
            for (int i = 0, at = segment.index * states; entrants && i < states; i++) {
                persons[i] += piece.opens ? weight * atStart[at + i] : 0;
                inflow[i] = weight * within[at + i];
            }
            piece.advance(persons, entrants ? inflow : null, years, work);
            for (int i = 0, at = course.place(segment, segment.age > age); i < states; i++) {
                lived[at + i] += years[i];
            }
            for (int i = 0; !segment.channels.sound && i < states; i++) {
                status = years[i] > 0 ? status.or(segment.channels.rates.get(i).status()) : status;
            }
        }
        return status;
    }

    /** Returns the children, by origin, of the time that has been lived so far. */
    double[] births() {
        double[] births = new double[axis.origins.length];
        for (int age = axis.firstFertileAge; age < axis.endOfFertility; age++) {
            for (Segment segment : axis.at(age)) {
                double[] children = segment.regime(year).children;
                double[] time = years(segment);
                for (int i = 0; i < states; i++) {
                    births[axis.originOf[i]] += time[i] * children[i];
                }
            }
        }
        return births;
    }

    /** Books the year's deaths, departures and transitions. */
    void close() {
        axis.segments.forEach(segment -> change.live(segment, segment.regime(year), years(segment)));
    }

    private double[] years(Segment segment) {
        int before = course.place(segment, false);
        int after = course.place(segment, true);
        Arrays.setAll(years, i -> lived[before + i] + lived[after + i]);
        return years;
    }
}
