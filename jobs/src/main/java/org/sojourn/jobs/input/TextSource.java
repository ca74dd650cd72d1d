package org.sojourn.jobs.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Storage;

/**
 * The bytes of a text file, in a form in which separators, quotes and line ends are ASCII.
 *
 * @param recodedFrom the file's encoding where that is not so, such as UTF-16; its text is then given as UTF-8
 */
record TextSource(
        Storage storage,
        Path path,
        long bytes,
        boolean gzip,
        @Nullable String recodedFrom) implements Serializable {

    private static final int BUFFER_BYTES = 1 << 14;

    String name() {
        return Storage.shown(path);
    }

    boolean isSeekable() {
        return !gzip && recodedFrom == null;
    }

    /** Opens the text at an offset; any but 0 is slow to reach unless it {@link #isSeekable}. */
    InputStream open(long offset) throws IOException {
        FSDataInputStream file = openFile();
        try {
            if (isSeekable()) {
                file.seek(offset);
                return file;
            }
            InputStream text = unpacked(file);
            text.skipNBytes(offset);
            return text;
        } catch (IOException e) {
            file.close();
            throw explained(e);
        }
    }

    FSDataInputStream openFile() throws IOException {
        return storage.fileSystem(path).open(path);
    }

    InputStream unpacked(InputStream file) throws IOException {
        InputStream text = gzip
                ? GzipCompressorInputStream.builder()
                        .setInputStream(new BufferedInputStream(file, BUFFER_BYTES))
                        .setDecompressConcatenated(true)
                        .get()
                : file;
        return recodedFrom == null
                ? text
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(text, Charset.forName(recodedFrom)))
                        .setCharset(StandardCharsets.UTF_8)
                        .setBufferSize(BUFFER_BYTES)
                        .get();
    }

    /** Refuses a damaged gzip file; returns any other fault, which a retry may mend. */
    IOException explained(IOException fault) {
        if (gzip && Damage.isInData(fault)) {
            throw Refusal.data(name() + " is a gzip file that is damaged or cut short. Copy or export it again.");
        }
        return fault;
    }
}
