package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.model.markov.Schedule;

class LibraryPageTest {
    @Test
    void theExampleRunsWithTheModelAndCommonsMathAlone(@TempDir Path folder) throws Exception {
        Page page = Page.read("docs/library.md");
        Path source = Sojourn.write(folder, "Example.java", block(page, "java"));
        String classPath = home(Schedule.class) + File.pathSeparator + home(Gamma.class);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process process = new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-cp", classPath, source.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).isZero();
        assertThat(printed).isEqualToNormalizingNewlines(block(page, "text"));
    }

    private static String block(Page page, String language) {
        return page.blocks().stream()
                .filter(block -> block.language().equals(language))
                .findFirst()
                .orElseThrow()
                .text();
    }

    private static Path home(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
