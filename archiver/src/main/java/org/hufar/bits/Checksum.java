package org.hufar.bits;

import java.util.zip.CRC32C;

/** CRC-32C, the one checksum of the format. */
public final class Checksum {
    private Checksum() {}

    /** Returns the checksum of a range. */
    public static int of(byte[] bytes, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }
}
