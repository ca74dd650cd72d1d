package org.sojourn.jobs.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.FileBytes;

/** A zip archive. No file in it gives more bytes than its directory says, so limits can be checked there. */
final class Zip {
    private static final long MAX_GIGABYTES = 16;
    private static final int MAX_LISTED = 10;

    private final String name;
    private final ZipFile archive;

    /** The caller closes the channel. */
    Zip(String name, SeekableByteChannel channel) throws IOException {
        this.name = name;
        archive = ZipFile.builder().setSeekableByteChannel(channel).get();
    }

    static Zip of(FileBytes file, SeekableInputStream open) throws IOException {
        return new Zip(file.toString(), new Channel(open, file.getLength()));
    }

    List<ZipArchiveEntry> entries() {
        return Collections.list(archive.getEntries());
    }

    boolean has(String path) {
        return archive.getEntry(path) != null;
    }

    /** Opens the one file that is not hidden, and refuses an archive with any other number. */
    InputStream onlyFile() throws IOException {
        List<ZipArchiveEntry> files = entries().stream()
                .filter(entry -> !entry.isDirectory()
                        && Arrays.stream(entry.getName().split("[/\\\\]"))
                                .noneMatch(part -> !part.equals(".") && Listing.isHidden(part)))
                .toList();
        if (files.isEmpty()) {
            throw Refusal.data(name + " is a zip archive with no file, but for names that start with a point or an"
                    + " underscore. Download or pack it again.");
        }
        if (files.size() > 1) {
            List<String> names = files.stream()
                    .limit(MAX_LISTED)
                    .map(ZipArchiveEntry::getName)
                    .toList();
            throw Refusal.data(name + " is a zip archive of " + files.size() + " files: " + String.join(", ", names)
                    + (files.size() > MAX_LISTED ? " and more" : "")
                    + ". Unpack it, and give the path of the one that holds the table.");
        }
        if (files.get(0).getSize() > MAX_GIGABYTES << 30) {
            throw Refusal.data(name + " is a zip archive that unpacks to more than " + MAX_GIGABYTES
                    + " GB, which is the limit. Unpack it, and give the path of its file.");
        }
        return open(files.get(0));
    }

    /** Opens a file, whose length and checksum are verified as it is read. */
    InputStream open(ZipArchiveEntry entry) throws IOException {
        if (!archive.canReadEntryData(entry)) {
            throw Refusal.data(name + " is a zip archive that is encrypted, or packed by a rare method. Unpack it, and"
                    + " give the path of its file.");
        }
        CRC32 sum = new CRC32();
        return new ProxyInputStream(new CheckedInputStream(archive.getInputStream(entry), sum)) {
            private long left = entry.getSize();

            @Override
            public long skip(long bytes) throws IOException {
                return IOUtils.skip(this, bytes);
            }

            @Override
            protected void afterRead(int bytes) throws IOException {
                left -= Math.max(0, bytes);
                if (left < 0 || (bytes < 0 && (left > 0 || sum.getValue() != entry.getCrc()))) {
                    throw new ZipException("a file differs from its entry in the directory");
                }
            }
        };
    }

    /** An open file as the library wants it. */
    private record Channel(SeekableInputStream in, long size) implements SeekableByteChannel {
        @Override
        public int read(ByteBuffer target) throws IOException {
            byte[] bytes = in.readNBytes(target.remaining());
            target.put(bytes);
            return bytes.length == 0 && target.hasRemaining() ? -1 : bytes.length;
        }

        @Override
        public long position() throws IOException {
            return in.getPos();
        }

        @Override
        public SeekableByteChannel position(long offset) throws IOException {
            if (offset < 0 || offset > size) {
                throw new ZipException("the directory points outside the archive");
            }
            in.seek(offset);
            return this;
        }

        @Override
        public int write(ByteBuffer source) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long length) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        /** The stream is its opener's to close. */
        @Override
        public void close() {}
    }
}
