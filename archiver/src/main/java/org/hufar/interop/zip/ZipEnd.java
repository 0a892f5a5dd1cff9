package org.hufar.interop.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.hufar.interop.member.GuardedChannel;
import org.hufar.interop.member.MalformedInput;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/**
 * What a zip's end records say. Commons Compress stops without a word at a damaged central header, so the count of
 * entries is needed to notice that some are missing.
 *
 * @param entries the number of entries, modulo 65,536 if a writer without Zip64 let it wrap
 * @param shift how far a prefix has moved a Zip64 archive from the offsets that it declares
 * @param split whether this is the last of several files
 * @param fault what is wrong after the end record, if anything
 */
record ZipEnd(
        long entries, long shift, boolean split, @Nullable MalformedInput fault) {
    /** Returns null if the file has no end record. */
    static @Nullable ZipEnd find(GuardedChannel file) throws IOException {
        int span = (int) Math.min(file.size(), ZipLayout.END_LENGTH + ZipLayout.MAX_16);
        long start = file.size() - span;
        ByteBuffer tail = file.bytesAt(start, span);
        for (int at = tail.limit() - ZipLayout.END_LENGTH; at >= 0; at--) {
            if (tail.getInt(at) == ZipLayout.END) {
                return parse(file, start + at, tail.slice(at, tail.limit() - at).order(ByteOrder.LITTLE_ENDIAN));
            }
        }
        return null;
    }

    private static ZipEnd parse(GuardedChannel file, long offset, ByteBuffer end) throws IOException {
        long disk = end.getChar(4);
        long entries = end.getChar(10);
        long shift = 0;
        long offset64 = offset - ZipLayout.LOCATOR64_LENGTH - ZipLayout.END64_LENGTH;
        int length64 = ZipLayout.END64_LENGTH + ZipLayout.LOCATOR64_LENGTH;
        ByteBuffer end64 = file.bytesAt(Math.max(offset64, 0), offset64 < 0 ? 0 : length64);
        if (end64.limit() == length64
                && end64.getInt(0) == ZipLayout.END64
                && end64.getInt(ZipLayout.END64_LENGTH) == ZipLayout.LOCATOR64) {
            disk = end64.getInt(16);
            entries = end64.getLong(32);
            long declared = end64.getLong(ZipLayout.END64_LENGTH + 8);
            shift = declared >= 0 && declared < offset64 ? offset64 - declared : 0;
        }
        return new ZipEnd(entries, shift, disk != 0, checkTail(end));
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
