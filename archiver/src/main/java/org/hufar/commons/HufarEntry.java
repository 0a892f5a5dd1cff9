package org.hufar.commons;

import java.util.Date;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;

/** An entry as Commons Compress sees it. */
@SuppressWarnings("JavaUtilDate")
record HufarEntry(Entry entry) implements ArchiveEntry {
    /** Returns what hufar stores of any kind of entry. */
    static Entry of(ArchiveEntry other) {
        if (other instanceof HufarEntry own && own.entry.type() != EntryType.HARD_LINK) {
            return own.entry;
        }
        String name = other.getName().replaceFirst("/+$", "");
        Entry entry = other.isDirectory() ? Entry.directory(name) : Entry.file(name);
        Date modified = other.getLastModifiedDate();
        return modified == null ? entry : entry.withModified(modified.toInstant());
    }

    @Override
    public String getName() {
        return entry.name().text() + (isDirectory() ? "/" : "");
    }

    @Override
    public long getSize() {
        return entry.type() == EntryType.HARD_LINK || entry.size() < 0 ? SIZE_UNKNOWN : entry.size();
    }

    @Override
    public boolean isDirectory() {
        return entry.type() == EntryType.DIRECTORY;
    }

    /** A date counts milliseconds in a long, which hufar's times can pass. */
    @Override
    public Date getLastModifiedDate() {
        return new Date(java.nio.file.attribute.FileTime.from(entry.modified()).toMillis());
    }
}
