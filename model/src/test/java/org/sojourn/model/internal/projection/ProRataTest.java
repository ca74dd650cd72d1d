package org.sojourn.model.internal.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.ProRata.Sums;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;

class ProRataTest {
    private static final List<String> BY = List.of("region");
    private static final StateSpace STATES = StateSpace.of(List.of("single", "married"), List.of("dead"));
    private static final RegionalSpace STRATA = RegionalSpace.of(RegionalSpace.Kind.STATE, STATES, List.of());
    private static final Grouping COUNTRY = Grouping.of(List.of(), Levels.NONE, null);

    private static final Matrix NORTH = Matrix.ofRows(new double[] {30, 0}, new double[] {4, 6}, new double[] {0, 0});
    private static final Matrix SOUTH = Matrix.ofRows(new double[] {10, 0}, new double[] {12, 38}, new double[] {0, 0});
    private static final Matrix TOTAL = Matrix.ofRows(new double[] {44, 2}, new double[] {0, 22}, new double[] {5, 0});

    /** The north has 3/4 of the youngest, and so of their 2 married; 6/44 of the next married; and 2/5 of everyone. */
    private static final Matrix NORTH_SCALED =
            Matrix.ofRows(new double[] {33, 1.5}, new double[] {0, 3}, new double[] {2, 0});

    @Test
    void aPartKeepsItsShareOfTheCellOrElseOfTheAgeOrOfEveryone() {
        ProRata rule = ofStrata(NORTH, SOUTH);
        assertClose(rule.scaled(key("north"), NORTH), NORTH_SCALED);
        assertClose(rule.scaled(key("south"), SOUTH), TOTAL.minus(NORTH_SCALED));
        assertThat(rule.adjustment("base", 2030)).isEqualTo(new ProRata.Adjustment(100, 73 - 100, 4 + 2 + 16 + 22 + 5));
    }

    @Test
    void partsWithNobodyShareEvenly() {
        Matrix nobody = Matrix.zero(3, 2);
        assertClose(ofStrata(nobody, nobody).scaled(key("north"), nobody), TOTAL.times(0.5));
    }

    @Test
    void regionsMayBeStates() {
        RegionalSpace space = RegionalSpace.of(RegionalSpace.Kind.STATE_REGION, STATES, List.of("north", "south"));
        Matrix both = Matrix.of(3, 4, (age, state) -> (state < 2 ? NORTH : SOUTH).get(age, state % 2));
        Sums found = new Sums();
        found.add(key(null), both, space, COUNTRY);
        Matrix scaled = new ProRata(wanted(), found, space, COUNTRY).scaled(key(null), both);
        assertClose(scaled.block(0, 0, 3, 2), NORTH_SCALED);
        assertClose(scaled.block(0, 2, 3, 2), TOTAL.minus(NORTH_SCALED));
    }

    /** The factor of the youngest single is 44 / 40. It acts on 40 of another scenario's 100, and the other 60 stay. */
    @Test
    void borrowedFactorsAddNoMoreThanTheyDidToAllTheParts() {
        assertThat(ofStrata(NORTH, SOUTH)
                        .scaled(key("north"), NORTH.times(100.0 / 30))
                        .get(0, 0))
                .isCloseTo(44 + 60, within(1e-12));
    }

    private static ProRata ofStrata(Matrix north, Matrix south) {
        Sums found = new Sums();
        Sums other = new Sums();
        found.add(key("north"), north, STRATA, COUNTRY);
        other.add(key("south"), south, STRATA, COUNTRY);
        return new ProRata(wanted(), found.addAll(other), STRATA, COUNTRY);
    }

    private static Sums wanted() {
        Sums wanted = new Sums();
        wanted.add(key("all"), TOTAL, STRATA, COUNTRY);
        return wanted;
    }

    private static ProRata.Key key(@Nullable String region) {
        return new ProRata.Key(Stratum.of(BY, region), "base", 2030);
    }

    private static void assertClose(Matrix found, Matrix expected) {
        assertThat(found.minus(expected).norm()).isLessThan(1e-12);
    }
}
