package org.sojourn.model.internal.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.Reproduction;
import org.sojourn.model.internal.quality.Plausibility;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.lifetable.Expectancies.Expectancy;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.lifetable.Radix;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.Status;

class ThinnessTest {
    /** With {@code -Dtowns=40000} the test prints the figures of the manual. */
    private static final int TOWNS = Integer.getInteger("towns", 2000);

    private static final List<Integer> AGES = List.of(0, 65, 85);

    /** How some estimates did against the truth. */
    private static final class Score {
        int count;
        int held;
        double errors;
        double worst;

        double coverage() {
            return (double) held / count;
        }

        double bias() {
            return errors / count;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT, "%d, held %.1f%%, bias %+.2f, worst %.1f", count, 100 * coverage(), bias(), worst);
        }
    }

    private final Map<String, Score> scores = new TreeMap<>();

    @Test
    void limitsHoldInTownsThatAreNotThinAndNoiseIsNeverImplausible() {
        SplittableRandom random = new SplittableRandom(1);
        Warnings warnings = new Warnings();
        for (int k = 0; k < TOWNS; k++) {
            judge(Town.draw(random), warnings);
        }
        if (Integer.getInteger("towns") != null) {
            scores.forEach((name, score) -> System.out.println(name + ": " + score));
        }

        assertThat(warnings.messages()).isEmpty();
        for (String name : List.of("e0", "e65", "e85", "e0 in three states", "years apart", "tfr")) {
            assertThat(score(name).coverage()).as(name).isGreaterThan(0.9);
        }
        assertThat(Math.abs(score("e0").bias())).isLessThan(0.15);
        assertThat(score("e0").worst).isLessThan(10);
        assertThat(score("e0, thin").coverage()).isLessThan(0.9);
        assertThat(score("e0, thin").bias()).isGreaterThan(1);
        assertThat(scores).doesNotContainKey("e0 under 3,000 persons");
        assertThat(score("e0 over 30,000 persons, thin").count).isLessThan(score("e0 over 30,000 persons").count / 100);
    }

    @Test
    void eightyYearsNeed54PersonsAtEachAge() {
        // Nobody dies before 80, and then everybody at once: Σ L / n = 80 / n, against the limit of 1.5.
        IntToDoubleFunction deaths = age -> age == 80 ? 1e6 : 0;

        assertThat(statuses(schedule(80, age -> 53, deaths)).get(0)).isEqualTo(Status.THIN);
        assertThat(statuses(schedule(80, age -> 54, deaths)).get(0)).isEqualTo(Status.OK);
    }

    @Test
    void fewDeathsInTheOpenGroupMarkTheAgesThatRestOnIt() {
        IntToDoubleFunction deaths = age -> age == 85 ? 2 : 5000 * 0.00003 * Math.exp(0.1 * age);

        // Those who reach 85 live 2 years, or 100, as two deaths say.
        assertThat(statuses(schedule(85, age -> age == 85 ? 4 : 5000, deaths)))
                .containsExactly(Status.OK, Status.OK, Status.THIN);
        assertThat(statuses(schedule(85, age -> age == 85 ? 200 : 5000, deaths)))
                .containsOnly(Status.THIN);
    }

    @Test
    void theRowsOfAThinTableAreThinAndGivenRatesNever() {
        Town town = Town.draw(new SplittableRandom(1));
        LifeTable village = table(schedule(85, age -> 6, age -> age >= 80 ? 1 : 0), new Radix(0, List.of(1.0)));
        LifeTable given = table(town.truth(), Radix.of(town.truth(), town.space()));

        for (int row = 0; row < AGES.size(); row++) {
            assertThat(village.from(0).status(ALL, row, ALL)).isEqualTo(Status.THIN);
            assertThat(given.from(0).status(ALL, row, ALL)).isEqualTo(Status.OK);
            assertThat(given.expectancies().get(row, ALL, ALL).status()).isEqualTo(Status.OK);
        }
    }

    private void judge(Town town, Warnings warnings) {
        Plausibility.check(town.estimate(), "a town", warnings);
        Radix radix = Radix.of(town.truth(), town.space());
        LifeTable table = table(town.estimate(), radix);
        if (Double.isFinite(table.endAge())) {
            return; // Nobody died at all.
        }
        Expectancies found = table.expectancies();
        Expectancies truth = table(town.truth(), radix).expectancies();
        for (int row = 0; row < AGES.size(); row++) {
            add(
                    "e" + AGES.get(row),
                    found.get(row, ALL, ALL),
                    truth.get(row, ALL, ALL).years());
        }
        Expectancy e0 = found.get(0, ALL, ALL);
        double trueE0 = truth.get(0, ALL, ALL).years();
        Plausibility.checkLifeExpectancy(town.space().states(), 0, e0, "a town", warnings);
        add("e0 at growth " + town.growth(), e0, trueE0);
        String size =
                town.persons() < 3000 ? "under 3,000" : town.persons() > 30_000 ? "over 30,000" : "of 3,000 to 30,000";
        add("e0 " + size + " persons", e0, trueE0);
        if (found.pooledShare(0, ALL) > 0) {
            add("e0 that borrows", e0, trueE0);
        }
        if (town.space().states().liveCount() > 1) {
            add("e0 in three states", e0, trueE0);
            add("years apart", found.get(0, ALL, 2), truth.get(0, ALL, 2).years());
        } else {
            FertileAges ages = FertileAges.of(town.estimate());
            Reproduction.Measure tfr = Reproduction.of(ages, 1).tfr();
            Plausibility.checkTotalFertility(ages, tfr, "a town", warnings);
            double trueTfr =
                    Reproduction.of(FertileAges.of(town.truth()), 1).tfr().value();
            add("tfr", new Expectancy(tfr.value(), tfr.standardError(), ages.status()), trueTfr);
        }
    }

    private void add(String name, Expectancy found, double truth) {
        Score score = score(found.status() == Status.THIN ? name + ", thin" : name);
        score.count++;
        score.held += found.lower() <= truth && truth <= found.upper() ? 1 : 0;
        score.errors += found.years() - truth;
        score.worst = Math.max(score.worst, Math.abs(found.years() - truth));
    }

    private Score score(String name) {
        return scores.computeIfAbsent(name, added -> new Score());
    }

    private static Schedule schedule(int openAge, IntToDoubleFunction exposure, IntToDoubleFunction deaths) {
        Experience.Builder counts = Experience.builder();
        double[] bounds = new double[openAge + 2];
        for (int age = 0; age <= openAge; age++) {
            bounds[age + 1] = age == openAge ? Double.POSITIVE_INFINITY : age + 1;
            counts.at(new Ages(age, bounds[age + 1]), 0)
                    .exposure(exposure.applyAsDouble(age))
                    .transitions(1, deaths.applyAsDouble(age));
        }
        return Pooling.OVER_STATES.schedule(bounds, counts.build(), counts.build());
    }

    private static List<Status> statuses(Schedule schedule) {
        Expectancies expected = table(schedule, new Radix(0, List.of(1.0))).expectancies();
        return List.of(0, 1, 2).stream()
                .map(row -> expected.get(row, ALL, ALL).status())
                .toList();
    }

    private static LifeTable table(Schedule schedule, Radix radix) {
        return LifeTable.of(schedule, MatrixMethod.EXPONENTIAL, AGES, AGES, radix)
                .orElseThrow();
    }
}
