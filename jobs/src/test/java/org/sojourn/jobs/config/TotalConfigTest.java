package org.sojourn.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.sql.Connectors;
import org.sojourn.jobs.table.StageName;

/** The regions a and b make up the county north, and c is all of the south. */
class TotalConfigTest {
    private static final String WHOLE = """
            states: [alive, dead]
            absorbing: [dead]
            window: {from: 2020, to: 2021}
            by: [sex, region]
            input: {persons: persons.csv}
            regions: {levels: regions.csv}
            totals: {all: [], country: [sex], counties: [county, sex], towns: [sex, region]}
            estimate: {space: state-region}
            life_table: {radix: {a: 1}}
            fertility: {mothers: F}
            projection:
              sons: M
              scenarios:
                north: [{scale: dead, factor: 2, where: {region: [a, b]}}]
                part: [{scale: dead, factor: 2, where: {region: a}}]
                southward: [{scale: move, factor: 2, to_region: c}]
                women: [{scale: dead, factor: 2, where: {sex: F}}]
            """;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeFiles() {
        Sojourn.write(folder, "regions.csv", "region,county\na,north\nb,north\nc,south\n");
        Sojourn.write(folder, "persons.csv", "person_id,birth_date,sex,region\n1,1980-01-01,F,a\n");
        file = Sojourn.write(folder, "run.yaml", WHOLE);
    }

    @Test
    void finerTotalsComeFirst() throws IOException {
        assertThat(derive()).map(total -> total.total().name()).containsExactly("towns", "counties", "country", "all");
    }

    @Test
    void aTotalWithoutRegionsIsConfiguredAsADirectRun() throws IOException {
        TotalConfig country = derive("estimate.smoothing=regional", "estimate.space=state", "life_table.radix=null")
                .get(2);
        Config direct = load(
                "by=[sex]",
                "totals=null",
                "regions=null",
                "estimate.space=null",
                "life_table.radix=null",
                "projection.scenarios={women: [{scale: dead, factor: 2, where: {sex: F}}]}");

        assertThat((JsonNode) country.config().resolved().deepCopy().without(TotalConfig.MARK))
                .isEqualTo(direct.resolved());
        assertThat(country.remark(StageName.PROJECT))
                .contains("the total country has no scenario north, which is limited by region; no scenario part, which"
                        + " is limited by region; no scenario southward, which is limited by to_region");
    }

    @Test
    void regionsThatMakeUpWholeUnitsBecomeThose() throws IOException {
        TotalConfig counties = derive().get(1);
        Config config = counties.config();
        var scenarios = config.projection().scenarios();

        assertThat(config.by()).containsExactly("region", "sex");
        assertThat(config.resolved().get("by")).hasToString("[\"county\",\"sex\"]");
        assertThat(scenarios).containsOnlyKeys("base", "north", "southward", "women");
        assertThat(scenarios.get("north").get(0).where()).containsEntry("region", List.of("north"));
        assertThat(scenarios.get("southward").get(0).toRegions()).containsExactly("south");
        assertThat(counties.remark(StageName.PROJECT).orElseThrow())
                .endsWith("part, which is limited to part of a county");
        assertThat(counties.worded("sex F, region north; a region northern"))
                .isEqualTo("sex F, county north; a region northern");
    }

    @Test
    void aRadixOfRegionsHoldsOnlyWhereTheyAre() throws IOException {
        List<TotalConfig> totals = derive();

        assertThat(totals.get(0).config().lifeTable().radix()).containsOnlyKeys("a");
        assertThat(totals.get(1).config().lifeTable().radix()).isEmpty();
        assertThat(totals.get(1).remark(StageName.LIFE_TABLE).orElseThrow()).contains("no life_table.radix");
        assertThat(derive("life_table.radix={alive: 1}")
                        .get(2)
                        .config()
                        .lifeTable()
                        .radix())
                .containsOnlyKeys("alive");
    }

    @Test
    void stagesThatNeedSexAreLeftOutWithoutIt() throws IOException {
        assertThat(derive("life_table=null").get(3).config().stages())
                .containsExactly(StageName.AGGREGATE, StageName.ESTIMATE);
        // Without fertility, the newborn are entrants.
        assertThat(derive("fertility=null").get(3).config().projection().scenarios())
                .containsOnlyKeys("base");
    }

    @Test
    void aBaseScenarioThatCannotBeSaidTakesTheProjectionWithIt() throws IOException {
        TotalConfig country = derive("projection.scenarios.base=[{scale: dead, factor: 2, where: {region: a}}]")
                .get(2);

        assertThat(country.config().projection()).isNull();
        assertThat(country.remark(StageName.PROJECT))
                .contains("the total country has no projection, whose scenario base is limited by region");
    }

    @Test
    void checkSaysWhatEachTotalLeavesOut() {
        assertThat(Sojourn.command("check", file).succeeded().out())
                .contains("total: counties (county, sex)", "the total all has no fertility, which needs sex");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            totals.x=[sex, conty]         | totals.x lists 'conty', which is neither in 'by' nor a column of regions.levels. Did you mean 'county'?
            totals.x=[region, county]     | totals.x lists region and county
            totals.x=[sex, Sex]           | totals.x lists 'Sex' twice
            totals.x=                     | totals.x must list the columns
            totals={a/b: []}              | totals.a/b cannot be the name of a folder
            totals={..: []}               | totals... cannot be the name of a folder
            totals.Country=[]             | totals.Country differs from another total by case alone
            regions=null                  | totals.counties lists 'county', which is not in 'by'
            input={rates: rates.csv}      | totals adds up counts, but the input is rates
            """)
    void checkRefuses(String override, String message) {
        Sojourn.command("check", file, "--set", override).refused(2, message);
    }

    private Config load(String... overrides) throws IOException {
        return ConfigFile.load(new Storage(), file.toString(), List.of(overrides));
    }

    private List<TotalConfig> derive(String... overrides) throws IOException {
        Config whole = load(overrides);
        return whole.totals().derive(whole, new Inputs(whole, new Connectors(new Storage(), Sojourn::spark)).levels());
    }
}
