package org.hufar.interop.zip;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.hufar.interop.member.BulkInputStream;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.MemberDelivery;
import org.hufar.interop.member.ReadGuard;
import org.hufar.interop.member.Zstandard;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;

/** Starts the decoders of zip members, one member at a time. LZMA and xz are started where their dictionaries can be limited. */
@SuppressWarnings("ByteBufferBackingArray") // The buffers wrap whole arrays.
final class ZipDecoders {
    private static final int LZMA_HAS_END_MARK = 0x2;
    private static final int LZMA_HEADER_LENGTH = 9;
    private static final String SUBJECT = "its data";

    /** The version of WinZip's AES whose members have no CRC. */
    private static final int AES_WITHOUT_CRC = 2;

    private final ZipBytes file;
    private final ReadGuard guard;
    private final Inflater inflater = new Inflater(true);
    private final byte[] input = new byte[64 << 10];

    ZipDecoders(ZipBytes file, ReadGuard guard) {
        this.file = file;
        this.guard = guard;
    }

    /** Returns the field that says how a member is encrypted with AES: a version, a vendor, a strength and the true method. */
    private static @Nullable ByteBuffer aesField(ZipMember member) {
        ByteBuffer field = member.method() == ZipMethod.AES_ENCRYPTED.getCode()
                ? ZipLayout.field(member.extra(), ZipLayout.AES_FIELD)
                : null;
        return field != null && field.limit() >= 7 ? field : null;
    }

    /** Returns a member's CRC-32, or {@link MemberDelivery#NO_CRC}. */
    static long crcOf(ZipMember member) {
        ByteBuffer aes = aesField(member);
        return aes != null && member.has(ZipLayout.ENCRYPTED) && aes.getChar(0) == AES_WITHOUT_CRC
                ? MemberDelivery.NO_CRC
                : member.crc();
    }

    /** Returns a member's stored bytes, decrypted if need be, or null if the password is wrong at first sight. */
    @Nullable
    InputStream stored(ZipMember member, long dataOffset, @Nullable String password)
            throws IOException, MalformedInput {
        InputStream raw = file.range(dataOffset, member.storedSize(), guard);
        if (!member.has(ZipLayout.ENCRYPTED)) {
            return raw;
        }
        if (member.has(ZipLayout.STRONGLY_ENCRYPTED)) {
            throw MalformedInput.unsupported("it has PKWARE's strong encryption, which hufar does not read");
        }
        if (password == null) {
            throw MalformedInput.encrypted();
        }
        ByteBuffer aes = aesField(member);
        try {
            return guard.decode(
                            SUBJECT,
                            () -> Optional.ofNullable(
                                    ZipCipher.open(raw, member, aes == null ? 0 : aes.get(4), password)))
                    .orElse(null);
        } catch (NoClassDefFoundError absent) {
            throw MalformedInput.unsupported("it is encrypted, and that needs the library net.lingala.zip4j:zip4j");
        }
    }

    /** Returns a member's content, which is good until the next is asked for. */
    InputStream open(ZipMember member, long dataOffset, @Nullable String password) throws IOException, MalformedInput {
        InputStream stored = stored(member, dataOffset, password);
        if (stored == null) {
            throw MalformedInput.unsupported("it is encrypted with another password");
        }
        ByteBuffer aes = member.has(ZipLayout.ENCRYPTED) ? aesField(member) : null;
        int code = aes == null ? member.method() : aes.getChar(5);
        if (code == ZipEntry.STORED || code == ZipEntry.DEFLATED) {
            return code == ZipEntry.STORED ? stored : new Inflating(stored);
        }
        ZipMethod method = Objects.requireNonNullElse(ZipMethod.getMethodByCode(code), ZipMethod.UNKNOWN);
        InputStream in = new BufferedInputStream(stored);
        IOSupplier<InputStream> decoder = switch (method) {
            case UNSHRINKING, IMPLODING -> () -> ancient(in, member, code);
            case ENHANCED_DEFLATED -> () -> new Deflate64CompressorInputStream(in);
            case BZIP2 -> () -> new BZip2CompressorInputStream(in);
            case XZ -> () -> new SingleXZInputStream(in, ReadGuard.memoryLimitKiB());
            case LZMA -> () -> lzma(in, member);
            case ZSTD, ZSTD_DEPRECATED -> () -> Zstandard.decompress(in);
            case PPMD -> throw unsupported("PPMd");
            default -> throw unsupported("method " + code);
        };
        return guard.decode(SUBJECT, decoder);
    }

    /** Commons Compress lends these two decoders only to a zip, so the data gets a local header without a name. */
    private static InputStream ancient(InputStream stored, ZipMember member, int method) throws IOException {
        ByteBuffer header =
                ZipLayout.numbers(new byte[ZipLayout.LOCAL_HEADER_LENGTH]).putInt(ZipLayout.LOCAL_HEADER);
        header.putShort(6, (short) (member.flags() & ~(ZipLayout.ENCRYPTED | ZipLayout.HAS_DESCRIPTOR)))
                .putShort(8, (short) method);
        header.putInt(18, (int) member.storedSize()).putInt(22, (int) member.size());
        ZipArchiveInputStream zip =
                new ZipArchiveInputStream(new SequenceInputStream(new ByteArrayInputStream(header.array()), stored));
        zip.getNextEntry();
        return BoundedInputStream.builder()
                .setInputStream(zip)
                .setMaxCount(member.size())
                .get();
    }

    private final class Inflating extends BulkInputStream {
        private final InputStream stored;

        Inflating(InputStream stored) {
            this.stored = stored;
            inflater.reset();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            try {
                int count = inflater.inflate(bytes, offset, length);
                while (count == 0 && length > 0 && !inflater.finished()) {
                    int read = inflater.needsInput() ? stored.read(input) : -1;
                    if (read < 0) {
                        throw new EOFException();
                    }
                    inflater.setInput(input, 0, read);
                    count = inflater.inflate(bytes, offset, length);
                }
                return count == 0 && length > 0 ? -1 : count;
            } catch (DataFormatException invalid) {
                throw new IOException(invalid);
            }
        }
    }

    private static InputStream lzma(InputStream raw, ZipMember member) throws IOException {
        // Four bytes of version and length, the properties, and the dictionary's size.
        ByteBuffer header = ByteBuffer.wrap(raw.readNBytes(LZMA_HEADER_LENGTH)).order(ByteOrder.LITTLE_ENDIAN);
        byte properties = header.get(4);
        int dictionary = header.getInt(5);
        int neededKiB = LZMAInputStream.getMemoryUsage(dictionary, properties);
        if (neededKiB > ReadGuard.memoryLimitKiB()) {
            throw new MemoryLimitException(neededKiB, ReadGuard.memoryLimitKiB());
        }
        long size = member.has(LZMA_HAS_END_MARK) ? -1 : member.size();
        return new LZMAInputStream(raw, size, properties, dictionary);
    }

    private static MalformedInput unsupported(String method) {
        return MalformedInput.unsupported("it is compressed with " + method + ", which hufar does not read");
    }
}
