package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs on registers with nothing wrong in them. {@code -Dregisters=2000} draws more. */
class SoundRegistersTest {
    private static final int REGISTERS = Integer.getInteger("registers", 110);

    @Test
    void underOneInAHundredRaisesAnyWarning(@TempDir Path folder) {
        SplittableRandom random = new SplittableRandom(1);
        List<String> warned = new ArrayList<>();
        for (int k = 0; k < REGISTERS; k++) {
            // From 30 to 30,000 persons, evenly on a log scale.
            int size = (int) (30 * Math.pow(1000, random.nextDouble()));
            int years = random.nextInt(1, 16);
            int regions = List.of(1, 3, 12).get(random.nextInt(3));
            SoundRegister register =
                    new SoundRegister(random.nextLong(), size, years, regions).write(folder, row -> false);
            String out = Sojourn.run(folder, register.configuration() + """
                            estimate: {ages: 10, years: 5, open_age: 90}
                            life_table: {}
                            fertility: {mothers: F}
                            """)
                    .succeeded()
                    .out();
            if (out.contains("warning")) {
                warned.add(size + " persons over " + years + " years: " + out.substring(out.indexOf("warning")));
            }
        }
        assertThat(warned).hasSizeLessThan((REGISTERS + 99) / 100);
    }
}
