package org.hufar.interop.tar;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.hufar.interop.member.BulkInputStream;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.ReadGuard;
import org.hufar.interop.member.Signature;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/**
 * Decodes gzip, bzip2 or xz members that follow one another. It steps from one to the next itself, because the
 * decoders cannot tell the zeros that pad a tape record from garbage, nor always a short file from a damaged one.
 */
final class CompressedStream extends BulkInputStream {
    private final Signature format;
    private final BufferedInputStream raw;
    private @Nullable InputStream member;
    private boolean exhausted;

    CompressedStream(InputStream source, Signature format) {
        this.format = format;
        this.raw = new BufferedInputStream(
                new BulkInputStream() {
                    @Override
                    public int read(byte[] bytes, int offset, int length) throws IOException {
                        int count = source.read(bytes, offset, length);
                        exhausted = count < 0;
                        return count;
                    }
                },
                1 << 16);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (member != null || anotherFollows()) {
            int count = readMember(bytes, offset, length);
            if (count >= 0) {
                return count;
            }
            member = null;
        }
        return -1;
    }

    private int readMember(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (member == null) {
                member = switch (format) {
                    case GZIP -> new GzipCompressorInputStream(raw);
                    case BZIP2 -> new BZip2CompressorInputStream(raw);
                    default -> new SingleXZInputStream(raw, ReadGuard.memoryLimitKiB(), BasicArrayCache.getInstance());
                };
            }
            return member.read(bytes, offset, length);
        } catch (IOException failure) {
            throw exhausted ? MalformedInput.truncated().fatal() : failure;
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
}
