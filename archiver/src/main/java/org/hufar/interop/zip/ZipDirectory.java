package org.hufar.interop.zip;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.hufar.interop.member.ReadGuard;
import org.hufar.model.Name;

/** Reads a zip's central directory. Commons Compress would refuse a whole archive for one odd field, and is slow to start. */
@SuppressWarnings("ByteBufferBackingArray") // The buffers wrap whole arrays.
final class ZipDirectory {
    private static final long WRAP = 1L << 32;

    private ZipDirectory() {}

    /** Returns the members up to the first damaged header, with their true offsets. */
    static List<ZipMember> read(ZipBytes file, ZipEnd end, boolean wraps, ReadGuard guard) throws IOException {
        long start = end.directoryOffset() + end.shift();
        List<ZipMember> members = new ArrayList<>();
        InputStream in = new BufferedInputStream(
                file.range(Math.max(0, start), start < 0 ? 0 : Math.max(0, file.size() - start), guard), 1 << 16);
        ByteBuffer header = ZipLayout.numbers(new byte[ZipLayout.CENTRAL_HEADER_LENGTH]);
        while (in.readNBytes(header.array(), 0, header.limit()) == header.limit()
                && header.getInt(0) == ZipLayout.CENTRAL_HEADER) {
            byte[] name = in.readNBytes(header.getChar(28));
            byte[] extra = in.readNBytes(header.getChar(30));
            in.readNBytes(header.getChar(32));
            ZipMember member = ZipMember.of(
                    header,
                    8,
                    Name.of(name),
                    extra,
                    header.get(5) & 0xFF,
                    header.getInt(38),
                    Integer.toUnsignedLong(header.getInt(42)));
            members.add(
                    wraps || end.shift() == 0
                            ? member
                            : member.with(
                                    member.crc(), member.storedSize(), member.size(), member.offset() + end.shift()));
        }
        return wraps ? unwrapped(members, start, file) : members;
    }

    /** Returns whether the directory lies a multiple of 4 GiB after where it says, as in a large zip from the Finder. */
    static boolean wraps(ZipEnd end) {
        return end.shift() > 0 && end.shift() % WRAP == 0;
    }

    /** Gives sizes and offsets the bits that a writer without Zip64 dropped. Such a writer lists the members in their order. */
    private static List<ZipMember> unwrapped(List<ZipMember> members, long directory, ZipBytes file)
            throws IOException {
        long[] offsets = new long[members.size() + 1];
        long earliest = 0;
        for (int index = 0; index < members.size(); index++) {
            ZipMember member = members.get(index);
            long offset = earliest + Math.floorMod(member.offset() - earliest, WRAP);
            while (offset < directory && !isAt(member, offset, file)) {
                offset += WRAP;
            }
            offsets[index] = offset < directory ? offset : member.offset();
            earliest = Math.max(earliest, offsets[index] + member.storedSize());
        }
        offsets[members.size()] = directory;
        List<ZipMember> whole = new ArrayList<>();
        for (int index = 0; index < members.size(); index++) {
            ZipMember member = members.get(index);
            long stored = member.storedSize()
                    + Math.max(0, offsets[index + 1] - offsets[index] - member.storedSize()) / WRAP * WRAP;
            // DEFLATE makes nothing much larger, so the size is at least about the stored one.
            long least = stored - stored / 512 - 1024;
            long size = member.size() >= least ? member.size() : least + Math.floorMod(member.size() - least, WRAP);
            whole.add(member.with(member.crc(), stored, size, offsets[index]));
        }
        return whole;
    }

    private static boolean isAt(ZipMember member, long offset, ZipBytes file) throws IOException {
        ZipLocalHeader local = ZipLocalHeader.read(file, offset);
        return local != null && local.member().name().equals(member.name());
    }
}
