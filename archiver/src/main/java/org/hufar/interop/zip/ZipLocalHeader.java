package org.hufar.interop.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/**
 * The header that stands before a zip member's data.
 *
 * @param member what it says. Its extra fields hold more than those in the central directory, but it has no attributes
 * @param dataOffset where the data starts
 */
@SuppressWarnings("ByteBufferBackingArray") // The buffers wrap whole arrays.
record ZipLocalHeader(ZipMember member, long dataOffset) {
    /** Enough for most, so that one read gets them. */
    private static final int USUAL_LENGTH = 256;

    /** Returns null if there is no whole header at the offset. */
    static @Nullable ZipLocalHeader read(ZipBytes file, long offset) throws IOException {
        ByteBuffer header = file.at(offset, USUAL_LENGTH);
        if (header.limit() < ZipLayout.LOCAL_HEADER_LENGTH || header.getInt(0) != ZipLayout.LOCAL_HEADER) {
            return null;
        }
        int nameEnd = ZipLayout.LOCAL_HEADER_LENGTH + header.getChar(26);
        int end = nameEnd + header.getChar(28);
        header = end <= header.limit() ? header : file.at(offset, end);
        if (header.limit() < end) {
            return null;
        }
        Name name = Name.of(Arrays.copyOfRange(header.array(), ZipLayout.LOCAL_HEADER_LENGTH, nameEnd));
        return new ZipLocalHeader(
                ZipMember.of(header, 6, name, Arrays.copyOfRange(header.array(), nameEnd, end), 0, 0, offset),
                offset + end);
    }
}
