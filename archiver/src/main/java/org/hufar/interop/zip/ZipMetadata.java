package org.hufar.interop.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ExtraFieldUtils;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.X000A_NTFS;
import org.apache.commons.compress.archivers.zip.X5455_ExtendedTimestamp;
import org.apache.commons.compress.archivers.zip.X7875_NewUnix;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipExtraField;
import org.apache.commons.compress.archivers.zip.ZipShort;
import org.hufar.interop.member.HostAttributes;
import org.hufar.interop.member.MemberNames;
import org.hufar.model.Entry;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** Makes an entry of a zip member's headers, as the system that wrote them meant them. */
final class ZipMetadata {
    private static final Charset DOS_CODE_PAGE = Charset.forName("IBM437");

    /** FAT, HPFS, NTFS as PKWARE and as Info-ZIP number it, and VFAT. */
    private static final Set<Integer> DOS_HOSTS = Set.of(0, 6, 10, 11, 14);

    /** Unix and macOS. */
    private static final Set<Integer> UNIX_HOSTS = Set.of(3, 19);

    /** Info-ZIP's first Unix field, which macOS still writes: access time, modification time, then 16-bit ids. */
    private static final ZipShort OLD_UNIX = new ZipShort(0x5855);

    private static final ZipShort NEW_UNIX = new X7875_NewUnix().getHeaderId();
    private static final int YEAR_OF_OVERFLOW = 2038;

    private final ZipArchiveEntry member;
    private final @Nullable ZipLocalHeader local;
    private final Map<ZipShort, ZipExtraField> localFields = new HashMap<>();
    private final int host;

    ZipMetadata(ZipArchiveEntry member, @Nullable ZipLocalHeader local) {
        this.member = member;
        this.local = local;
        this.host = member.getVersionMadeBy() >> Byte.SIZE;
        for (ZipExtraField field : local == null ? List.<ZipExtraField>of() : parse(local.extra())) {
            localFields.put(field.getHeaderId(), field);
        }
    }

    private static List<ZipExtraField> parse(byte[] extra) {
        try {
            return List.of(ExtraFieldUtils.parse(extra, true, ZipArchiveEntry.ExtraFieldParsingMode.BEST_EFFORT));
        } catch (IOException | RuntimeException malformed) {
            // Aligning tools pad this space with anything, and the central directory has all that is essential.
            return List.of();
        }
    }

    Entry entry() {
        Name name = DOS_HOSTS.contains(host) ? MemberNames.withSlashes(name()) : name();
        return HostAttributes.of(member.getExternalAttributes(), UNIX_HOSTS.contains(host))
                .entry(name, MemberNames.endsWithSlash(name), member.getSize(), modified())
                .withOwner(owner());
    }

    private Name name() {
        byte[] raw = member.getRawName();
        if (member.getGeneralPurposeBit().usesUTF8ForNames()) {
            return Name.of(raw);
        }
        if (field(UnicodePathExtraField.UPATH_ID) instanceof UnicodePathExtraField unicode) {
            // The checksum shows whether a tool that does not know the field has renamed the member since.
            CRC32 crc = new CRC32();
            crc.update(raw);
            if (unicode.getNameCRC32() == crc.getValue() && unicode.getUnicodeName().length > 0) {
                return Name.of(unicode.getUnicodeName());
            }
        }
        Name name = Name.of(raw);
        return name.isUtf8() || !DOS_HOSTS.contains(host) ? name : Name.of(new String(raw, DOS_CODE_PAGE));
    }

    private Instant modified() {
        if (field(X000A_NTFS.HEADER_ID) instanceof X000A_NTFS ntfs && ntfs.getModifyFileTime() != null) {
            return ntfs.getModifyFileTime().toInstant();
        }
        if (field(X5455_ExtendedTimestamp.HEADER_ID) instanceof X5455_ExtendedTimestamp unix
                && unix.getModifyTime() != null) {
            return unixTime(unix.getModifyTime().getIntValue());
        }
        ByteBuffer old = oldUnixField();
        return old.limit() >= 8 ? unixTime(old.getInt(4)) : Instant.ofEpochMilli(member.getTime());
    }

    /** With the top bit set, 32 bits mean before 1970 or after 2038; the DOS time says which. */
    private Instant unixTime(int seconds) {
        boolean late = local != null && local.dosYear() >= YEAR_OF_OVERFLOW;
        return Instant.ofEpochSecond(late ? Integer.toUnsignedLong(seconds) : seconds);
    }

    private @Nullable Owner owner() {
        // Only the local field counts: for the central one, Commons Compress makes up user 1000.
        if (localFields.get(NEW_UNIX) instanceof X7875_NewUnix ids) {
            try {
                return new Owner(ids.getUID(), ids.getGID(), "", "");
            } catch (IllegalArgumentException | ArithmeticException tooLarge) {
                return null;
            }
        }
        ByteBuffer old = oldUnixField();
        return old.limit() >= 12 ? new Owner(old.getChar(8), old.getChar(10), "", "") : null;
    }

    private ByteBuffer oldUnixField() {
        ZipExtraField field = field(OLD_UNIX);
        byte[] bytes = field == null ? new byte[0] : field.getLocalFileDataData();
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private @Nullable ZipExtraField field(ZipShort id) {
        ZipExtraField field = localFields.get(id);
        return field != null ? field : member.getExtraField(id);
    }
}
