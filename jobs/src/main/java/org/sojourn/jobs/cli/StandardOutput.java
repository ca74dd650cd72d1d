package org.sojourn.jobs.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A writer that remembers why it failed, of which a {@link PrintWriter} keeps only the fact. */
final class StandardOutput extends PrintWriter {
    private static final class Watched extends FilterOutputStream {
        private @Nullable IOException fault;

        Watched(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                fault = e;
                throw e;
            }
        }
    }

    private final Watched stream;

    StandardOutput(OutputStream stream) {
        this(new Watched(stream));
    }

    private StandardOutput(Watched stream) {
        super(stream, false, StandardCharsets.UTF_8);
        this.stream = stream;
    }

    /** Flushes a writer, and says why text was lost, unless none was or its reader had enough, as {@code head} does. */
    static Optional<String> loss(PrintWriter out) {
        if (!out.checkError()) {
            return Optional.empty();
        }
        IOException fault = out instanceof StandardOutput own ? own.stream.fault : null;
        String reason = fault == null ? "the writing failed" : String.valueOf(fault.getMessage());
        return reason.equals(brokenPipe()) ? Optional.empty() : Optional.of(reason);
    }

    /** Java tells a broken pipe only in the system's words, which follow the locale; so this breaks one to hear them. */
    private static String brokenPipe() {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return "";
        } catch (IOException e) {
            return Objects.requireNonNullElse(e.getMessage(), "");
        }
    }
}
