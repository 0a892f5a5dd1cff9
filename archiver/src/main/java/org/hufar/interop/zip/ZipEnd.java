package org.hufar.interop.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.hufar.interop.member.MalformedInput;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/**
 * What a zip's end records say.
 *
 * @param entries the number of entries, modulo 65,536 if a writer without Zip64 let it wrap
 * @param directoryOffset where the central directory says that it starts
 * @param shift how much later it does, as after a prefix
 * @param split whether this is the last of several files
 * @param fault what is wrong after the end record, if anything
 */
record ZipEnd(
        long entries,
        long directoryOffset,
        long shift,
        boolean split,
        @Nullable MalformedInput fault) {
    /** Returns null if the file has no end record. */
    static @Nullable ZipEnd find(ZipBytes file) throws IOException {
        int span = (int) Math.min(file.size(), ZipLayout.END_LENGTH + ZipLayout.MAX_16);
        long start = file.size() - span;
        ByteBuffer tail = file.at(start, span);
        for (int at = tail.limit() - ZipLayout.END_LENGTH; at >= 0; at--) {
            if (tail.getInt(at) == ZipLayout.END) {
                return parse(file, start + at, tail.slice(at, tail.limit() - at).order(ByteOrder.LITTLE_ENDIAN));
            }
        }
        return null;
    }

    private static ZipEnd parse(ZipBytes file, long offset, ByteBuffer end) throws IOException {
        long disk = end.getChar(4);
        long entries = end.getChar(10);
        long length = Integer.toUnsignedLong(end.getInt(12));
        long declared = Integer.toUnsignedLong(end.getInt(16));
        long directoryEnd = offset;
        long offset64 = offset - ZipLayout.LOCATOR64_LENGTH - ZipLayout.END64_LENGTH;
        int length64 = ZipLayout.END64_LENGTH + ZipLayout.LOCATOR64_LENGTH;
        ByteBuffer end64 = file.at(Math.max(offset64, 0), offset64 < 0 ? 0 : length64);
        if (end64.limit() == length64
                && end64.getInt(0) == ZipLayout.END64
                && end64.getInt(ZipLayout.END64_LENGTH) == ZipLayout.LOCATOR64) {
            disk = end64.getInt(16);
            entries = end64.getLong(32);
            length = end64.getLong(40);
            declared = end64.getLong(48);
            directoryEnd = offset64;
        }
        long start = directoryEnd - length;
        // Some writers misstate the length, or leave a gap after the directory.
        boolean shifted =
                declared >= 0 && start > declared && (startsDirectory(file, start) || !startsDirectory(file, declared));
        return new ZipEnd(entries, declared, shifted ? start - declared : 0, disk != 0, checkTail(end));
    }

    private static boolean startsDirectory(ZipBytes file, long offset) throws IOException {
        ByteBuffer mark = file.at(offset, Integer.BYTES);
        return mark.limit() == Integer.BYTES && mark.getInt() == ZipLayout.CENTRAL_HEADER;
    }

    private static @Nullable MalformedInput checkTail(ByteBuffer end) {
        int length = ZipLayout.END_LENGTH + end.getChar(20);
        if (length > end.limit()) {
            return new MalformedInput(Damage.Kind.TRUNCATED, "the archive ends too early, inside the zip's comment");
        }
        for (int at = length; at < end.limit(); at++) {
            if (end.get(at) != 0) {
                return new MalformedInput(Damage.Kind.TRAILING_GARBAGE, "something else follows the end of the zip");
            }
        }
        return null;
    }

    boolean counts(int found) {
        return entries == found
                || entries == (found & ZipLayout.MAX_16)
                || (entries == ZipLayout.MAX_16 && found > entries);
    }
}
