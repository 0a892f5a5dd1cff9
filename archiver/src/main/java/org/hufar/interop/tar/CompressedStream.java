package org.hufar.interop.tar;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.hufar.interop.member.BulkInputStream;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.ReadGuard;
import org.hufar.interop.member.Signature;
import org.hufar.interop.member.Zstandard;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/**
 * Decodes gzip, bzip2, xz or zstd members that follow one another. It steps from one to the next itself, because the
 * decoders cannot tell the zeros that pad a tape record from garbage, nor always a short file from a damaged one.
 */
final class CompressedStream extends BulkInputStream {
    private final Signature format;
    private final Raw raw;
    private @Nullable InputStream member;
    private boolean exhausted;

    CompressedStream(InputStream source, Signature format) {
        this.format = format;
        this.raw = new Raw(new BulkInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = source.read(bytes, offset, length);
                exhausted = count < 0;
                return count;
            }
        });
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (member != null || anotherFollows()) {
            int count = readMember(bytes, offset, length);
            if (count >= 0) {
                return count;
            }
            if (format == Signature.ZSTD) {
                requireNonNull(member).close();
            }
            member = null;
        }
        return -1;
    }

    private int readMember(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (member == null) {
                member = switch (format) {
                    case GZIP -> new GzipCompressorInputStream(raw.withoutGzipExtra());
                    case ZSTD -> Zstandard.decompress(raw);
                    case BZIP2 -> new BZip2CompressorInputStream(raw);
                    default -> new SingleXZInputStream(raw, ReadGuard.memoryLimitKiB(), BasicArrayCache.getInstance());
                };
            }
            return member.read(bytes, offset, length);
        } catch (IOException failure) {
            throw exhausted && !(failure instanceof ArchiveException)
                    ? MalformedInput.truncated().fatal()
                    : failure;
        }
    }

    private boolean anotherFollows() throws IOException {
        int first;
        do {
            raw.mark(Signature.LONGEST);
            first = raw.read();
        } while (first == 0);
        if (first < 0) {
            return false;
        }
        raw.reset();
        byte[] head = raw.readNBytes(Signature.LONGEST);
        raw.reset();
        if (!format.starts(head)) {
            throw new ArchiveException(
                    Damage.Kind.TRAILING_GARBAGE, "something else follows the " + format.title() + " data");
        }
        return true;
    }

    /** The compressed bytes. No decoder closes them. */
    private static final class Raw extends BufferedInputStream {
        private static final int GZIP_HEADER = 10;
        private static final int FLAGS = 3;
        private static final int HAS_EXTRA = 4;

        Raw(InputStream in) {
            super(in, 1 << 17);
        }

        /** Drops the extra field of the gzip header that comes next. The decoder wants subfields there, and Helm writes none. */
        synchronized Raw withoutGzipExtra() throws IOException {
            mark(buf.length);
            byte[] header = readNBytes(GZIP_HEADER + Short.BYTES);
            if (header.length < GZIP_HEADER + Short.BYTES || (header[FLAGS] & HAS_EXTRA) == 0) {
                reset();
                return this;
            }
            readNBytes((header[GZIP_HEADER] & 0xFF) | (header[GZIP_HEADER + 1] & 0xFF) << 8);
            header[FLAGS] &= ~HAS_EXTRA;
            pos -= GZIP_HEADER;
            System.arraycopy(header, 0, buf, pos, GZIP_HEADER);
            return this;
        }

        @Override
        public void close() {}
    }
}
