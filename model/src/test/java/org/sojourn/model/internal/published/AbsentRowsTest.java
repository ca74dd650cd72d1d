package org.sojourn.model.internal.published;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Grain;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.published.Sheet.Content;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lexis.AgeGroups;
import org.sojourn.model.lexis.CellShape;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;

/** Which absent rows are zeros. The tables cover 2000 to 2019, and leave out every row that would hold 0. */
class AbsentRowsTest {
    private static final StateSpace STATES = StateSpace.of(List.of("single", "married"), List.of("dead"));
    private static final Years YEARS = new Years(2000, 2020);
    private static final Occurrence MARRIAGE = Occurrence.transition(1);
    private static final Occurrence DEATH = Occurrence.transition(2);
    private static final Occurrence CHILDBIRTH = Occurrence.confinement(1);

    private final Map<Content, Totals> tables = new EnumMap<>(Content.class);
    private List<String> by = List.of("region", "sex");
    private Warnings warnings = new Warnings();

    @Test
    void aVillageMayHaveNoDeathsButATownMayNot() {
        place("town", 10_000, year -> year == 2010 ? 0 : 100);
        place("village", 100, year -> year % 3 == 1 ? 0 : 1);
        place("hamlet", 10, year -> 0);
        Missing missing = find();
        assertThat(missing.strata()).containsExactlyInAnyOrder(of("town", "F"), of("town", "M"));
        assertThat(years(missing, of("town", "F"), What.YEAR)).containsExactly(2010);
    }

    @Test
    void aYearThatTheWholeTableLacksIsMissingInTheVillageToo() {
        place("town", 10_000, year -> year >= 2018 ? 0 : 100);
        place("hamlet", 10, year -> 0);
        assertThat(years(find(), of("hamlet", "M"), What.YEAR)).containsExactly(2018, 2019);
    }

    @Test
    void menHaveNoBirthsButTheWomenOfEveryTownDo() {
        place("A", 10_000, year -> 100);
        place("B", 10_000, year -> 100);
        add(Content.BIRTHS, of("A", "F"), CHILDBIRTH, year -> 200);
        Missing missing = find();
        assertThat(missing.strata()).containsExactly(of("B", "F"));
        assertThat(missing.lacking(of("B", "F"), YEARS, What.CHILDBIRTH)).isEqualTo(20);
        assertThat(missing.lacking(of("B", "F"), YEARS, What.YEAR)).isZero();
        assertThat(kinds()).containsExactly(Warning.Kind.MISSING_YEAR, Warning.Kind.UNMATCHED_CODE);
    }

    @Test
    void aStratumThatOneTableLacksWhollyIsMissing() {
        place("A", 10_000, year -> 100);
        place("no deaths", 10_000, year -> 0);
        place("no exposure", 0, year -> 100);
        Missing missing = find();
        assertThat(missing.lacking(of("no deaths", "M"), YEARS, What.YEAR)).isEqualTo(20);
        assertThat(missing.lacking(of("no exposure", "M"), YEARS, What.YEAR)).isEqualTo(20);
        assertThat(missing.lacking(of("A", "M"), YEARS, What.YEAR)).isZero();
    }

    @Test
    void neitherOneOddStratumNorAFewEventsPredictTheOthers() {
        place("care home", 100_000, year -> 50_000);
        place("village", 100, year -> 1);
        place("hamlet", 10, year -> 0);
        add(Content.FLOWS, of("village", "F"), MARRIAGE, year -> year == 2003 ? 3 : 0);
        assertThat(find().isEmpty()).isTrue();
    }

    @Test
    void oneKindOfTransitionIsMissedBesideAnotherUnlessItPetersOut() {
        place("A", 10_000, year -> 100);
        add(Content.FLOWS, of("A", "F"), MARRIAGE, year -> year == 2005 ? 0 : 80);
        assertThat(years(find(), of("A", "F"), What.YEAR)).containsExactly(2005);
        tables.clear();
        place("A", 10_000, year -> 100);
        add(Content.FLOWS, of("A", "F"), MARRIAGE, year -> 1024 >> (year - 2000));
        assertThat(find().isEmpty()).isTrue();
    }

