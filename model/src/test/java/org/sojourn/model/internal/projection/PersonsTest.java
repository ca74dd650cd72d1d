package org.sojourn.model.internal.projection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Flow;
import org.sojourn.model.projection.ProjectionPlan;

class PersonsTest {
    @Test
    void likeRowsOfEntrantsBecomeOneStream() {
        Years years = new Years(2020, 2024);
        Persons some = new Persons();
        Persons more = new Persons();
        some.addPlanned(0, 20.5, years, 1);
        some.addPlanned(0, 20.5, years, 2);
        more.addPlanned(0, 20.5, years, 7);

        assertThat(some.add(more).arrivals(0, new ProjectionPlan(2020, List.of(2025), 1, 100, false, List.of(0))))
                .containsExactly(new Arrival(Flow.ENTRY, 0, 20.5, false, years, (1 + 2 + 7) / 4.0, 0));
    }
}
