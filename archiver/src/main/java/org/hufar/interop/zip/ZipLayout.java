package org.hufar.interop.zip;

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

    private ZipLayout() {}
}
