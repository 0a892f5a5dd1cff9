package org.hufar.interop.zip;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.ReadGuard;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;

/** Picks a zip member's decoder. LZMA and xz are started here, where their dictionaries can be limited. */
final class ZipDecoders {
    private static final int LZMA_HAS_END_MARK = 0x2;
    private static final int LZMA_HEADER_LENGTH = 9;

    private ZipDecoders() {}

    static InputStream open(ZipFile zip, ZipArchiveEntry member, ReadGuard guard) throws IOException, MalformedInput {
        if (member.getGeneralPurposeBit().usesEncryption()) {
            throw MalformedInput.encrypted();
        }
        ZipMethod method = ZipMethod.getMethodByCode(member.getMethod());
        String subject = "its data";
        return switch (method == null ? ZipMethod.UNKNOWN : method) {
            case STORED, UNSHRINKING, IMPLODING, DEFLATED, ENHANCED_DEFLATED, BZIP2 ->
                guard.decode(subject, () -> zip.getInputStream(member));
            case XZ ->
                guard.decode(subject, () -> new SingleXZInputStream(raw(zip, member), ReadGuard.memoryLimitKiB()));
            case LZMA -> guard.decode(subject, () -> lzma(raw(zip, member), member));
            case ZSTD, ZSTD_DEPRECATED -> throw unsupported("zstd");
            case PPMD -> throw unsupported("PPMd");
            default -> throw unsupported("method " + member.getMethod());
        };
    }

    private static InputStream raw(ZipFile zip, ZipArchiveEntry member) throws IOException {
        return new BufferedInputStream(zip.getRawInputStream(member));
    }

    private static InputStream lzma(InputStream raw, ZipArchiveEntry member) throws IOException {
        // Four bytes of version and length, the properties, and the dictionary's size.
        ByteBuffer header = ByteBuffer.wrap(raw.readNBytes(LZMA_HEADER_LENGTH)).order(ByteOrder.LITTLE_ENDIAN);
        byte properties = header.get(4);
        int dictionary = header.getInt(5);
        int neededKiB = LZMAInputStream.getMemoryUsage(dictionary, properties);
        if (neededKiB > ReadGuard.memoryLimitKiB()) {
            throw new MemoryLimitException(neededKiB, ReadGuard.memoryLimitKiB());
        }
        long size = (member.getRawFlag() & LZMA_HAS_END_MARK) != 0 ? -1 : member.getSize();
        return new LZMAInputStream(raw, size, properties, dictionary);
    }

    private static MalformedInput unsupported(String method) {
        return MalformedInput.unsupported("it is compressed with " + method + ", which hufar does not read");
    }
}
