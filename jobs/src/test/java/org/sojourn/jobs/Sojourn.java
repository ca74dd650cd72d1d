package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.sojourn.jobs.cli.Commands;
import org.sojourn.jobs.cli.Engine;

/** Drives the command line in this process, as a user would, on one Spark context that all the tests share. */
public final class Sojourn {
    /** The root of the checkout. */
    public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    private static final Engine ENGINE = new Engine();

    /** How a command ended. */
    public record Result(int exitCode, String out, String err) {
        public Result succeeded() {
            assertThat(exitCode).as(err).isZero();
            return this;
        }

        /** Asserts an exit code, a message with these words, and no stack trace. */
        public void refused(int code, String... words) {
            assertThat(exitCode).as(err).isEqualTo(code);
            assertThat(err).contains(words).doesNotContain("\tat ");
        }
    }

    private Sojourn() {}

    public static JavaSparkContext spark() {
        return ENGINE.spark(Optional.empty());
    }

    public static Result command(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int exitCode = Commands.execute(ENGINE, new PrintWriter(out), new PrintWriter(err), words);
        return new Result(exitCode, out.toString(), err.toString());
    }

    /** Saves a configuration as {@code run.yaml} in a folder, and runs it into {@code out} there. */
    public static Result run(Path folder, String yaml, String... more) {
        Stream<Object> args = Stream.of("run", write(folder, "run.yaml", yaml), "--out", folder.resolve("out"));
        return command(Stream.concat(args, Arrays.stream(more)).toArray());
    }

    public static Path write(Path folder, String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
