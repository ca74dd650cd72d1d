package org.sojourn.jobs.parquet;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Unpacks pages of LZ4, in plain Java. Under that one name, parquet-java writes blocks in Hadoop's frames, and
 * fastparquet and early Arrow write one raw block, which parquet-java cannot read. Only trying tells which a page is.
 */
final class Lz4Pages extends CodecFactory.BytesDecompressor {
    private final LZ4SafeDecompressor blocks = LZ4Factory.safeInstance().safeDecompressor();

    /** Returns parquet-java's codecs, with this one for LZ4. */
    static CompressionCodecFactory amongCodecs(Configuration configuration) {
        return new CodecFactory(configuration, 0) {
            @Override
            protected BytesDecompressor createDecompressor(CompressionCodecName codec) {
                return codec == CompressionCodecName.LZ4 || codec == CompressionCodecName.LZ4_RAW
                        ? new Lz4Pages()
                        : super.createDecompressor(codec);
            }
        };
    }

    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
        return BytesInput.from(unpack(page.toInputStream().readAllBytes(), size));
    }

    @Override
    public void decompress(ByteBuffer page, int packedSize, ByteBuffer out, int size) throws IOException {
        byte[] packed = new byte[packedSize];
        page.get(packed);
        out.put(unpack(packed, size));
    }

    @Override
    public void release() {}

    private byte[] unpack(byte[] packed, int size) throws IOException {
        byte[] out = new byte[size];
        if (size > 0 && !unpackFrames(packed, out) && blocks.decompress(packed, out) != size) {
            throw new IOException("A page is shorter than its header says");
        }
        return out;
    }

    /** Tells whether frames fill the page. Each has its unpacked length, and then blocks with their packed lengths. */
    private boolean unpackFrames(byte[] packed, byte[] out) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        try {
            for (int filled = 0; filled < out.length; ) {
                int frame = in.getInt();
                if (frame < 0 || frame > out.length - filled) {
                    return false;
                }
                for (int end = filled + frame; filled < end; ) {
                    int length = in.getInt();
                    if (length <= 0 || length > in.remaining()) {
                        return false;
                    }
                    filled += blocks.decompress(packed, in.position(), length, out, filled, end - filled);
                    in.position(in.position() + length);
                }
            }
            return true;
        } catch (LZ4Exception | BufferUnderflowException notFramed) {
            return false;
        }
    }
}
