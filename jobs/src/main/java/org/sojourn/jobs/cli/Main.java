package org.sojourn.jobs.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The program's entry, and the one place that exits. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        int exitCode;
        try (Engine engine = new Engine()) {
            exitCode = Commands.execute(engine, writer(FileDescriptor.out), writer(FileDescriptor.err), args);
        }
        System.exit(exitCode);
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
    }
}
