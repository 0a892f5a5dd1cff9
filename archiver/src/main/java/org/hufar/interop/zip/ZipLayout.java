package org.hufar.interop.zip;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The numbers of the zip format that reading and writing share. */
final class ZipLayout {
    static final int LOCAL_HEADER = 0x04034b50;
    static final int DESCRIPTOR = 0x08074b50;
    static final int CENTRAL_HEADER = 0x02014b50;
    static final int END = 0x06054b50;
    static final int END64 = 0x06064b50;
    static final int LOCATOR64 = 0x07064b50;

    static final int LOCAL_HEADER_LENGTH = 30;
    static final int CENTRAL_HEADER_LENGTH = 46;
    static final int END_LENGTH = 22;
    static final int END64_LENGTH = 56;
    static final int LOCATOR64_LENGTH = 20;

    /** A 16-bit or 32-bit field with all bits set sends the reader to the Zip64 records. */
    static final int MAX_16 = 0xFFFF;

    static final long MAX_32 = 0xFFFF_FFFFL;

    static final int ENCRYPTED = 1;
    static final int HAS_DESCRIPTOR = 1 << 3;
    static final int STRONGLY_ENCRYPTED = 1 << 6;
    static final int UTF8_NAME = 1 << 11;

    static final int ZIP64_FIELD = 0x0001;
    static final int NTFS_FIELD = 0x000A;
    static final int TIME_FIELD = 0x5455;
    static final int OWNER_FIELD = 0x7875;

    /** Info-ZIP's first Unix field, which macOS still writes: access time, modification time, then 16-bit ids. */
    static final int OLD_UNIX_FIELD = 0x5855;

    static final int UNICODE_PATH_FIELD = 0x7075;
    static final int AES_FIELD = 0x9901;

    private ZipLayout() {}

    /** Returns the data of an extra field, which is empty if there is none. Aligning tools pad this space with anything. */
    static ByteBuffer field(byte[] extra, int id) {
        ByteBuffer fields = numbers(extra);
        for (int at = 0;
                at + 4 <= extra.length && at + 4 + fields.getChar(at + 2) <= extra.length;
                at += 4 + fields.getChar(at + 2)) {
            if (fields.getChar(at) == id) {
                return numbers(Arrays.copyOfRange(extra, at + 4, at + 4 + fields.getChar(at + 2)));
            }
        }
        return numbers(new byte[0]);
    }

    static ByteBuffer numbers(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
