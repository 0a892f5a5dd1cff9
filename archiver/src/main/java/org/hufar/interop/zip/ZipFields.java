package org.hufar.interop.zip;

import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ExtraFieldUtils;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.X000A_NTFS;
import org.apache.commons.compress.archivers.zip.X5455_ExtendedTimestamp;
import org.apache.commons.compress.archivers.zip.X7875_NewUnix;
import org.apache.commons.compress.archivers.zip.ZipExtraField;
import org.apache.commons.compress.archivers.zip.ZipLong;
import org.hufar.interop.member.HostAttributes;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;

/** An entry's time, mode and owner as zip stores them. */
record ZipFields(Entry entry) {
    /** The NTFS field counts steps of this many nanoseconds. */
    static final int TICK = 100;

    private static final Instant NTFS_FIRST = Instant.parse("1601-01-01T00:00:01Z");
    private static final Instant NTFS_LAST = Instant.parse("9999-12-31T23:59:59Z");
    private static final LocalDateTime DOS_FIRST = LocalDateTime.of(1980, 1, 1, 0, 0);
    private static final LocalDateTime DOS_LAST = LocalDateTime.of(2107, 12, 31, 23, 59, 58);

    /** Returns the nearest time that zip can hold, but for the nanoseconds. */
    Instant time() {
        return clamp(entry.modified(), NTFS_FIRST, NTFS_LAST);
    }

    /** Returns the local time in steps of two seconds, for readers that know no better field. */
    int dosTime() {
        LocalDateTime local = clamp(LocalDateTime.ofInstant(time(), ZoneId.systemDefault()), DOS_FIRST, DOS_LAST);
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

    /** Returns the extra fields, which are the same in both headers. */
    byte[] extra() {
        List<ZipExtraField> fields = new ArrayList<>();
        Instant time = time();
        long seconds = time.getEpochSecond();
        int nanos = time.getNano();
        if (seconds >= Integer.MIN_VALUE && seconds <= ZipLayout.MAX_32) {
            X5455_ExtendedTimestamp unix = new X5455_ExtendedTimestamp();
            unix.setModifyTime(new ZipLong((int) seconds));
            fields.add(unix);
        }
        if (nanos != 0 || seconds < 0 || seconds > Integer.MAX_VALUE) {
            X000A_NTFS ntfs = new X000A_NTFS();
            ntfs.setModifyFileTime(FileTime.from(time.minusNanos(nanos % TICK)));
            fields.add(ntfs);
        }
        if (entry.owner() != null) {
            X7875_NewUnix ids = new X7875_NewUnix();
            ids.setUID(entry.owner().uid());
            ids.setGID(entry.owner().gid());
            fields.add(ids);
        }
        return ExtraFieldUtils.mergeLocalFileDataData(fields.toArray(ZipExtraField[]::new));
    }

    private static <T extends Comparable<? super T>> T clamp(T value, T first, T last) {
        return value.compareTo(first) < 0 ? first : value.compareTo(last) > 0 ? last : value;
    }
}
