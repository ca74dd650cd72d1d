package org.sojourn.model.internal.rates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;

class ObservedAgesTest {
    private static final RegionalSpace SPACE =
            RegionalSpace.of(RegionalSpace.Kind.STATE, StateSpace.of(List.of("alive"), List.of("dead")), List.of());

    @Test
    void ageCohortCellsShowTheYearsThatTheyWereCutFrom() {
        ExperienceSorter sorter = new ExperienceSorter(false);
        for (int year = 1950; year < 1960; year++) {
            for (int cohort = 1940; cohort < year; cohort++) {
                for (int age : List.of(year - cohort - 1, year - cohort)) {
                    sorter.at(Stratum.WHOLE, new Cell(null, cohort, age, null, 1, 1), 0)
                            .forEach(sum -> sum.exposure(1));
                }
            }
        }
        ObservedAges observed = new ObservedAges();
        sorter.built().forEach((key, experience) -> observed.add(key, experience, SPACE));
        assertThat(observed.years()).isEqualTo(new Years(1950, 1960));
    }
}
