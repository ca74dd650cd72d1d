package org.sojourn.jobs.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.sojourn.jobs.Page;
import org.sojourn.jobs.Sojourn;

class CatalogueTest {
    @Test
    void theReferencePageIsTheCatalogue() throws IOException {
        String page = Page.read("docs/tables.md").text();
        StringBuilder current = new StringBuilder(page.substring(0, page.indexOf("\n## ")));
        StageName stage = null;
        for (Table<?> table : Catalogue.TABLES) {
            if (table.isWorking()) {
                continue;
            }
            if (table.stage() != stage) {
                stage = table.stage();
                current.append("\n## Written by `").append(stage).append("`\n");
            }
            current.append(section(table));
        }
        Path copy = Files.createDirectories(Sojourn.ROOT.resolve("jobs/target")).resolve("tables.md");
        Files.writeString(copy, current);

        assertThat(page)
                .withFailMessage("docs/tables.md differs from the catalogue; the current text is in %s", copy)
                .isEqualTo(current.toString());
    }

    private static String section(Table<?> table) {
        StringBuilder text =
                new StringBuilder("\n### `%s`\n\n%s.\n\n| Column | Type | Unit | Meaning |\n|---|---|---|---|\n"
                        .formatted(table.name(), table.meaning()));
        for (Column<?> column : table.columns()) {
            boolean key = table.indexOf(column.name()) < table.keyCount();
            text.append("| %s | %s | %s | %s |\n"
                    .formatted(
                            key ? "**`" + column.name() + "`**" : "`" + column.name() + "`",
                            column.type().name().toLowerCase(Locale.ROOT),
                            column.unit(),
                            column.meaning()));
        }
        return text.toString();
    }
}