    @Test
    void migrationInBurstsIsNotMissedBetweenThem() {
        place("A", 10_000, year -> 100);
        add(Content.FLOWS, of("A", "F"), Occurrence.EXIT, year -> year % 4 == 0 ? 500 : 0);
        assertThat(find().isEmpty()).isTrue();
    }

    @Test
    void aYearWithAFewOfItsRowsIsWarnedOfAndKept() {
        place("A", 100_000, year -> 1000);
        place("B", 10_000, year -> year == 2012 ? 20 : 100);
        assertThat(find().isEmpty()).isTrue();
        assertThat(kinds()).containsExactly(Warning.Kind.FEW_EVENTS);
        assertThat(warnings.messages().get(0).text()).contains("2012 in region B, 40 transitions to dead");
    }

    @Test
    void fewEventsShowInAnyColumn() {
        by = List.of("country", "sex");
        place("A", 100_000, year -> 1000);
        place("B", 10_000, year -> year == 2019 ? 40 : 100);
        find();
        assertThat(warnings.messages().get(0).text()).contains("2019 in country B, 80 transitions to dead");
    }

    @Test
    void aColumnOfTwoCodesIsTheSexOnlyIfItSaysSo() {
        by = List.of("country", "kjonn");
        place("A", 10_000, year -> 100);
        place("B", 10_000, year -> 100);
        add(Content.BIRTHS, of("A", "F"), CHILDBIRTH, year -> 200);
        assertThat(find().strata()).containsExactly(of("B", "F"));
    }

    @Test
    void anExposureOfZeroIsMissingWhereManyDie() {
        for (String region : List.of("A", "B")) {
            add(Content.EXPOSURES, of(region, "F"), null, year -> year == 2010 ? 0 : 10_000);
            persons(of(region, "F"), 2010, new Span(0, 100), 0);
        }
        add(Content.FLOWS, of("A", "F"), DEATH, year -> 100);
        add(Content.FLOWS, of("B", "F"), DEATH, year -> year == 2010 ? 0 : 100);
        Missing missing = find();
        assertThat(missing.strata()).containsExactly(of("A", "F"));
        assertThat(years(missing, of("A", "F"), What.YEAR)).containsExactly(2010);
    }

    @Test
    void aYearThatLostItsOldestAgesIsMissingButNotInAVillageOrAmongCohorts() {
        for (int year = 2000; year < 2020; year++) {
            for (int age = 0; age < (year == 2019 ? 80 : 90); age++) {
                persons(of("town", "F"), year, Span.of(age), 500);
                persons(of("village", "F"), year, Span.of(age), 5);
            }
            for (int age = 0; age <= year - 2000; age++) {
                persons(of("born since 2000", "F"), year, Span.of(age), 500);
                persons(of("ageing", "F"), year, Span.of(90 + year - 2000 - age % 2), 500);
            }
        }
        Missing missing = find();
        assertThat(missing.strata()).containsExactly(of("town", "F"));
        assertThat(years(missing, of("town", "F"), What.YEAR)).containsExactly(2019);
    }

    @Test
    void theFirstYearOfAPopulationThatFillsUpPredictsNothing() {
        add(Content.EXPOSURES, of("A", "F"), null, year -> 500 + 1000 * (year - 2000));
        add(Content.FLOWS, of("A", "F"), DEATH, year -> year == 2000 ? 200 : 20 + 40 * (year - 2000));
        find();
        assertThat(kinds()).isEmpty();
    }

