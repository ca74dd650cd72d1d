package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sojourn.jobs.table.CountTable.FLOWS;
import static org.sojourn.jobs.table.CountTable.STOCKS;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.model.internal.estimation.Count;

/** Totals that no word marks, and columns that are summed over. */
class SumsTest {
    private static final int AGES = 12;

    /** Two counties with two towns each. A label stands for the towns that its digits name. */
    private static final List<String> LAND =
            List.of("Land=1234", "North=12", "Aby=1", "Bro=2", "South=34", "Dal=3", "Ed=4");

    private final Path folder;

    SumsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @Test
    void totalsInAStratumAreSkippedAndNamed() {
        Sifted read = stocks(LAND, "by: [region]", "");
        assertThat(regions(read.rows(STOCKS))).containsExactly("Aby", "Bro", "Dal", "Ed");
        assertThat(read.said()).contains("'Land' = 'North' + 'South'", "'North' = 'Aby' + 'Bro'");
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void anUnusedColumnIsAWarningWhoseRemediesGiveTheWhole() {
        assertThat(stocks(LAND, "", "").warnings())
                .singleElement()
                .asString()
                .contains(
                        "'region', which holds 'Aby', 'Bro', 'Dal', 'Ed'", "sum_over: region", "where: {region: Land}");
        for (String remedy : List.of("sum_over: region", "sum_over: '#1'", "where: {region: Land}")) {
            Sifted read = stocks(LAND, "", remedy);
            assertThat(read.sum(STOCKS)).as(remedy).isEqualTo(all("1234"));
            assertThat(read.warnings()).as(remedy).isEmpty();
        }
    }

    @Test
    void labelsThatOverlapAreNotOfferedASum() {
        List<String> someTowns = List.of("00=1234", "North=12", "South=34", "Dal=3");
        for (String option : List.of("", "sum_over: region")) {
            assertThat(stocks(someTowns, "", option).warnings())
                    .singleElement()
                    .asString()
                    .contains("count twice", "where: {region: '00'}")
                    .doesNotContain("sum_over:");
        }
    }

    @Test
    void aUnionAndPlacesOutsideItMayBeSummed() {
        Sifted read = stocks(List.of("Union=123", "Aby=1", "Bro=2", "Dal=3", "Ed=4"), "", "sum_over: region");
        assertThat(read.sum(STOCKS)).isEqualTo(all("1234"));
        assertThat(read.warnings()).isEmpty();
        assertThat(read.said()).contains("% of 'Union'");
        assertThat(stocks(LAND, "", "where: {region: [Land, North, South]}, sum_over: region")
                        .warnings())
                .singleElement()
                .asString()
                .contains("200% of 'Land'");
    }

    @Test
    void aTotalThatDoesNotQuiteAddUpIsNamedInTheWarning() {
        Sojourn.write(folder, "stocks.csv", "group,year,age,count\n1,2020,0,5000\n2,2020,0,4000\n9,2020,0,9007\n");
        assertThat(Sifted.of(folder, "input: {stocks: stocks.csv}").warnings())
                .singleElement()
                .asString()
                .contains("'9' is about as large", "where: {group: '9'}");
    }

    @Test
    void aUnionIsFoundAmongCountriesWithOtherOpenAgesAndSecondNames() {
        Sojourn.write(folder, "stocks.csv", """
                region,year,0,1,2,3,Y_OPEN
                AA,2020,110,120,130,140,500
                AA_TOT,2020,110,120,130,140,500
                BB,2020,250,210,290,:,700
                UNION,2020,360,330,420,:,1340
                """);
        assertThat(regions(Sifted.of(folder, "by: [region]\ninput: {stocks: {path: stocks.csv, across: age}}")
                        .rows(STOCKS)))
                .containsExactly("AA", "BB");
    }

    @Test
    void aTotalThatWherePicksIsData() {
        assertThat(regions(stocks(LAND, "by: [region]", "where: {region: [North, Aby, Bro]}")
                        .rows(STOCKS)))
                .containsExactly("North", "Aby", "Bro");
        assertThat(regions(stocks(List.of("Total=12", "Aby=1"), "by: [region]", "where: {region: [Total, Aby]}")
                        .rows(STOCKS)))
                .containsExactly("Total", "Aby");
    }

    @Test
    void aTotalOfTheStocksIsOneOfSparseFlows() {
        Sojourn.write(folder, "flows.csv", "region,year,age,count\nLand,2020,5,1\nNorth,2020,5,1\nBro,2020,5,1\n");
        stocks(LAND, "", "");
        assertThat(regions(Sifted.of(folder, "by: [region]\ninput: {stocks: stocks.csv, flows: flows.csv}")
                        .rows(FLOWS)))
                .containsExactly("Bro");
    }

    @Test
    void aTotalThatIsAllThereIsOfAYearIsNotLost() {
        Sojourn.write(folder, "stocks.csv", table(LAND) + "Land,Land,p,2019,0,500\n");
        assertThatThrownBy(() -> Sifted.of(folder, "input: {stocks: stocks.csv}"))
                .hasMessageContaining("'Land' marks a total, but no other row gives its parts");
    }

    @Test
    void columnsThatAddNothingRaiseNothing() {
        assertThat(stocks(List.of("Aby=1"), "", "").warnings()).isEmpty();
        assertThat(stocks(List.of("Total=12", "Aby=1"), "", "").warnings()).isEmpty();
        assertThat(stocks(List.of("Aby=1", "Bro=2"), "by: [region]", "values: {region: Both}")
                        .warnings())
                .isEmpty();
    }

    @Test
    void sumOverMustNameAColumn() {
        assertThatThrownBy(() -> stocks(LAND, "", "sum_over: regoin"))
                .hasMessageContaining("sum_over lists 'regoin'")
                .hasMessageContaining("Did you mean 'region'?");
    }

    @Test
    void numbersInParquetAndFoldersAreColumnsToo() {
        Duck.rows(
                folder,
                "copy (select 2020 as year, i // 4 as age, i % 2 as sex, i % 4 // 2 as half, 50 + i as count,"
                        + " i / 7 as share from range(40) t(i)) to '" + folder.resolve("stocks")
                        + "' (format parquet, partition_by half)");
        assertThat(Sifted.of(folder, "input: {stocks: stocks}").warnings())
                .hasSize(2)
                .anyMatch(text -> text.contains("sum_over: sex beside"))
                .anyMatch(text -> text.contains("sum_over: half beside"));
    }

    @Test
    void aTableThatIsTooLargeToHoldIsSiftedForItsTasks() throws Exception {
        // 100 towns and their sum, 100 ages and 41 years: 414,100 rows.
        String towns =
                "select t, 1980 + y as year, a as age, 20 + hash(t, y, a) % 50 as n from range(1, 101) x(t), range(41) y(y), range(100) z(a)";
        Duck.rows(
                folder,
                "copy (select coalesce(t, 0) region, year, age, sum(n)::int count from (" + towns
                        + ") group by year, age, rollup(t) order by all) to '" + folder.resolve("stocks.parquet")
                        + "'");
        Sifted read = Sifted.of(folder, "by: [region]\ninput: {stocks: stocks.parquet}");
        ParsedTable.Part<Count> first = SerializationUtils.roundtrip(read.inputs()
                .counts()
                .written(STOCKS)
                .orElseThrow()
                .parts(100_000)
                .get(0));
        try (InputRow row = first.open()) {
            assertThat(regions(first.values(row).limit(10).toList())).containsExactly("1");
        }
    }

    private Sifted stocks(List<String> labels, String more, String option) {
        Sojourn.write(folder, "stocks.csv", table(labels));
        return Sifted.of(folder, more + "\ninput: {stocks: {path: stocks.csv, " + option + "}}");
    }

    /** The columns name and flag follow the keys. */
    private static String table(List<String> labels) {
        StringBuilder text = new StringBuilder("region,name,flag,year,age,count\n");
        for (String label : labels) {
            String[] words = label.split("=", -1);
            for (int age = 0; age < AGES; age++) {
                int count = count(words[1], age);
                text.append(words[0] + "," + words[0] + (count % 3 == 0 ? ",p" : ",") + ",2020," + age + "," + count
                        + "\n");
            }
        }
        return text.toString();
    }

    private static int count(String towns, int age) {
        return towns.chars()
                .map(town -> 100 + (town * town * 37 + age * age * town) % 211)
                .sum();
    }

    private static int all(String towns) {
        return IntStream.range(0, AGES).map(age -> count(towns, age)).sum();
    }

    private static List<String> regions(List<Count> rows) {
        return rows.stream()
                .map(row -> String.valueOf(row.stratum().get("region")))
                .distinct()
                .toList();
    }
}
