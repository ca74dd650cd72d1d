package org.sojourn.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.model.internal.geography.Stratum;

class ShelfTest {
    private static final Excerpt TEN_KILOBYTES =
            Excerpt.of("stocks", AggregateTables.STOCKS, Excerpt.Kind.DETAIL, 10, "year count");

    private final Random random = new Random(1);

    static JsonNode unpack(String data) throws IOException {
        return new ObjectMapper()
                .readTree(new InflaterInputStream(
                        new ByteArrayInputStream(Base64.getDecoder().decode(data))));
    }

    @Test
    void keepsTheFirstStrataOfTheRankingThoughTheyComeLast() {
        Shelf shelf = new Shelf(TEN_KILOBYTES, Comparator.reverseOrder());
        for (int region = 100; region < 200; region++) {
            fill(shelf, region, 1);
        }
        shelf.flush();

        int kept = shelf.slices().size();
        assertThat(kept).isBetween(5, 99);
        assertThat(shelf.slices().keySet())
                .containsExactlyElementsOf(IntStream.range(0, kept)
                        .mapToObj(rank -> Stratum.of(List.of("region"), String.valueOf(199 - rank)))
                        .toList());
        assertThat(shelf.slices().values().stream()
                        .mapToInt(slice -> slice.data().length())
                        .sum())
                .isLessThan(10_000);
        assertThat(shelf.hasAllStrata()).isFalse();
    }

    @Test
    void thinsThePeriodsOfAStratumThatIsTooLarge() throws IOException {
        // A year is 100 random 32-bit numbers, so 533 characters at least: 16 years exceed half the room.
        Shelf shelf = new Shelf(TEN_KILOBYTES, Comparator.naturalOrder());
        fill(shelf, 100, 16);
        shelf.flush();

        Slice.Packed slice = shelf.slices().values().iterator().next();
        assertThat(slice.step()).isEqualTo(4);
        assertThat(unpack(slice.data())
                        .path("year")
                        .valueStream()
                        .map(JsonNode::asInt)
                        .distinct())
                .containsExactly(2000, 2004, 2008, 2012);
        assertThat(shelf.hasAllStrata()).isTrue();
        assertThat(shelf.isWhole()).isFalse();
    }

    @Test
    void roundsToFourDigitsButKeepsWholeNumbers() {
        assertThat(List.of(0.0, 0.000123456, -1.23456, 999.96, 5_432_109.4, 1e300))
                .map(value -> Double.parseDouble(Slice.rounded(value)))
                .containsExactly(0.0, 0.0001235, -1.235, 1000.0, 5_432_109.0, 1e300);
    }

    private void fill(Shelf shelf, int region, int years) {
        for (int row = 0; row < 100 * years; row++) {
            AggregateTables.Stock stock = new AggregateTables.Stock(1970, 2000 + row / 100, "alive", random.nextInt());
            shelf.offer(AggregateTables.STOCKS.write(Stratum.of(List.of("region"), String.valueOf(region)), stock));
        }
    }
}
