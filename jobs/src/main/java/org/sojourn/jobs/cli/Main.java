package org.sojourn.jobs.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The program's entry, and the one place that exits. */
public final class Main {
    private static final int SECONDS_TO_TIDY_UP = 8;

    private Main() {}

    public static void main(String[] args) {
        PrintWriter err = writer(FileDescriptor.err);
        // Held back, because after a signal the complaint would only be that Spark has gone.
        StringWriter complaint = new StringWriter();
        CountDownLatch ended = new CountDownLatch(1);
        int exitCode;
        try (Engine engine = new Engine()) {
            Thread onSignal = new Thread(() -> stop(engine, ended, err), "stop");
            Runtime.getRuntime().addShutdownHook(onSignal);
            try {
                exitCode = Commands.execute(engine, writer(FileDescriptor.out), new PrintWriter(complaint), args);
            } finally {
                ended.countDown();
            }
            if (!withdraw(onSignal)) {
                return;
            }
            err.append(complaint.toString()).flush();
        }
        // YARN counts any call of exit as a failure, even with 0.
        if (exitCode != 0 || !Engine.isSubmitted()) {
            System.exit(exitCode);
        }
    }

    /** Spark's own hook cancels the job; this one gives the command time to remove its unfinished files. */
    private static void stop(Engine engine, CountDownLatch ended, PrintWriter err) {
        try {
            if (engine.isStarted()) {
                var unused = ended.await(SECONDS_TO_TIDY_UP, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        err.println("sojourn: Stopped before the end. Run the same command again to start over.");
        err.flush();
    }

    /** Removes a shutdown hook, or returns false if the process is already stopping. */
    private static boolean withdraw(Thread hook) {
        try {
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            return false;
        }
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
    }
}
