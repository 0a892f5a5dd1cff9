package org.hufar.interop.zip;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.hufar.interop.member.HostAttributes;
import org.hufar.interop.member.MemberNames;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** Makes an entry of a zip member's headers. The local one counts first, since it has more. */
record ZipMetadata(ZipMember member, @Nullable ZipLocalHeader local) {
    private static final int YEAR_OF_OVERFLOW = 2038;

    Entry entry(ZipNames names) {
        Name name =
                names.of(member, local == null ? member.extra() : local.member().extra());
        return HostAttributes.of(member.attributes(), member.isFromUnix())
                .entry(name, MemberNames.endsWithSlash(name), member.size(), modified())
                .withOwner(owner());
    }

    private Instant modified() {
        // Four reserved bytes, and then attribute 1, which starts with the modification time.
        ByteBuffer ntfs = field(ZipLayout.NTFS_FIELD);
        if (ntfs.limit() >= 16 && ntfs.getChar(4) == 1 && ntfs.getLong(8) != 0) {
            long ticks = ntfs.getLong(8);
            return Instant.ofEpochSecond(
                    ZipFields.NTFS_EPOCH + ticks / ZipFields.TICKS_IN_A_SECOND,
                    ticks % ZipFields.TICKS_IN_A_SECOND * ZipFields.TICK);
        }
        ByteBuffer unix = field(ZipLayout.TIME_FIELD);
        if (unix.limit() >= 5 && (unix.get(0) & 1) != 0) {
            return unixTime(unix.getInt(1));
        }
        ByteBuffer old = field(ZipLayout.OLD_UNIX_FIELD);
        return old.limit() >= 8 ? unixTime(old.getInt(4)) : localTime();
    }

    private int dosYear() {
        return 1980 + (member.dosTime() >>> 25);
    }

    /** With the top bit set, 32 bits mean before 1970 or after 2038; the DOS time says which. */
    private Instant unixTime(int seconds) {
        return Instant.ofEpochSecond(dosYear() >= YEAR_OF_OVERFLOW ? Integer.toUnsignedLong(seconds) : seconds);
    }

    /** A number that is out of range carries over, as it does in C. */
    private Instant localTime() {
        int time = member.dosTime();
        return LocalDateTime.of(dosYear(), 1, 1, 0, 0)
                .plusMonths((time >> 21 & 15) - 1)
                .plusDays((time >> 16 & 31) - 1)
                .plusSeconds((time >> 11 & 31) * 3600L + (time >> 5 & 63) * 60L + (time & 31) * 2L)
                .atZone(ZoneId.systemDefault())
                .toInstant();
    }

    private @Nullable Owner owner() {
        ByteBuffer ids = field(ZipLayout.OWNER_FIELD);
        if (ids.hasRemaining()) {
            long user = id(ids.position(1));
            long group = id(ids);
            return (user | group) < 0 ? null : new Owner(user, group, "", "");
        }
        ByteBuffer old = field(ZipLayout.OLD_UNIX_FIELD);
        return old.limit() >= 12 ? new Owner(old.getChar(8), old.getChar(10), "", "") : null;
    }

    /** Reads a length and a number of that many bytes, or returns -1 if it is cut short or above 32 bits. */
    private static long id(ByteBuffer field) {
        int length = field.hasRemaining() ? field.get() & 0xFF : 0;
        long id = length == 0 || length > field.remaining() ? -1 : 0;
        for (int at = 0; at < length && id >= 0; at++) {
            long next = field.get() & 0xFF;
            id = at < Integer.BYTES ? id | next << (Byte.SIZE * at) : next == 0 ? id : -1;
        }
        return id;
    }

    private ByteBuffer field(int id) {
        ByteBuffer field = local == null ? null : ZipLayout.field(local.member().extra(), id);
        return field != null && field.hasRemaining() ? field : ZipLayout.field(member.extra(), id);
    }
}