    @Test
    void slipsInCodesAndDeadEndsAreWarnedOf() {
        add(Content.EXPOSURES, of("0301", "F"), null, year -> 100);
        add(Content.EXPOSURES, of(null, "F"), null, year -> 100);
        add(Content.FLOWS, of("301", "F"), MARRIAGE, year -> 1);
        find();
        assertThat(kinds()).contains(Warning.Kind.SIMILAR_CODES, Warning.Kind.BLANK_CODE, Warning.Kind.NEVER_LEFT);
    }

    /** Each country has 30 places of 10 to 30,000 persons of a sex, with their own levels, a trend and an epidemic. */
    @Test
    void fewerThanOneInAHundredSoundCountriesRaiseAWarning() {
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
        int warned = 0;
        for (int country = 0; country < 200; country++) {
            tables.clear();
            for (int place = 0; place < 30; place++) {
                double size = 10 * Math.pow(3000, random.nextUniform(0, 1));
                double deaths = 0.01 * size * random.nextUniform(0.6, 1.5);
                place(
                        "r" + place,
                        size,
                        year -> random.nextPoisson(deaths * Math.pow(0.98, year - 2000) * (year == 2013 ? 1.4 : 1)));
                add(Content.BIRTHS, of("r" + place, "F"), CHILDBIRTH, year -> random.nextPoisson(0.02 * size));
            }
            find();
            warned += kinds().isEmpty() ? 0 : 1;
        }
        assertThat(warned).isLessThan(2);
    }

    private void place(String region, double persons, IntToDoubleFunction deaths) {
        for (String sex : List.of("F", "M")) {
            add(Content.EXPOSURES, of(region, sex), null, year -> persons);
            add(Content.FLOWS, of(region, sex), DEATH, deaths);
        }
    }

    private void add(Content table, Stratum stratum, @Nullable Occurrence what, IntToDoubleFunction amounts) {
        Measure measure = what == null ? Measure.EXPOSURE : Measure.EVENTS;
        Totals totals = tables.computeIfAbsent(table, added -> new Totals());
        for (int year = YEARS.from(); year < YEARS.to(); year++) {
            double amount = amounts.applyAsDouble(year);
            if (amount > 0) {
                totals.add(new Count(
                        stratum, measure, what, Span.of(year), Span.ABSENT, new Span(0, 100), 0, null, amount));
            }
        }
    }

    private void persons(Stratum stratum, int year, Span ages, double amount) {
        tables.computeIfAbsent(Content.EXPOSURES, added -> new Totals())
                .add(new Count(stratum, Measure.EXPOSURE, null, Span.of(year), Span.ABSENT, ages, 0, null, amount));
    }

    private Missing find() {
        List<Sheet> sheets = tables.entrySet().stream()
                .map(table ->
                        new Sheet(table.getKey(), table.getKey().name(), table.getValue(), new Grain(1, 1, Map.of())))
                .toList();
        Timelines data = new Timelines(sheets, by, STATES, Estimator.OBSERVED, false);
        Coverage coverage = new Coverage(
                YEARS,
                Coverage.range(2000, 2020),
                new TreeSet<>(),
                Set.of(),
                Span.ALL_AGES,
                false,
                false,
                Missing.NONE);
        Grid grid = new Grid(CellShape.AGE_PERIOD, AgeGroups.ofWidth(100, 100), YEARS, 1, 1);
        warnings = new Warnings();
        Missing missing = new MissingYears(data, coverage, grid, RegionalSpace.Kind.STATE, null, warnings).find();
        new Slips(data, coverage.with(missing)).warn(warnings);
        return missing;
    }

    private List<Warning.Kind> kinds() {
        return warnings.messages().stream().map(Warnings.Message::kind).toList();
    }

    private static List<Integer> years(Missing missing, Stratum stratum, What what) {
        return IntStream.range(2000, 2020)
                .filter(year -> missing.lacks(stratum, year, what))
                .boxed()
                .toList();
    }

    private Stratum of(@Nullable String region, String sex) {
        return Stratum.of(by, region, sex);
    }
}
