package org.hufar.interop.tar;

import java.time.Instant;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.hufar.interop.member.HostAttributes;
import org.hufar.interop.member.MalformedInput;
import org.hufar.interop.member.MemberNames;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Owner;
import org.jspecify.annotations.Nullable;

/** A tar header together with the pax records and GNU long names that came before it. */
record TarMember(TarArchiveEntry header, PaxRecords pax) {
    private static final byte GNU_DIRECTORY_DUMP = 'D';
    private static final byte GNU_CONTINUATION = 'M';

    Name name() {
        return MemberNames.tidy(MemberNames.fromLatin1(path()));
    }

    private String path() {
        return pax.get("GNU.sparse.name", pax.get("path", header.getName()));
    }

    /** Returns how many bytes follow the header. Old tars put a size on links, directories and FIFOs, but no data. */
    long storedBytes() throws MalformedInput {
        byte flag = header.getLinkFlag();
        return flag >= TarConstants.LF_LINK && flag <= TarConstants.LF_FIFO ? 0 : pax.number("size", header.getSize());
    }

    /** Returns a sparse file's size with its holes, or -1 for any other member. */
    long sparseSize() throws MalformedInput {
        return header.isOldGNUSparse()
                ? pax.number("GNU.sparse.realsize", header.getRealSize())
                : pax.number("GNU.sparse.realsize", pax.number("GNU.sparse.size", -1));
    }

    Entry entry() throws MalformedInput {
        if (header.getLinkFlag() == GNU_CONTINUATION) {
            throw MalformedInput.unsupported("it begins in another volume, and hufar does not read multi-volume tars");
        }
        EntryType type = type();
        String link = pax.get("linkpath", header.getLinkName());
        if (path().length() > MemberNames.LONGEST || link.length() > MemberNames.LONGEST) {
            throw MemberNames.tooLong();
        }
        Name target = switch (type) {
            case SYMLINK -> MemberNames.fromLatin1(link);
            case HARD_LINK -> MemberNames.tidy(MemberNames.fromLatin1(link));
            default -> null;
        };
        long size = type != EntryType.FILE ? 0 : sparseSize() >= 0 ? sparseSize() : storedBytes();
        // A field that is not a number comes as -1, which must not turn into setuid.
        int mode = header.getMode() < 0 ? HostAttributes.defaultMode(type) : header.getMode() & 07777;
        Instant modified = pax.modified(header.getLastModifiedTime().toInstant());
        return new Entry(name(), type, size, mode, modified, owner(), target, pax.attributes(), false, false);
    }

    private EntryType type() {
        return switch (header.getLinkFlag()) {
            case TarConstants.LF_LINK -> EntryType.HARD_LINK;
            case TarConstants.LF_SYMLINK -> EntryType.SYMLINK;
            case TarConstants.LF_CHR, TarConstants.LF_BLK, TarConstants.LF_FIFO -> EntryType.SPECIAL;
            case TarConstants.LF_DIR, GNU_DIRECTORY_DUMP -> EntryType.DIRECTORY;
            // Before ustar only the slash marked a directory. POSIX has unknown types read as files.
            default -> path().endsWith("/") && header.getSize() == 0 ? EntryType.DIRECTORY : EntryType.FILE;
        };
    }

    private @Nullable Owner owner() {
        long uid = pax.id("uid", header.getLongUserId());
        long gid = pax.id("gid", header.getLongGroupId());
        if ((uid | gid) >>> Integer.SIZE != 0) {
            return null;
        }
        String user =
                MemberNames.fromLatin1(pax.get("uname", header.getUserName())).text();
        String group =
                MemberNames.fromLatin1(pax.get("gname", header.getGroupName())).text();
        return new Owner(uid, gid, user, group);
    }
}
