package org.sojourn.jobs.stage.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Page;
import org.sojourn.jobs.Sojourn;

class WorkedExampleTest {
    @Test
    void theRegisterInTheManualGivesTheTablesWorkedOutThere(@TempDir Path folder) throws IOException {
        List<Page.Block> blocks = Page.read("docs/counting.md").blocks();
        blocks.stream()
                .filter(block -> block.name().contains("."))
                .forEach(file -> Sojourn.write(folder, file.name(), file.text()));
        Path out = folder.resolve("out");

        String said = Sojourn.command("run", folder.resolve("run.yaml"), "--out", out)
                .succeeded()
                .out();

        assertThat(said).contains("3 persons, 4 events", "8 records read, 7 used, 1 rejected: 1 after-end");
        List<Page.Block> tables =
                blocks.stream().filter(block -> !block.name().contains(".")).toList();
        assertThat(tables).map(Page.Block::name).containsExactly("exposures", "stocks", "flows", "births", "rejects");
        for (Page.Block table : tables) {
            List<String> lines = table.text().lines().toList();
            assertThat(Duck.rows(out, "select \"" + lines.get(0).replace(",", "\",\"") + "\" from " + table.name()))
                    .as(table.name())
                    .isEqualTo(lines.subList(1, lines.size()));
        }
        assertThat(Duck.number(out, "select sum(person_years) from exposures where cohort = 1950"))
                .isEqualTo(60.0 / 366 + 306.0 / 366);
    }
}
