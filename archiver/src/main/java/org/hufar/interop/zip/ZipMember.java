package org.hufar.interop.zip;

import java.nio.ByteBuffer;
import java.util.Set;
import org.hufar.model.Name;

/**
 * A member as a header describes it.
 *
 * @param name the name as stored
 * @param host the system that wrote it
 * @param offset where its local header is in the file
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
record ZipMember(
        Name name,
        int host,
        int flags,
        int method,
        int dosTime,
        long crc,
        long storedSize,
        long size,
        int attributes,
        long offset,
        byte[] extra) {
    /** FAT, HPFS, NTFS as PKWARE and as Info-ZIP number it, and VFAT. */
    private static final Set<Integer> DOS_HOSTS = Set.of(0, 6, 10, 11, 14);

    /** Reads the fields that both headers have, from the flags on, and takes the numbers that do not fit from the Zip64 field. */
    static ZipMember of(ByteBuffer header, int at, Name name, byte[] extra, int host, int attributes, long offset) {
        long[] numbers = {
            Integer.toUnsignedLong(header.getInt(at + 16)), Integer.toUnsignedLong(header.getInt(at + 12)), offset
        };
        ByteBuffer wide = null;
        for (int index = 0; index < numbers.length; index++) {
            if (numbers[index] == ZipLayout.MAX_32) {
                wide = wide != null ? wide : ZipLayout.field(extra, ZipLayout.ZIP64_FIELD);
                numbers[index] =
                        wide.remaining() >= Long.BYTES ? wide.getLong() & (Long.MAX_VALUE >> 1) : numbers[index];
            }
        }
        return new ZipMember(
                name,
                host,
                header.getChar(at),
                header.getChar(at + 2),
                header.getInt(at + 4),
                Integer.toUnsignedLong(header.getInt(at + 8)),
                numbers[1],
                numbers[0],
                attributes,
                numbers[2],
                extra);
    }

    ZipMember with(long crc, long storedSize, long size, long offset) {
        return new ZipMember(name, host, flags, method, dosTime, crc, storedSize, size, attributes, offset, extra);
    }

    boolean isFromDos() {
        return DOS_HOSTS.contains(host);
    }

    /** Returns whether it is from Unix or macOS. */
    boolean isFromUnix() {
        return host == 3 || host == 19;
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }
}
