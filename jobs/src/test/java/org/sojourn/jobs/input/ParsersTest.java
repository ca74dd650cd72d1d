package org.sojourn.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.model.internal.estimation.Span;

/** Arbitrary text gives a value or a refusal, and what another library wrote is read back. */
class ParsersTest {
    private static final List<String> PATTERNS =
            List.of("yyyy-MM-dd", "dd.MM.yyyy", "M/d/yyyy", "yyyyMMdd", "ddMMyyyy", "ddMMMyyyy", "MMM d, yyyy");

    @Provide
    Arbitrary<String> text() {
        Arbitrary<String> pieces =
                Arbitraries.of(("0|1|5|12|31|99|1999|9999|19991231|99999999999999999999|-|+|.|,|/|:| |T|Z|e"
                                + "|DEC|unter|bis|years|[|)|<|\"|;|\n|\r|\0|ø|\u00A0|Total|NA")
                        .split("\\|", -1));
        return Arbitraries.oneOf(
                Arbitraries.strings().ofMaxLength(30),
                pieces.list().ofMaxSize(9).map(list -> String.join("", list)));
    }

    @Property(seed = "1", tries = 3_000)
    void anyTextIsADayOrBad(@ForAll("text") String text) {
        List<String> formats = new ArrayList<>(PATTERNS);
        formats.addAll(List.of("dd.MM.yy from 1925", "yyMMdd from 1925", "decimal-year", "yyyy", "excel", "sas"));
        for (String format : formats) {
            int day = new DateReader(DateFormat.parse("input.events", format), Clock.UTC).read(RawValue.of(text));
            if (Records.isDate(day)) {
                assertThat(LocalDate.ofEpochDay(day).getYear()).isBetween(1000, 9000);
            }
        }
    }

    @Property(seed = "2")
    void readsTheDatesThatJavaWrites(@ForAll @IntRange(min = -130_000, max = 80_000) int day) {
        for (String pattern : PATTERNS) {
            String text = DateTimeFormatter.ofPattern(pattern, Locale.US).format(LocalDate.ofEpochDay(day));
            assertThat(new DateReader(DateFormat.parse("input.events", pattern), Clock.UTC).read(RawValue.of(text)))
                    .as(text)
                    .isEqualTo(day);
        }
    }

    @Property(seed = "3", tries = 3_000)
    void anyTextIsAFiniteNumberOrNone(@ForAll("text") String text) {
        for (DecimalMark mark : DecimalMark.values()) {
            assertThat(Double.isInfinite(mark.parse(text))).isFalse();
        }
    }

    @Property(seed = "4")
    void readsTheNumbersThatJavaWrites(
            @ForAll @LongRange(min = -99_999_999_999L, max = 99_999_999_999L) long hundredths) {
        double number = (double) hundredths / 100;
        assertThat(DecimalMark.POINT.parse(String.format(Locale.US, "%,.2f", number)))
                .isEqualTo(number);
        assertThat(DecimalMark.COMMA.parse(String.format(Locale.GERMANY, "%,.2f", number)))
                .isEqualTo(number);
        assertThat(DecimalMark.UNKNOWN.parse(String.format(Locale.FRANCE, "%,.2f", number)))
                .isEqualTo(number);
    }

    @Property(seed = "5", tries = 3_000)
    void anyTextIsAPossibleAgeOrNone(@ForAll("text") String text) {
        Span age = AgeLabels.parse(text);
        if (age != null && !age.isAbsent()) {
            assertThat(age.from()).isBetween(0, 200);
            assertThat(age.isOpen() ? 0 : age.width()).isBetween(0, 201 - age.from());
        }
    }

    @Provide
    Arbitrary<List<List<String>>> tables() {
        return text().list().ofSize(4).list().ofMinSize(1).ofMaxSize(5);
    }

    @Property(seed = "6", tries = 300)
    void anyFileIsReadOrRefused(@ForAll("tables") List<List<String>> table) throws IOException {
        String rows = table.stream().map(row -> String.join(";", row)).collect(Collectors.joining("\n"));
        Path file = Files.createTempFile("table", ".csv");
        try {
            Files.write(file, ("code;date;number;age\n" + rows).getBytes(UTF_8));
            List<Field> fields =
                    List.of(Field.code("code"), Field.date("date"), Field.number("number"), Field.age("age"));
            assertThat(new Reading(file, fields).rows())
                    .hasSizeLessThanOrEqualTo((int) rows.lines().count());
        } catch (Refusal refusal) {
            assertThat(refusal.exitCode()).isEqualTo(3);
            assertThat(refusal).hasMessageStartingWith(file.toString());
        } finally {
            Files.delete(file);
        }
    }
}
