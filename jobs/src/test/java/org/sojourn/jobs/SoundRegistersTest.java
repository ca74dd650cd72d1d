package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs on registers with nothing wrong in them. {@code -Dregisters=1000} draws more. */
class SoundRegistersTest {
    private static final int REGISTERS = Integer.getInteger("registers", 150);

    @TempDir
    Path root;

    @Test
    void underOneInAHundredRaisesAnyWarning() {
        List<String> warned = IntStream.range(0, REGISTERS)
                .parallel()
                .mapToObj(this::warningsOf)
                .filter(warnings -> !warnings.isEmpty())
                .toList();
        warned.forEach(System.out::println);
        assertThat(100 * warned.size()).as("%s", warned).isLessThan(REGISTERS);
    }

    private String warningsOf(int seed) {
        SplittableRandom random = new SplittableRandom(seed).split();
        // From 30 to 30,000 persons, evenly on a log scale.
        int size = (int) (30 * Math.pow(1000, random.nextDouble()));
        int years = random.nextInt(1, 16);
        int regions = List.of(1, 3, 12).get(random.nextInt(3));
        Path folder = root.resolve("register-" + seed);
        SoundRegister register = new SoundRegister(random.nextLong(), size, years, regions).write(folder, row -> false);
        String out =
                Sojourn.run(folder, register.configuration() + """
                        estimate: {ages: 10, years: 5, open_age: 90}
                        life_table: {}
                        fertility: {mothers: F}
                        """).succeeded().out();
        return out.contains("warning")
                ? "seed " + seed + ", " + size + " persons: " + out.substring(out.indexOf("warning"))
                : "";
    }
}
