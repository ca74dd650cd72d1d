package org.sojourn.model.internal.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class AnniversaryTest {
    @Test
    void thatOfTheLeapDayFallsOnTheFirstOfMarchInCommonYears() {
        LocalDate leapDay = LocalDate.of(2000, 2, 29);
        assertThat(Anniversary.after(leapDay, 1)).isEqualTo(LocalDate.of(2001, 3, 1));
        assertThat(Anniversary.after(leapDay, 4)).isEqualTo(LocalDate.of(2004, 2, 29));
        assertThat(Anniversary.after(leapDay, 100)).isEqualTo(LocalDate.of(2100, 3, 1));
    }

    @Test
    void aYearIsCompletedOnTheAnniversaryAndNotTheDayBefore() {
        LocalDate.of(1999, 1, 1).datesUntil(LocalDate.of(2001, 1, 1)).forEach(origin -> {
            Anniversary anniversary = Anniversary.of((int) origin.toEpochDay());
            assertThat(Anniversary.after(origin, 0)).isEqualTo(origin);
            for (int years = 1; years <= 5; years++) {
                LocalDate day = Anniversary.after(origin, years);
                assertThat(anniversary.dayOfYear(day.isLeapYear())).isEqualTo(day.getDayOfYear() - 1);
                assertThat(anniversary.completedOn((int) day.toEpochDay())).isEqualTo(years);
                assertThat(anniversary.completedOn((int) day.toEpochDay() - 1)).isEqualTo(years - 1);
                assertThat(Anniversary.completedBetween(origin, day)).isEqualTo(years);
                assertThat(Anniversary.completedBetween(origin, day.minusDays(1)))
                        .isEqualTo(years - 1);
            }
        });
    }
}
