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
        PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), false, StandardCharsets.UTF_8);
        try {
            run(args, err);
        } catch (Throwable e) {
            // A fault in starting or stopping. It may be a missing library, so this uses none.
            err.println("sojourn: " + unexpected(e));
            err.flush();
            System.exit(1);
        }
    }

    /** Says in one line what was thrown. */
    static String unexpected(Throwable thrown) {
        String remedy = "";
        if (thrown instanceof UnsatisfiedLinkError) {
            remedy =
                    ". A library could not be unpacked: the temporary folder needs free space, and must allow programs.";
        } else if (thrown instanceof LinkageError || thrown instanceof ClassNotFoundException) {
            remedy = ". A library is missing or of another version: check the installation, and Spark's version.";
        } else if (thrown instanceof StackOverflowError) {
            remedy = ". Give Java more stack, as in SOJOURN_JAVA_OPTS=-Xss16m.";
        }
        return "Unexpected failure: " + thrown.toString().lines().findFirst().orElse("") + remedy;
    }

    private static void run(String[] args, PrintWriter err) {
        PrintWriter out = new StandardOutput(new FileOutputStream(FileDescriptor.out));
        // Held back, because after a signal the complaint would only be that Spark has gone.
        StringWriter complaint = new StringWriter();
        CountDownLatch ended = new CountDownLatch(1);
        int exitCode;
        boolean stopping;
        try (Engine engine = new Engine()) {
            engine.log().takeStandardError();
            Thread onSignal = new Thread(() -> stop(engine, ended, err), "stop");
            Runtime.getRuntime().addShutdownHook(onSignal);
            try {
                exitCode = Commands.execute(engine, out, new PrintWriter(complaint), args);
            } finally {
                ended.countDown();
                stopping = !withdraw(onSignal);
            }
            if (stopping) {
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
}
