package org.sojourn.model.internal.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class AnniversaryTest {
    @Test
    void thatOfTheLeapDayFallsOnTheFirstOfMarchInCommonYears() {
        Anniversary leapDay = Anniversary.of(LocalDate.of(2000, 2, 29));
        assertThat(leapDay.after(1)).isEqualTo(LocalDate.of(2001, 3, 1));
        assertThat(leapDay.after(4)).isEqualTo(LocalDate.of(2004, 2, 29));
        assertThat(leapDay.after(100)).isEqualTo(LocalDate.of(2100, 3, 1));
    }

    @Test
    void aYearIsCompletedOnTheAnniversaryAndNotTheDayBefore() {
        LocalDate.of(1999, 1, 1).datesUntil(LocalDate.of(2001, 1, 1)).forEach(origin -> {
            Anniversary anniversary = Anniversary.of(origin);
            assertThat(anniversary.after(0)).isEqualTo(origin);
            for (int years = 1; years <= 5; years++) {
                LocalDate day = anniversary.after(years);
                assertThat(anniversary.completedOn(day)).isEqualTo(years);
                assertThat(anniversary.completedOn(day.minusDays(1))).isEqualTo(years - 1);
            }
        });
    }
}
