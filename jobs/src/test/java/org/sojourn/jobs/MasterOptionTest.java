package org.sojourn.jobs;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MasterOptionTest {
    private static final Path CONFIG = Sojourn.ROOT.resolve("conf/life-table.yaml");

    @TempDir
    Path out;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "locale",
                "local[0]",
                "local[two]",
                "localhost:7077",
                "spark://localhost",
                "spark://localhost:70777",
                "spark://localhost:7077,",
                "spark://localhost:7077/jobs"
            })
    void refusesWhatIsNoMaster(String master) {
        Sojourn.command("run", CONFIG, "--out", out, "--master", master)
                .refused(2, "'" + master + "' is not a Spark master", "local[4]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yarn", "k8s://localhost"})
    void leavesOtherClustersToSparkSubmit(String master) {
        Sojourn.command("run", CONFIG, "--out", out, "--master", master).refused(2, "spark-submit --master " + master);
    }
}
