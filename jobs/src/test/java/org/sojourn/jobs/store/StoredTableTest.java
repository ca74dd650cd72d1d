package org.sojourn.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.model.internal.geography.Stratum;

class StoredTableTest {
    @Test
    void readsTheWantedStrataAndSkipsRowGroupsThatCannotHoldThem(@TempDir Path folder) throws IOException {
        Sojourn.write(folder, "persons.csv", "person_id,birth_date,region\n1,1970-05-05,Oslo\n2,1970-05-05,Ås\n");
        Sojourn.run(folder, """
                states: [alive]
                window: {from: 2000, to: 2002}
                by: [region]
                input: {persons: persons.csv}
                """).succeeded();
        OutputFolder out =
                OutputFolder.open(new Storage(), folder.resolve("out").toString());
        StoredTable stocks = out.table(out.manifest(), AggregateTables.STOCKS).orElseThrow();

        List<String> rows = new ArrayList<>();
        stocks.read(Selection.ofStrata(Set.of(Stratum.of(stocks.by(), "Ås"))))
                .forEach(row -> rows.add(row.stratum().region() + " " + row.integer("year")));
        assertThat(rows).containsExactly("Ås 2000", "Ås 2001", "Ås 2002");

        try (PartReader reader =
                stocks.open(stocks.files().get(0), Selection.ofStrata(Set.of(Stratum.of(stocks.by(), "Bergen"))))) {
            assertThat(reader.hasNext()).isFalse();
        }
    }
}
