package org.sojourn.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import org.apache.commons.io.output.BrokenOutputStream;
import org.junit.jupiter.api.Test;
import org.sojourn.jobs.Sojourn;

class StandardOutputTest {
    private static final String STUDY = Sojourn.ROOT.resolve("jobs/src/test/resources/format-1/rates") + "/";

    @Test
    void aCommandWhoseResultIsTextFailsWhenThatCannotBeWritten() {
        String[][] commands = {
            {"show", STUDY + "output"},
            {"show", STUDY + "output", "life_table", "--csv"},
            {"check", STUDY + "run.yaml"},
            {"--help"}
        };
        for (String[] words : commands) {
            run(new BrokenOutputStream(new IOException("No space left on device")), words)
                    .refused(1, "standard output", "No space left on device");
        }
    }

    @Test
    void aReaderThatHasHadEnoughIsNoFault() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
            assertThat(run(out, "show", STUDY + "output", "life_table")
                            .succeeded()
                            .err())
                    .isEmpty();
        }
    }

    private static Sojourn.Result run(OutputStream out, String... words) {
        StringWriter err = new StringWriter();
        try (Engine engine = new Engine()) {
            int exitCode = Commands.execute(engine, new StandardOutput(out), new PrintWriter(err), words);
            return new Sojourn.Result(exitCode, "", err.toString());
        }
    }
}
