package org.sojourn.jobs.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.AppenderComponentBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Keeps the log of Spark and its libraries off the terminal and in a file, unless spark-submit has set it up. */
final class SparkLog {
    private static final String APPENDER = "log";

    private final boolean leftAlone;
    private @Nullable String file;

    SparkLog(boolean leftAlone) {
        this.leftAlone = leftAlone;
        if (!leftAlone) {
            ConfigurationBuilder<BuiltConfiguration> builder = ConfigurationBuilderFactory.newConfigurationBuilder();
            configure(builder, builder.newAppender(APPENDER, "Null"), Level.WARN);
        }
    }

    /** Logs to this file from now on or, where it is not on a local disk, to a temporary one. */
    void sendTo(Path path) throws IOException {
        if (leftAlone) {
            return;
        }
        file = "file".equals(path.toUri().getScheme())
                ? path.toUri().getPath()
                : Files.createTempFile("sojourn-", ".log").toString();
        ConfigurationBuilder<BuiltConfiguration> builder = ConfigurationBuilderFactory.newConfigurationBuilder();
        AppenderComponentBuilder appender = builder.newAppender(APPENDER, "File")
                .addAttribute("fileName", file.replace("${", "$${"))
                .addAttribute("append", false)
                .add(builder.newLayout("PatternLayout").addAttribute("pattern", "%d{ISO8601} %p %c{1}: %m%n%ex"));
        configure(builder, appender, Level.INFO);
    }

    /** Logs what is printed to {@link System#err}: the traces of threads that die, and those that libraries print. */
    void takeStandardError() {
        if (leftAlone) {
            return;
        }
        ByteArrayOutputStream lines = new ByteArrayOutputStream() {
            @Override
            public synchronized void flush() {
                String text = toString(StandardCharsets.UTF_8).stripTrailing();
                reset();
                if (!text.isEmpty()) {
                    LoggerFactory.getLogger("stderr").warn(text);
                }
            }
        };
        System.setErr(new PrintStream(lines, true, StandardCharsets.UTF_8));
    }

    Optional<String> file() {
        return Optional.ofNullable(file);
    }

    private static void configure(
            ConfigurationBuilder<BuiltConfiguration> builder, AppenderComponentBuilder appender, Level level) {
        // A log that cannot be written must not fill the terminal with its own errors.
        builder.setStatusLevel(Level.OFF)
                .setShutdownHook("disable")
                .add(appender)
                .add(builder.newLogger("org.apache.parquet", Level.WARN))
                .add(builder.newLogger("org.apache.hadoop.io.compress", Level.WARN))
                .add(builder.newRootLogger(level).add(builder.newAppenderRef(APPENDER)));
        Configurator.reconfigure(builder.build());
    }
}
