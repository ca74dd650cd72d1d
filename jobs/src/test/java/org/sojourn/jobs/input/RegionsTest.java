package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.table.CountTable;

/**
 * Published tables across a reform. On 1 January 2020, 0101 and 0102 merge into the new 3001, 0204 joins 0203, which keeps
 * its code, and 0305 and 0306 swap theirs. Each place keeps its size, and one in a hundred dies each year.
 */
class RegionsTest {
    private record Place(String before, String today, int size) {}

    private static final List<Place> PLACES = List.of(
            new Place("0101", "3001", 3100),
            new Place("0102", "3001", 4700),
            new Place("0203", "0203", 11_300),
            new Place("0204", "0203", 2300),
            new Place("0305", "0306", 6700),
            new Place("0306", "0305", 17_900));
    private static final List<String> CODES = List.of("0101", "0102", "0203", "0204", "0305", "0306", "3001");
    private static final List<String> AGES = List.of("0-49", "50-79", "80+");
    private static final String MAP = "regions: {levels: levels.csv, changes: changes.csv}\n";
    private static final String CELLS = "by: [region]\nestimate: {cell: age-period, ages: [0, 50], open_age: 80}\n";
    private static final String COUNTS = CELLS + "input: {stocks: stocks.csv, flows: flows.csv}\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheMap() {
        write("levels", "region,name,county\n3001,Ash,30\n0203,Birch,30\n0305,Cedar,03\n0306,Deal,03\n");
        write(
                "changes",
                "from,to,year\n0101,3001,2020\n0102,3001,2020\n0204,0203,2020\n0305,0306,2020\n0306,0305,2020\n");
    }

    @ParameterizedTest
    @CsvSource({"absent,true", "0,true", "..,true", "..,false", "0,false"})
    void codesThatDoNotExistChangeNothing(String filler, boolean dated) {
        if (!dated) {
            write("changes", "from,to,year\n0101,3001,\n0102,3001,\n0204,0203,\n0305,0306,2020\n0306,0305,2020\n");
        }
        tables(filler, row -> true);
        assertThat(check(COUNTS + MAP).succeeded().out())
                .contains("5 codes are put on today's map: 0101 is 3001", "No fault found");
        assertOnTodaysMap(COUNTS + MAP);
    }

    @Test
    void aStockOfTheYearsEndHasThatYearsCodes() {
        write("stocks", "region,year,age,count\n0305,2019,0+,10\n0305,2020,0+,200\n");
        write("flows", "region,year,age,count\n0306,2020,0+,1\n");
        assertThat(sums(
                        CELLS + MAP + "input: {stocks: {path: stocks.csv, as_of: year-end}, flows: flows.csv}",
                        CountTable.STOCKS))
                .isEqualTo(Map.of("0306 2020", 10.0, "0305 2021", 200.0));
    }

    @Test
    void namesCountiesAndTheCountryMayStandBesideTheCodes() {
        for (String table : List.of("stocks", "flows")) {
            List<String> rows = new ArrayList<>(rows(table, "..").stream()
                    .map(row -> row.replaceFirst(",", " Town,"))
                    .toList());
            rows.addAll(sumsAs(table, "30 East", "3001", "0203"));
            rows.addAll(sumsAs(table, "03 West", "0305", "0306"));
            rows.addAll(sumsAs(table, "0 Land", "3001", "0203", "0305", "0306"));
            table(table, rows);
        }
        assertThat(check(COUNTS + MAP).succeeded().out()).contains("are skipped: 03 West, 30 East", "No fault found");
        assertOnTodaysMap(COUNTS + MAP);
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aCodeThatIsCarriedBackCountsOnce(boolean besideItsParts) {
        for (String table : List.of("stocks", "flows")) {
            List<String> rows = new ArrayList<>(rows(table, ".."));
            rows.removeIf(row -> row.startsWith("3001"));
            rows.replaceAll(row -> !besideItsParts && row.startsWith("010") ? row.replaceFirst("[^,]*$", "..") : row);
            rows.addAll(sumsAs(table, "3001", "3001"));
            table(table, rows);
        }
        assertThat(check(COUNTS + MAP).succeeded().out()).contains("No fault found");
        assertOnTodaysMap(COUNTS + MAP);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stocks,0102,2018 | region 3001 on 1 January 2018, for its part 0102
            stocks,0203,2019 | region 0203 on 1 January 2019, for its part 0203
            stocks,0204,2019 | region 0203 on 1 January 2019, for its part 0204
            stocks,0101      | region 3001 on 1 January 2017 to 2019, for its part 0101
            flows,0101,2019  | region 3001 in 2019 (transitions), for its part 0101
            flows,0204       | region 0203 in 2017 to 2019 (transitions), for its part 0204
            """)
    void aPartThatLacksAYearLeavesItsRegionMissing(String lacking, String place) {
        tables("0", row -> !row.startsWith(lacking));
        assertThat(check(COUNTS + MAP).succeeded().out()).contains("missing-year", place);
    }

    @Test
    void sharesSplitBothEndsOfAMoveAndAMoveWithinARegionIsNone() {
        write("changes", "from,to,year,share\nA,B,2020,0.25\nA,C,2020,0.75\n");
        write("stocks", "region,year,age,count\nA,2019,0+,400\nB,2019,0+,1000\n");
        write("flows", "region,year,age,to_region,count\nA,2019,0+,B,8\nB,2019,0+,A,20\n");
        String yaml = COUNTS + "regions: {changes: changes.csv}";
        assertThat(sums(yaml, CountTable.STOCKS)).isEqualTo(Map.of("B 2019", 1000 + 0.25 * 400, "C 2019", 0.75 * 400));
        assertThat(sums(yaml, CountTable.FLOWS)).isEqualTo(Map.of("C 2019", 0.75 * 8, "B 2019", 0.75 * 20));
    }

    @Test
    void movesWithoutADestinationAreWarnedOfInAMergedRegionAlone() {
        tables("absent", row -> true);
        write("moves", "region,year,age,kind,count\n0101,2019,0-49,move,3\n0305,2019,0-49,move,3\n");
        assertThat(check(CELLS + MAP + "input: {stocks: stocks.csv, flows: [flows.csv, moves.csv]}")
                        .out())
                .contains("inner-moves", "too many leave: region 3001. ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            flows   | region,year,age,count;0999,2019,0-49,1 | row 2, column 'region': '0999' is in neither
            flows   | region,year,age,count;101,2019,0-49,1  | '101' is written '0101'
            flows   | region,year,age,to_region,count;0101,2019,0-49,9,1 | column 'to_region': '9' is in neither
            flows   | region,year,age,count;0305,2018-2022,0-49,1 | '0305' spans the years 2018-2022
            flows   | region,cohort,age,count;0305,1990,0-49,1 | '0305' has one territory before 2020
            levels  | region,county;3001,30;3001,31          | '3001' is listed twice
            levels  | region,county;3001,30;0203,            | leaves the region '0203' in no county
            levels  | region,state;3001,30                   | a level 'state', which is already
            changes | from,to,share;0101,3001,60             | '60' is no share of '0101'
            """)
    void whatHasNoPlaceOnTheMapIsRefused(String table, String rows, String message) {
        tables("absent", row -> true);
        write(table, rows.replace(';', '\n') + "\n");
        check(rows.contains("cohort") ? COUNTS.replace("age-period", "age-cohort") + MAP : COUNTS + MAP)
                .refused(3, message);
    }

    @Test
    void aChangeMayBeDatedByEitherDayAndDatesThatAreNotReadAreWarnedOf() {
        tables("absent", row -> true);
        write("changes", "from,to,date\n0101,3001,2020-01-01\n0102,3001,2019-12-31\n0204,0203,2020-01-01\n");
        assertThat(check(COUNTS + MAP).out()).contains("misspelt-column", "3 in all years");
        assertThat(check(COUNTS + "regions: {changes: {path: changes.csv, columns: {year: date}}}")
                        .out())
                .contains("codes that change: 3 on 1 January 2020");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0305,0399,2018                | doubtful-region | a region of its own: 0305
            0305,0399,2018;0398,0305,2021 | doubtful-region | 0305 in 2018 is read as 0399
            0101,3001,2020;0109,3001,2020 | unmatched-code  | 0109 of 3001
            """)
    void changesThatTheCountsDoNotBearOutAreWarnedOf(String changes, String warning, String place) {
        tables("absent", row -> true);
        write("changes", "from,to,year\n" + changes.replace(';', '\n') + "\n");
        assertThat(check(COUNTS + "regions: {changes: changes.csv}").out()).contains(warning, place);
    }

    @Test
    void anOldCodeMayCountPersonsOnTheDayOfItsChangeButItsEventsAreOfAnotherPlace() {
        String yaml = COUNTS + "regions: {changes: changes.csv}";
        write("changes", "from,to,year\nA,B,2020\n");
        write("stocks", "region,year,age,count\nA,2019,0+,400\nA,2020,0+,410\n");
        write("flows", "region,year,age,count\nA,2019,0+,4\n");
        assertThat(sums(yaml, CountTable.STOCKS)).isEqualTo(Map.of("B 2019", 400.0, "B 2020", 410.0));
        write("flows", "region,year,age,count\nA,2019,0+,4\nA,2020,0+,3\nB,2020,0+,5\n");
        assertThat(sums(yaml, CountTable.FLOWS)).isEqualTo(Map.of("B 2019", 4.0, "A 2020", 3.0, "B 2020", 5.0));
    }

    @Test
    void aRegionAsLargeAsItsPartsIsAddedToThemAndWarnedOfIfNoYearDecides() {
        String yaml = COUNTS + "regions: {changes: changes.csv}";
        write("changes", "from,to\n0101,3001\n0102,3001\n");
        for (String table : List.of("stocks", "flows")) {
            List<String> rows = new ArrayList<>(rows(table, "absent"));
            rows.removeIf(row -> row.startsWith("3001"));
            rows.addAll(sumsAs(table, "3001", "3001"));
            rows.removeIf(row -> row.contains(",202"));
            table(table, rows);
        }
        assertThat(sums(yaml, CountTable.STOCKS)).containsEntry("3001 2019", (1 + 2 + 3.0) * (3100 + 4700 + 7800));
        assertThat(check(yaml).succeeded().out()).contains("doubtful-region", "still added to it: 3001 in 2017");
    }

    @Test
    void aListedRegionThatRowsWithoutYearsLeaveEmptyIsWarnedOf() {
        tables("absent", row -> true);
        write("changes", "from,to\n0101,3001\n0102,3001\n0204,0305\n0305,0306\n");
        assertThat(check(COUNTS + MAP).out()).contains("doubtful-region", "nobody is counted under it: 0305");
    }

    @Test
    void givenRatesAreRenumberedAndNotMerged() {
        String yaml = "by: [region]\ninput: {rates: rates.csv}\n" + MAP;
        write("rates", "region,year,age,rate\n0305,2019,0,0.01\n0305,2020,0,0.02\n3001,2019,0,0.03\n0101,2020,0,..\n");
        assertThat(Sifted.of(folder, yaml).inputs().rates(false).collect().keySet())
                .map(key -> key.stratum() + " " + key.year())
                .containsExactly("region 0305 2020", "region 0306 2019", "region 3001 2019");
        write("rates", "region,year,age,rate\n0101,2019,0,0.01\n");
        check(yaml).refused(3, "'0101' is only a part of [3001]");
    }

    @Test
    void aRunProjectsAnOldBaseOnTodaysMapAndNoticesAnotherMap() {
        tables("..", row -> true);
        write(
                "entrants",
                "region,age,from,to,count\n0101,20,2019,2021,10\n0102,20,2019,2021,30\n0203,20,2020,2021,5\n0204,20,2020,2021,5\n");
        String projection =
                "projection: {base_year: 2019, years: [2019, 2020], base: stocks.csv, entrants: entrants.csv}\n";
        Sojourn.run(folder, "states: [alive, dead]\nabsorbing: [dead]\n" + COUNTS + MAP + projection)
                .succeeded();
        Path out = folder.resolve("out");
        assertThat(Duck.rows(out, "select distinct round(rate, 9), status from intensities"))
                .containsExactly("0.01,ok");
        assertThat(
                        Duck.rows(
                                out,
                                "select region, round(sum(mean)) from projection where year = 2019 and state = 'alive' group by 1 order by 1"))
                .containsExactly(
                        "0203," + 6.0 * 13_600, "0305," + 6.0 * 17_900, "0306," + 6.0 * 6700, "3001," + 6.0 * 7800);
        write("changes", "from,to\n0101,3001\n");
        Sojourn.command("project", folder.resolve("run.yaml"), "--out", out)
                .refused(2, "(regions.changes) has changed");
    }

    private void assertOnTodaysMap(String yaml) {
        Map<String, Double> expected = new TreeMap<>();
        for (int year = 2017; year <= 2023; year++) {
            for (Place place : PLACES) {
                expected.merge(place.today + " " + year, (1 + 2 + 3.0) * place.size, Double::sum);
            }
        }
        assertThat(sums(yaml, CountTable.STOCKS)).isEqualTo(expected);
        expected.keySet().removeIf(key -> key.endsWith("2023"));
        expected.replaceAll((key, persons) -> persons / 100);
        assertThat(sums(yaml, CountTable.FLOWS)).isEqualTo(expected);
    }

    private Map<String, Double> sums(String yaml, CountTable table) {
        return Sifted.of(folder, yaml).inputs().counts().recoded(table).rows().stream()
                .collect(Collectors.toMap(
                        row -> row.stratum().region() + " " + row.year(), row -> row.amount(), Double::sum));
    }

    private void tables(String filler, Predicate<String> kept) {
        for (String table : List.of("stocks", "flows")) {
            table(
                    table,
                    rows(table, filler).stream()
                            .filter(row -> kept.test(table + "," + row))
                            .toList());
        }
    }

    private static List<String> rows(String table, String filler) {
        List<String> rows = new ArrayList<>();
        for (String code : CODES) {
            for (int year = 2017; year <= (table.equals("stocks") ? 2023 : 2022); year++) {
                boolean isOld = year < 2020;
                int size = size(place -> code.equals(isOld ? place.before : place.today));
                for (int age = 0; age < AGES.size() && (size > 0 || !filler.equals("absent")); age++) {
                    int count = (age + 1) * size / (table.equals("stocks") ? 1 : 100);
                    rows.add(code + "," + year + "," + AGES.get(age) + "," + (size > 0 ? count : filler));
                }
            }
        }
        return rows;
    }

    /** Returns the rows of the sum of some of today's regions, in all years. */
    private static List<String> sumsAs(String table, String label, String... regions) {
        int size = size(place -> List.of(regions).contains(place.today)) / (table.equals("stocks") ? 1 : 100);
        return rows(table, "0").stream()
                .filter(row -> row.startsWith("3001"))
                .map(row -> row.split(","))
                .map(row -> String.join(",", label, row[1], row[2], "" + (AGES.indexOf(row[2]) + 1) * size))
                .toList();
    }

    private static int size(Predicate<Place> within) {
        return PLACES.stream().filter(within).mapToInt(Place::size).sum();
    }

    private void table(String name, List<String> rows) {
        write(name, "region,year,age,count\n" + String.join("\n", rows) + "\n");
    }

    private void write(String name, String text) {
        Sojourn.write(folder, name + ".csv", text);
    }

    private Sojourn.Result check(String yaml) {
        return Sojourn.command(
                "check", Sojourn.write(folder, "run.yaml", "states: [alive, dead]\nabsorbing: [dead]\n" + yaml));
    }
}
