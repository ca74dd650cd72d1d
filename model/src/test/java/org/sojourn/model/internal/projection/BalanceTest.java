package org.sojourn.model.internal.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Flow;
import org.sojourn.model.projection.OpenAges;
import org.sojourn.model.projection.ProjectionPlan;

/** The residual and the observed entrants that come of counts in several forms. Nobody dies. */
class BalanceTest {
    private static final StateSpace STATES = StateSpace.of(List.of("single", "married"), List.of("dead"));
    private static final RegionalSpace SPACE = RegionalSpace.of(RegionalSpace.Kind.STATE, STATES, List.of());
    private static final ProjectionPlan PLAN = new ProjectionPlan(2010, List.of(2020), 1, 100, false, List.of(0, 0));
    private static final Stratum A = Stratum.of(List.of("region"), "A");
    private static final Stratum B = Stratum.of(List.of("region"), "B");
    private static final List<Integer> YEARS = List.of(2000, 2001, 2002, 2003, 2004);

    private PersonSorter sorter = sorter(Missing.NONE);

    /** Of 100 singles in A, 20 marry and 10 move to B; 5 more are gone, and B has 7 more than came. */
    @Test
    void flowsByCohortExplainTheirOwnStatesAndRegions() {
        stock(A, 2000, Span.of(29), 0, 100);
        stock(A, 2001, Span.of(30), 0, 65);
        stock(A, 2001, Span.of(30), 1, 20);
        stock(B, 2000, Span.of(29), 0, 0);
        stock(B, 2001, Span.of(30), 0, 17);
        sorter.addToBalance(flow(A, Occurrence.transition(1), 2000, null, 20));
        sorter.addToBalance(flow(A, Occurrence.MOVE, 2000, B.region(), 10));

        Years projected = new Years(2010, 2021);
        assertThat(residual(A, List.of(2000, 2001)).arrivals(PLAN))
                .containsExactly(new Arrival(Flow.ENTRY, 0, 30, false, projected, -5, 5));
        assertThat(residual(B, List.of(2000, 2001)).arrivals(PLAN))
                .containsExactly(new Arrival(Flow.ENTRY, 0, 30, false, projected, 7, 7));
    }

    /** One cohort is ten times the others, and passes from one group of five ages to the next. */
    @Test
    void aLargeCohortInsideAnAgeGroupIsNoMigration() {
        List<Integer> dates = IntStream.rangeClosed(2000, 2005).boxed().toList();
        for (int year : dates) {
            for (int from = 0; from < 50; from += 5) {
                stock(A, year, new Span(from, 5), 0, (year - 1977) / 5 == from / 5 ? 14_000 : 5000);
            }
        }
        Residual residual = residual(A, dates);

        assertThat(residual.isMaterial()).isFalse();
        assertThat(residual.arrivals(PLAN)).singleElement().satisfies(born -> {
            assertThat(born.flow()).isEqualTo(Flow.BIRTH);
            assertThat(born.yearly()).isCloseTo(1000, within(1e-9));
        });
    }

    /** Four years with 40 entrants each give 40 a year, with the variance 160 / 4². */
    @Test
    void aMissingYearIsNoYearWithoutEntrants() {
        sorter = sorter(new Missing(Map.of(A, List.of(new Missing.Hole(2002, Span.ALL_AGES, What.ENTRY)))));
        for (int year : List.of(2000, 2001, 2003, 2004)) {
            Span age = Span.of(30);
            Occurrence entry = new Occurrence(FlowKind.ENTRY, 0);
            sorter.addEntrants(
                    new Count(A, Measure.EVENTS, entry, Span.of(year), Span.ABSENT, age, 0, null, 40),
                    new Years(2000, 2005));
        }

        assertThat(sorter.of(A).arrivals(YEARS.size(), PLAN))
                .containsExactly(new Arrival(Flow.ENTRY, 0, 30, true, new Years(2010, 2021), 40, 10));
    }

    private static PersonSorter sorter(Missing missing) {
        return new PersonSorter(PLAN, Set.of(), new KnownYears(missing, YEARS, SPACE));
    }

    private void stock(Stratum stratum, int year, Span ages, int state, double persons) {
        sorter.addToBalance(new Count(
                stratum, Measure.STOCK, null, Span.of(year), ages.mirrored(year), ages, state, null, persons));
    }

    private static Count flow(Stratum stratum, Occurrence what, int year, @Nullable Region to, double events) {
        return new Count(stratum, Measure.EVENTS, what, Span.of(year), Span.of(1970), Span.ABSENT, 0, to, events);
    }

    private Residual residual(Stratum stratum, List<Integer> dates) {
        Schedule immortal = new Schedule(
                STATES,
                List.of(new AgeInterval(0, Double.POSITIVE_INFINITY, List.of(StateRates.NONE, StateRates.NONE))));
        return new Residual(
                sorter.of(stratum).balance(),
                new Residual.Known(dates, YEARS::contains),
                null,
                new Survival(immortal, OpenAges.FLAT),
                SPACE);
    }
}
