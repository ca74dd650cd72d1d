package org.sojourn.jobs.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class CsvScannerTest {
    @Provide
    Arbitrary<List<List<String>>> awkwardTables() {
        return Arbitraries.strings()
                .withChars("ab,\"\n ø")
                .ofMaxLength(6)
                .list()
                .ofMinSize(2)
                .ofMaxSize(4)
                .list()
                .ofMinSize(1)
                .ofMaxSize(5);
    }

    /** The padding puts the end of the scanner's first buffer at each place in the table. */
    @Property(seed = "7", tries = 500)
    void scansAsUnivocityDoes(
            @ForAll("awkwardTables") List<List<String>> table,
            @ForAll @IntRange(max = 60) int overlap,
            @ForAll boolean windows)
            throws IOException {
        String csv = table.stream()
                .map(row -> row.stream()
                        .map(value -> value.matches("[abø ]*") ? value : '"' + value.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n", "x".repeat((1 << 16) - overlap) + "\n", "\n"));
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setLineSeparator("\n");
        settings.setMaxCharsPerColumn(-1);
        settings.setNullValue("");
        settings.setEmptyValue("");
        List<List<String>> expected = new CsvParser(settings)
                .parseAll(new StringReader(csv)).stream()
                        .map(row -> Stream.of(row).map(String::strip).toList())
                        .toList();

        CsvScanner scanner = new CsvScanner(
                new ByteArrayInputStream((windows ? csv.replace("\n", "\r\n") : csv).getBytes(UTF_8)), ',');
        List<List<String>> scanned = new ArrayList<>();
        RawValue cell = new RawValue();
        while (scanner.next()) {
            List<String> row = new ArrayList<>();
            for (int field = 0; field < scanner.count(); field++) {
                scanner.field(field, cell);
                row.add(Encoding.UTF_8.decodeLeniently(cell).replace("\r", ""));
            }
            scanned.add(row);
        }
        assertThat(scanned.subList(1, scanned.size())).isEqualTo(expected.subList(1, expected.size()));
        assertThat(scanner.linesPassed()).isEqualTo(csv.lines().count());
    }
}
