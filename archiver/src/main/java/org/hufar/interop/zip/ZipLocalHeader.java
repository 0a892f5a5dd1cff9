package org.hufar.interop.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.hufar.interop.member.GuardedChannel;
import org.hufar.model.Name;
import org.jspecify.annotations.Nullable;

/**
 * The header that stands before a zip member's data.
 *
 * @param name the name as stored
 * @param extra the extra fields, which hold more than those in the central directory
 * @param dosYear the year of the DOS time
 * @param dataOffset where the data starts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
record ZipLocalHeader(Name name, byte[] extra, int dosYear, long dataOffset) {
    /** Returns null if there is no header at the offset. */
    static @Nullable ZipLocalHeader read(GuardedChannel file, long offset) throws IOException {
        ByteBuffer fixed = file.bytesAt(offset, ZipLayout.LOCAL_HEADER_LENGTH);
        if (fixed.limit() < ZipLayout.LOCAL_HEADER_LENGTH || fixed.getInt(0) != ZipLayout.LOCAL_HEADER) {
            return null;
        }
        long nameOffset = offset + ZipLayout.LOCAL_HEADER_LENGTH;
        int nameLength = fixed.getChar(26);
        int extraLength = fixed.getChar(28);
        return new ZipLocalHeader(
                Name.of(file.bytesAt(nameOffset, nameLength).array()),
                file.bytesAt(nameOffset + nameLength, extraLength).array(),
                1980 + (fixed.getChar(12) >> 9),
                nameOffset + nameLength + extraLength);
    }
}
