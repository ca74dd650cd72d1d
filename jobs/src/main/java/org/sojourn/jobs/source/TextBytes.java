package org.sojourn.jobs.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.FileBytes;

/**
 * The bytes of a text file, in a form in which separators, quotes and line ends are ASCII.
 *
 * @param recodedFrom the file's encoding where that is not so, such as UTF-16; its text is then given as UTF-8
 * @param rewriting what gives the table separators, where it has none of its own
 */
record TextBytes(
        FileBytes file,
        Packing packing,
        @Nullable String recodedFrom,
        @Nullable Rewriting rewriting) implements Serializable {
    enum Packing {
        NONE,
        GZIP,
        ZIP;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final int BUFFER_BYTES = 1 << 14;

    String name() {
        return file.toString();
    }

    TextBytes recoded(String from) {
        return new TextBytes(file, packing, from, rewriting);
    }

    TextBytes rewritten(Rewriting by) {
        return new TextBytes(file, packing, recodedFrom, by);
    }

    boolean isSeekable() {
        return packing == Packing.NONE && recodedFrom == null && rewriting == null;
    }

    /**
     * Returns the text of the open file from an offset; any but 0 is slow to reach unless it {@link #isSeekable}.
     */
    InputStream from(SeekableInputStream open, long offset) throws IOException {
        if (isSeekable()) {
            open.seek(offset);
            return open;
        }
        try {
            open.seek(0);
            InputStream text = unpacked(open);
            text.skipNBytes(offset);
            return text;
        } catch (IOException e) {
            throw explained(e);
        }
    }

    private InputStream unpacked(SeekableInputStream open) throws IOException {
        InputStream text = switch (packing) {
            case NONE -> open;
            case ZIP -> Zip.of(file, open).onlyFile();
            case GZIP ->
                GzipCompressorInputStream.builder()
                        .setInputStream(new BufferedInputStream(open, BUFFER_BYTES))
                        .setDecompressConcatenated(true)
                        .get();
        };
        if (recodedFrom != null) {
            text = ReaderInputStream.builder()
                    .setReader(new InputStreamReader(text, Charset.forName(recodedFrom)))
                    .setCharset(StandardCharsets.UTF_8)
                    .setBufferSize(BUFFER_BYTES)
                    .get();
        }
        return rewriting == null ? text : rewriting.apply(text);
    }

    /** Refuses a damaged archive; returns any other fault, which a retry may mend. */
    IOException explained(IOException fault) {
        return packing == Packing.NONE ? fault : Damage.explained(name(), packing.word(), fault);
    }
}
