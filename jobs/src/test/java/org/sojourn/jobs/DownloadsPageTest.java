package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each configuration of the page on invented files in that publisher's layout. At every age there are 3,000 women of
 * whom 60 die in a year, and 3,000 men of whom 75 do: constant rates of 1/50 and 1/40, and so lives of 50 and 40 years.
 * Exposure from stocks is an estimate, which is given 1%.
 */
class DownloadsPageTest {
    private static final int OPEN_AGE = 100;

    @TempDir
    Path folder;

    @Test
    void humanMortalityDatabase() throws IOException {
        Sojourn.write(folder, "Deaths_1x1.txt", aligned(60, 75));
        Sojourn.write(folder, "Exposures_1x1.txt", aligned(3000, 3000));
        assertLives("hmd", "Female", "Male", 1e-6);
    }

    @Test
    void eurostat() throws IOException {
        gzip("estat_demo_magec.tsv.gz", packed(60, 75));
        gzip("estat_demo_pjan.tsv.gz", packed(3000, 3000));
        assertLives("eurostat", "F", "M", 1);
    }

    @Test
    void pxWeb() throws IOException {
        StringBuilder deaths = new StringBuilder("\"region\",\"ålder\",\"kön\",\"Döda 2018\",\"Döda 2019\"\r\n");
        StringBuilder persons = new StringBuilder("\"Folkmängd efter region, civilstånd, ålder, kön och år\"\r\n\r\n");
        persons.append("\"region\",\"civilstånd\",\"ålder\",\"kön\",\"2017\",\"2018\",\"2019\"\r\n");
        for (int age = 0; age <= OPEN_AGE; age++) {
            String label = "\"" + age + (age == OPEN_AGE ? "+" : "") + " år\",";
            deaths.append("\"00 Riket\"," + label + "\"män\",75,75\r\n\"00 Riket\"," + label + "\"kvinnor\",60,60\r\n");
            for (String sex : new String[] {"\"män\"", "\"kvinnor\""}) {
                persons.append("\"00 Riket\",\"ogifta\"," + label + sex + ",1000,1000,1000\r\n");
                persons.append("\"00 Riket\",\"gifta\"," + label + sex + ",2000,2000,2000\r\n");
            }
        }
        Files.writeString(folder.resolve("deaths.csv"), deaths, StandardCharsets.ISO_8859_1);
        Files.writeString(folder.resolve("population.csv"), persons, StandardCharsets.ISO_8859_1);
        assertLives("pxweb", "kvinnor", "män", 1);
    }

    private void assertLives(String block, String women, String men, double percent) throws IOException {
        String yaml = Page.read("docs/downloads.md").blocks().stream()
                .filter(found -> found.name().equals(block))
                .findFirst()
                .orElseThrow()
                .text();
        assertThat(Sojourn.run(folder, yaml).succeeded().out()).doesNotContain("warning");
        String sql =
                "select years from expectancies where year = 2019 and age = 0 and from_state = 'all' and state = 'all'"
                        + " and to_age is null and sex = ";
        assertThat(Duck.number(folder.resolve("out"), sql + "'" + women + "'"))
                .isCloseTo(50, withinPercentage(percent));
        assertThat(Duck.number(folder.resolve("out"), sql + "'" + men + "'")).isCloseTo(40, withinPercentage(percent));
    }

    private static String aligned(double women, double men) {
        StringBuilder text = new StringBuilder("Utopia, Invented (period 1x1), \tLast modified: 01 Jan 2021\n\n");
        text.append("  Year          Age             Female            Male           Total\n");
        for (int year = 2017; year <= 2020; year++) {
            for (int age = 0; age <= 110; age++) {
                text.append(String.format(
                        Locale.ROOT,
                        "  %d%12d%s%20.2f%16.2f%16.2f\n",
                        year,
                        age,
                        age == 110 ? "+" : " ",
                        women,
                        men,
                        women + men));
            }
        }
        return text.toString();
    }

    private static String packed(int women, int men) {
        StringBuilder text = new StringBuilder("freq,unit,sex,age,geo\\TIME_PERIOD\t2017 \t2018 \t2019 \t2020 \n");
        for (String sex : new String[] {"F", "M", "T"}) {
            int count = sex.equals("F") ? women : sex.equals("M") ? men : women + men;
            for (int age = -2; age <= OPEN_AGE; age++) {
                String label = switch (age) {
                    case -2 -> "TOTAL";
                    case -1 -> "UNK";
                    case 0 -> "Y_LT1";
                    case OPEN_AGE -> "Y_OPEN";
                    default -> "Y" + age;
                };
                int value = age == -2 ? count * (OPEN_AGE + 1) : age == -1 ? 0 : count;
                text.append(
                        "A,NR," + sex + "," + label + ",NO\t: \t" + value + " \t" + value + " b\t" + value + " p\n");
                text.append("A,NR," + sex + "," + label + ",SE\t1 \t1 \t1 \t: \n");
            }
        }
        return text.toString();
    }

    private void gzip(String name, String text) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }
}
