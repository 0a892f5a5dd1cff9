package org.hufar.interop.zip;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.hufar.interop.member.HostAttributes;
import org.hufar.interop.member.MemberNames;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Owner;

/** An entry's name, time, mode and owner as zip stores them. */
final class ZipFields {
    /** The NTFS field counts steps of this many nanoseconds. */
    static final int TICK = 100;

    static final int TICKS_IN_A_SECOND = 10_000_000;

    /** The start of 1601, in seconds since 1970. */
    static final long NTFS_EPOCH = -11_644_473_600L;

    private static final Instant NTFS_FIRST = Instant.ofEpochSecond(NTFS_EPOCH + 1);

    /** The end of 9999. */
    private static final Instant NTFS_LAST = Instant.ofEpochSecond(253_402_300_799L);

    private static final LocalDateTime DOS_FIRST = LocalDateTime.of(1980, 1, 1, 0, 0);
    private static final LocalDateTime DOS_LAST = LocalDateTime.of(2107, 12, 31, 23, 59, 58);

    final Entry entry;
    final byte[] name;

    /** The local time in steps of two seconds, for readers that know no better field. */
    final int dosTime;

    /** The extra fields, which are the same in both headers. */
    final byte[] extra;

    ZipFields(Entry entry, ZoneId zone) {
        this.entry = entry;
        name = MemberNames.stored(entry).bytes();
        dosTime = dosTime(time(entry), zone);
        extra = extra(entry);
    }

    /** Returns the nearest time that zip can hold, but for the nanoseconds. */
    static Instant time(Entry entry) {
        return clamp(entry.modified(), NTFS_FIRST, NTFS_LAST);
    }

    private static int dosTime(Instant time, ZoneId zone) {
        LocalDateTime local = clamp(LocalDateTime.ofInstant(time, zone), DOS_FIRST, DOS_LAST);
        int date = (local.getYear() - DOS_FIRST.getYear()) << 9 | local.getMonthValue() << 5 | local.getDayOfMonth();
        return date << 16 | local.getHour() << 11 | local.getMinute() << 5 | local.getSecond() / 2;
    }

    int attributes() {
        int format = switch (entry.type()) {
            case DIRECTORY -> UnixStat.DIR_FLAG;
            case SYMLINK -> UnixStat.LINK_FLAG;
            default -> UnixStat.FILE_FLAG;
        };
        int directory = entry.type() == EntryType.DIRECTORY ? HostAttributes.DOS_DIRECTORY : 0;
        int readOnly = (entry.mode() & 0200) == 0 ? HostAttributes.DOS_READ_ONLY : 0;
        return (format | entry.mode()) << 16 | directory | readOnly;
    }

    private static byte[] extra(Entry entry) {
        byte[] bytes = new byte[64];
        ByteBuffer fields = ZipLayout.numbers(bytes);
        Instant time = time(entry);
        long seconds = time.getEpochSecond();
        int nanos = time.getNano();
        if (seconds >= Integer.MIN_VALUE && seconds <= ZipLayout.MAX_32) {
            // The flag says that there is a modification time.
            fields.putShort((short) ZipLayout.TIME_FIELD)
                    .putShort((short) 5)
                    .put((byte) 1)
                    .putInt((int) seconds);
        }
        if (nanos != 0 || seconds < 0 || seconds > Integer.MAX_VALUE) {
            // Four reserved bytes, and attribute 1: the times of modification, access and creation.
            fields.putShort((short) ZipLayout.NTFS_FIELD)
                    .putShort((short) 32)
                    .putInt(0)
                    .putShort((short) 1)
                    .putShort((short) 24);
            fields.putLong((seconds - NTFS_EPOCH) * TICKS_IN_A_SECOND + nanos / TICK)
                    .putLong(0)
                    .putLong(0);
        }
        Owner owner = entry.owner();
        if (owner != null) {
            // The version, and each id after its length.
            fields.putShort((short) ZipLayout.OWNER_FIELD).putShort((short) 11).put((byte) 1);
            fields.put((byte) 4).putInt((int) owner.uid()).put((byte) 4).putInt((int) owner.gid());
        }
        return Arrays.copyOf(bytes, fields.position());
    }

    private static <T extends Comparable<? super T>> T clamp(T value, T first, T last) {
        return value.compareTo(first) < 0 ? first : value.compareTo(last) > 0 ? last : value;
    }
}
