package org.sojourn.model.internal.markov;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.MatrixExponential;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

/**
 * An invented population with its true rates, and the rates estimated from one year of it.
 *
 * @param growth of the number of births over the past century, a year: 0 gives the ages of a life table or of a cohort
 */
record Town(double persons, double growth, RegionalSpace space, Schedule truth, Schedule estimate) {
    private static final StateSpace ONE = StateSpace.of(List.of("alive"), List.of("dead"));
    private static final StateSpace THREE = StateSpace.of(List.of("single", "married", "apart"), List.of("dead"));

    /**
     * Draws a town of 300 to 200,000 persons with one live state or three, in single or five-year ages up to 85 or 100. Half
     * the towns can borrow from a country of a million.
     */
    static Town draw(SplittableRandom random) {
        StateSpace states = random.nextInt(4) == 0 ? THREE : ONE;
        int width = random.nextBoolean() ? 1 : 5;
        int openAge = random.nextBoolean() ? 85 : 100;
        double[] bounds = DoubleStream.concat(
                        IntStream.rangeClosed(0, openAge / width).mapToDouble(x -> x * width),
                        DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
        double mortality = random.nextDouble(0.6, 2.5);
        double fertility = random.nextDouble(0.6, 1.6);
        Schedule truth = new Schedule(
                states,
                IntStream.range(1, bounds.length)
                        .mapToObj(x -> interval(bounds[x - 1], bounds[x], states, mortality, fertility))
                        .toList());
        double persons = 300 * Math.pow(200_000 / 300.0, random.nextDouble());
        double growth = 0.02 * random.nextInt(-1, 2);
        List<double[]> shares = ageStructure(truth, growth);
        Experience own = observe(truth, shares, persons, random);
        Experience all = random.nextBoolean() ? own : Experience.sum(List.of(own, observe(truth, shares, 1e6, random)));
        RegionalSpace space = RegionalSpace.of(RegionalSpace.Kind.STATE, states, List.of());
        return new Town(
                persons, growth, space, truth, new Pooling(space, (from, to) -> true).schedule(bounds, own, all));
    }

    private static AgeInterval interval(double from, double to, StateSpace states, double mortality, double fertility) {
        double age = Double.isFinite(to) ? (from + to) / 2 : from + (from < 100 ? 4 : 1);
        double infants = from == 0 ? 0.004 / to : 0;
        double deaths = mortality * (infants + 0.0002 + 0.000015 * Math.exp(0.1 * age));
        double births = age > 15 && age < 50 ? fertility * 0.12 * Math.exp(-Math.pow((age - 30) / 8, 2)) : 0;
        if (states.liveCount() == 1) {
            StateRates rates =
                    StateRates.builder().to(1, deaths).confinements(1, births).build();
            return new AgeInterval(from, to, List.of(rates));
        }
        double marriages = age < 20 ? 0 : age < 45 ? 0.08 : 0.01;
        double partings = age < 20 ? 0 : 0.002 + deaths / 10;
        return new AgeInterval(
                from,
                to,
                List.of(
                        StateRates.builder()
                                .to(1, marriages)
                                .to(3, 1.2 * deaths)
                                .build(),
                        StateRates.builder().to(2, partings).to(3, 0.8 * deaths).build(),
                        StateRates.builder()
                                .to(1, marriages)
                                .to(3, 1.3 * deaths)
                                .build()));
    }

    /** Returns the shares of a stable population, by interval and state. */
    private static List<double[]> ageStructure(Schedule truth, double growth) {
        double[] alive = new double[truth.states().size()];
        alive[0] = 1;
        List<double[]> shares = new ArrayList<>();
        double sum = 0;
        for (AgeInterval ages : truth.intervals()) {
            double width = ages.isOpen() ? 30 : ages.width();
            double[] years = MatrixExponential.integral(ages.generator(truth.states()), width)
                    .afterRow(alive);
            for (int state = 0; state < truth.states().liveCount(); state++) {
                years[state] *= Math.exp(-growth * ages.from());
                sum += years[state];
            }
            shares.add(years);
            alive = MatrixExponential.of(ages.generator(truth.states()).times(width))
                    .afterRow(alive);
        }
        double total = sum;
        return shares.stream()
                .map(years -> DoubleStream.of(years).map(each -> each / total).toArray())
                .toList();
    }

    /** Exposure comes in half years, and both it and the events are Poisson. */
    private static Experience observe(Schedule truth, List<double[]> shares, double persons, SplittableRandom random) {
        Experience.Builder counts = Experience.builder();
        for (int x = 0; x < shares.size(); x++) {
            AgeInterval ages = truth.intervals().get(x);
            for (int state = 0; state < truth.states().liveCount(); state++) {
                double exposure = poisson(2 * persons * shares.get(x)[state], random) / 2;
                counts.at(new Ages(ages.from(), ages.to()), state).exposure(exposure);
                for (Rate rate : ages.rates().get(state).all()) {
                    counts.add(rate.occurrence(), poisson(exposure * rate.value(), random));
                }
            }
        }
        return counts.build();
    }

    private static double poisson(double mean, SplittableRandom random) {
        if (mean > 100) {
            return Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()));
        }
        int events = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            events++;
        }
        return events;
    }
}
