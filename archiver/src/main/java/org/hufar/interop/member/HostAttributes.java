package org.hufar.interop.member;

import java.time.Instant;
import java.util.List;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;

/**
 * The attribute word of zip and 7z: DOS flags in the low half, and a Unix mode or zero in the high half.
 *
 * @param unixMode the type and permission bits, or 0
 * @param dosFlags the DOS flags
 */
public record HostAttributes(int unixMode, int dosFlags) {
    public static final int DOS_READ_ONLY = 0x01;
    public static final int DOS_DIRECTORY = 0x10;

    public static HostAttributes of(long word, boolean fromUnix) {
        return new HostAttributes(fromUnix ? (int) (word >>> 16) & 0xFFFF : 0, (int) word & 0xFFFF);
    }

    public static int defaultMode(EntryType type) {
        return type == EntryType.DIRECTORY ? 0755 : 0644;
    }

    /** Returns a member's entry. A link's target is its content, so that is still empty here. */
    public Entry entry(Name name, boolean namedAsDirectory, long size, Instant modified) {
        EntryType type = type(namedAsDirectory, size);
        int mode = unixMode & UnixStat.PERM_MASK;
        // A directory that is marked as a file has a file's permissions too.
        if (unixMode == 0
                || (type == EntryType.DIRECTORY && (unixMode & UnixStat.FILE_TYPE_FLAG) == UnixStat.FILE_FLAG)) {
            mode = type == EntryType.FILE && (dosFlags & DOS_READ_ONLY) != 0 ? 0444 : defaultMode(type);
        }
        Name target = type == EntryType.SYMLINK ? Name.of("") : null;
        long length = type == EntryType.FILE ? size : 0;
        return new Entry(MemberNames.tidy(name), type, length, mode, modified, null, target, List.of(), false, false);
    }

    private EntryType type(boolean namedAsDirectory, long size) {
        int format = unixMode & UnixStat.FILE_TYPE_FLAG;
        if (format == UnixStat.LINK_FLAG) {
            return EntryType.SYMLINK;
        }
        // Content outranks every label: zip stores what it reads from a pipe under the mode of a FIFO.
        if (size > 0) {
            return EntryType.FILE;
        }
        if (namedAsDirectory || format == UnixStat.DIR_FLAG || (format == 0 && (dosFlags & DOS_DIRECTORY) != 0)) {
            return EntryType.DIRECTORY;
        }
        return format == 0 || format == UnixStat.FILE_FLAG ? EntryType.FILE : EntryType.SPECIAL;
    }
}
