package org.sojourn.jobs.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.sojourn.jobs.Page;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.parquet.ColumnType;
import org.sojourn.jobs.table.EstimateTables.CellRate;
import org.sojourn.model.estimation.Intensity;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Status;

class CatalogueTest {
    @Test
    void theReferencePageIsTheCatalogue() throws IOException {
        String page = Page.read("docs/tables.md").text();
        StringBuilder current = new StringBuilder(page.substring(0, page.indexOf("\n## ")));
        String stage = "";
        for (Table<?> table : Catalogue.TABLES) {
            if (table.isWorking()) {
                continue;
            }
            String writer = table.stage().map(name -> "`" + name + "`").orElse("every stage");
            if (!writer.equals(stage)) {
                stage = writer;
                current.append("\n## Written by ").append(stage).append("\n");
            }
            current.append(section(table));
        }
        Path copy = Files.createDirectories(Sojourn.ROOT.resolve("jobs/target")).resolve("tables.md");
        Files.writeString(copy, current);

        assertThat(page)
                .withFailMessage("docs/tables.md differs from the catalogue; the current text is in %s", copy)
                .isEqualTo(current.toString());
    }

    @Test
    void everyColumnIsBoundToItsRowAndAWrongOneIsRefused() {
        assertThat(Catalogue.TABLES)
                .allSatisfy(table -> assertThat(table.type()).isNotNull());
        for (Column wrong : List.of(Column.text("kind", ""), Column.text("year", ""))) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> new RowType<>(AggregateTables.Stock.class, List.of(wrong)))
                    .havingCause()
                    .withMessageContaining(wrong.name());
        }
    }

    @Test
    void aRowIsReadAsItWasWritten() {
        Cell cell = new Cell(2020, null, 85, 5, null, null);
        CellRate row = new CellRate(
                cell, "a", "b", 3, 4, new Intensity(0.75, 1, Double.NaN, 2, 3), "gill", Status.NOT_CONVERGED);
        Row stored = EstimateTables.INTENSITIES.write(Stratum.WHOLE, row);
        assertThat(stored.values())
                .containsExactly(
                        2020,
                        null,
                        85,
                        "a",
                        "b",
                        5,
                        null,
                        null,
                        3.0,
                        4.0,
                        0.75,
                        1.0,
                        Double.NaN,
                        2.0,
                        3.0,
                        "gill",
                        "not-converged");
        stored.values()[EstimateTables.INTENSITIES.indexOf("se_full")] = null;
        assertThat(EstimateTables.INTENSITIES.read(stored)).isEqualTo(row);
    }

    private static String section(Table<?> table) {
        StringBuilder text =
                new StringBuilder("\n### `%s`\n\n%s.\n\n| Column | Type | Unit | Meaning |\n|---|---|---|---|\n"
                        .formatted(table.name(), table.meaning()));
        for (Column column : table.columns()) {
            boolean key = table.indexOf(column.name()) < table.keyCount();
            text.append("| %s | %s | %s | %s |\n"
                    .formatted(
                            key ? "**`" + column.name() + "`**" : "`" + column.name() + "`",
                            column.type() == ColumnType.CODE
                                    ? "text"
                                    : column.type().name().toLowerCase(Locale.ROOT),
                            column.unit(),
                            column.meaning()));
        }
        return text.toString();
    }
}
