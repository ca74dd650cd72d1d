package org.sojourn.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Sojourn;

/** What goes into the file. What a browser makes of it is tested in {@code report-tests}. */
class ReportStageTest {
    private static final String CONFIG = """
            states: [alive, dead]
            absorbing: [dead]
            window: {from: 2000, to: 2002}
            by: [sex, region]
            input: {persons: persons.csv, events: events.csv, max_reject_share: 0.5}
            events: {death: {to: dead}}
            estimate: {}
            report: {}
            """;

    @TempDir
    static Path folder;

    private static String page = "";

    @BeforeAll
    static void run() throws IOException {
        Sojourn.write(folder, "persons.csv", """
                person_id,birth_date,sex,region
                secret-1,1950-06-01,F,</script>
                secret-2,1950-07-01,F,west
                secret-3,1950-08-01,M,west
                """);
        Sojourn.write(folder, "events.csv", """
                person_id,date,event
                secret-2,2001-01-11,death
                secret-4,2001-01-11,death
                """);
        Sojourn.run(folder, CONFIG).succeeded();
        page = Files.readString(folder.resolve("out/report.html"));
    }

    @Test
    void countsTheRejectsAndNamesNobody() throws IOException {
        assertThat(contents().at("/stages/0/counts/rejects.unknown-person").asInt())
                .isOne();
        assertThat(page).doesNotContain("secret-", folder.toString());
        assertThat(contents().findValuesAsText("table")).containsOnly("stocks", "intensities");
    }

    @Test
    void putsTheSexesOfTheLargestRegionFirst() throws IOException {
        assertThat(contents().at("/excerpts/stocks").findValues("stratum"))
                .map(JsonNode::toString)
                .containsExactly("[\"F\",\"west\"]", "[\"M\",\"west\"]", "[\"F\",\"</script>\"]");
    }

    @Test
    void addsUpTheRegionsOfEachSex() throws IOException {
        JsonNode women = ShelfTest.unpack(
                contents().at("/excerpts/total_stocks/slices/0/data").asText());
        assertThat(women.path("year")).hasToString("[2000,2001,2002]");
        assertThat(women.path("count")).hasToString("[2,2,1]");
    }

    @Test
    void theSameTablesGiveTheSameFile() {
        Path again = folder.resolve("again");
        Sojourn.command("run", folder.resolve("run.yaml"), "--out", again).succeeded();
        Sojourn.command("report", folder.resolve("run.yaml"), "--out", again).succeeded();
        assertThat(again.resolve("report.html")).hasSameBinaryContentAs(folder.resolve("out/report.html"));
    }

    /** Reads the data up to the first end tag, as a browser does. */
    private static JsonNode contents() throws IOException {
        String opening = "id=\"contents\">";
        int start = page.indexOf(opening) + opening.length();
        return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script>", start)));
    }
}
