package org.hufar.interop.tar;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import org.hufar.bits.ByteWriter;
import org.hufar.deflate.DeflateEncoder;
import org.hufar.entry.OperationContext;
import org.hufar.interop.member.Zstandard;
import org.hufar.lz.WindowParser;
import org.hufar.model.Format;
import org.hufar.pipeline.CompressingStream;
import org.hufar.tasks.Recycler;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Compresses a tar in parallel: as one gzip member, or as a series of Zstandard frames or xz streams. */
final class TarCompression extends OutputStream {
    /** The magic number, DEFLATE, no flags, no time, and Unix. */
    private static final byte[] GZIP_HEADER = {0x1F, (byte) 0x8B, 8, 0, 0, 0, 0, 0, 0, 3};

    /** By our level. The default of each tool is our default too. */
    private static final int[] ZSTD_LEVELS = {1, 2, 3, 5, 7, 9, 12, 16, 19};

    private static final int[] XZ_PRESETS = {1, 3, 6, 6, 6, 6, 7, 7, 7};

    private final OutputStream out;
    private final CompressingStream chunks;
    private final @Nullable CRC32 gzipChecksum;
    private long length;

    TarCompression(OutputStream out, Format format, int level, OperationContext context) {
        this.out = out;
        gzipChecksum = format == Format.TAR_GZ ? new CRC32() : null;
        chunks = new CompressingStream(
                out,
                switch (format) {
                    case TAR_ZST -> new ZstdFrames(ZSTD_LEVELS[level - 1]);
                    case TAR_XZ -> new XzStreams(XZ_PRESETS[level - 1]);
                    default ->
                        new DeflateBlocks(
                                context.workers().recycler("gzip encoders " + level, () -> new DeflateEncoder(level)));
                },
                context);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        if (gzipChecksum != null) {
            out.write(GZIP_HEADER, 0, length == 0 && count > 0 ? GZIP_HEADER.length : 0);
            gzipChecksum.update(bytes, offset, count);
        }
        length += count;
        chunks.write(bytes, offset, count);
    }

    void finish() throws IOException {
        chunks.finish();
        if (gzipChecksum != null) {
            ByteWriter trailer = new ByteWriter();
            trailer.int32((int) gzipChecksum.getValue());
            trailer.int32((int) length);
            out.write(trailer.toArray());
        }
    }

    @Override
    public void close() {
        chunks.close();
    }

    private record DeflateBlocks(Recycler<DeflateEncoder> encoders) implements CompressingStream.Coder {
        @Override
        public int chunkSize() {
            return 2 << 20;
        }

        @Override
        public int overlap() {
            return WindowParser.WINDOW;
        }

        @Override
        public long memory() {
            return DeflateEncoder.MEMORY;
        }

        @Override
        public void encode(byte[] bytes, int from, int to, boolean last, ByteWriter out) {
            DeflateEncoder encoder = encoders.take();
            encoder.encode(bytes, 0, from, to, last, out);
            encoders.give(encoder);
        }
    }

    private record ZstdFrames(int level) implements CompressingStream.Coder {
        @Override
        public int chunkSize() {
            return level < 12 ? 16 << 20 : 32 << 20;
        }

        /** Its tables are not on the heap. */
        @Override
        public long memory() {
            return 0;
        }

        @Override
        public void encode(byte[] bytes, int from, int to, boolean last, ByteWriter out) {
            Zstandard.compress(bytes, from, to, level, out);
        }
    }

    private record XzStreams(int preset) implements CompressingStream.Coder {
        /** Three times the preset's dictionary, as xz has it. */
        @Override
        public int chunkSize() {
            return 3 * options().getDictSize();
        }

        @Override
        public long memory() {
            return 1024L * options().getEncoderMemoryUsage();
        }

        private LZMA2Options options() {
            try {
                return new LZMA2Options(preset);
            } catch (IOException impossible) {
                throw new AssertionError("every preset from 0 to 9 is valid", impossible);
            }
        }

        @Override
        public void encode(byte[] bytes, int from, int to, boolean last, ByteWriter out) throws IOException {
            LZMA2Options options = options();
            options.setDictSize(Math.max(LZMA2Options.DICT_SIZE_MIN, Math.min(options.getDictSize(), to - from)));
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (XZOutputStream xz = new XZOutputStream(packed, options)) {
                xz.write(bytes, from, to - from);
            }
            out.write(packed.toByteArray(), 0, packed.size());
        }
    }
}
