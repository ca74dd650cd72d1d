package org.sojourn.jobs.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.internal.estimation.Line;
import org.sojourn.model.internal.geography.Stratum;

class RangesTest {
    private static final List<String> BY = List.of("region");

    @Test
    void theKeysOfStrataAndLinesAreCutEvenlyAndInOrder() {
        SortedSet<Stratum> strata = new TreeSet<>(List.of(Stratum.of(BY, "a"), Stratum.of(BY, "b")));
        Ranges<Line> ranges = Ranges.across(strata, Set.of(2002, 2000, 2001), Line::new, 3);

        assertThat(strata.stream()
                        .flatMap(stratum ->
                                Stream.of(2000, 2001, 2002).map(year -> ranges.getPartition(new Line(stratum, year)))))
                .containsExactly(0, 0, 1, 1, 2, 2);
    }

    @Test
    void noKeysMakeOneRange() {
        assertThat(Ranges.across(new TreeSet<>(), Set.<Integer>of(), Line::new, 3)
                        .numPartitions())
                .isEqualTo(1);
    }
}
