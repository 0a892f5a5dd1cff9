package org.hufar.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.X5455_ExtendedTimestamp;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.hufar.entry.Names;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;

/** Entries as zip members and back, with Info-ZIP's modes, times and links. A hard link becomes a copy of its file. */
final class ZipMembers {
    /** Gives each byte of a name a character of its own. */
    static final Charset NAMES = ISO_8859_1;

    /** In a name without a slash, Commons Compress would turn backslashes into slashes. */
    private static final String GUARD = "./";

    private ZipMembers() {}

    static ZipArchiveEntry of(Entry entry) {
        boolean directory = entry.type() == EntryType.DIRECTORY;
        String name = new String(entry.name().bytes(), NAMES) + (directory ? "/" : "");
        ZipArchiveEntry member = new ZipArchiveEntry(name.contains("\\") ? GUARD + name : name);
        int type = directory
                ? UnixStat.DIR_FLAG
                : entry.type() == EntryType.SYMLINK ? UnixStat.LINK_FLAG : UnixStat.FILE_FLAG;
        member.setUnixMode(type | entry.mode());
        member.setTime(entry.modified().toEpochMilli());
        X5455_ExtendedTimestamp time = new X5455_ExtendedTimestamp();
        time.setModifyFileTime(FileTime.from(entry.modified()));
        member.addExtraField(time);

        member.setMethod(directory ? ZipArchiveEntry.STORED : ZipArchiveEntry.DEFLATED);
        if (directory) {
            member.setSize(0);
            member.setCrc(0);
        }
        return member;
    }

    static InputStream content(Path tree, Entry entry) throws IOException {
        return switch (entry.type()) {
            case FILE, HARD_LINK -> TreeAccess.open(tree, entry.name());
            case SYMLINK ->
                new ByteArrayInputStream(requireNonNull(entry.linkTarget()).bytes());
            default -> InputStream.nullInputStream();
        };
    }

    static Entry entry(ZipFile zip, ZipArchiveEntry member) throws IOException {
        Name name = Names.join(Names.parts(Name.of(member.getRawName())));
        Entry entry =
                member.isDirectory() ? Entry.directory(name) : Entry.file(name).withSize(member.getSize());
        if (member.isUnixSymlink()) {
            try (InputStream target = zip.getInputStream(member)) {
                entry = Entry.symlink(name, Name.of(target.readAllBytes()));
            }
        }
        return entry.withMode(member.getUnixMode() & UnixStat.PERM_MASK)
                .withModified(member.getLastModifiedTime().toInstant());
    }
}
