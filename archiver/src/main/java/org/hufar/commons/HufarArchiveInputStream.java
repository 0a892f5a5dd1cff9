package org.hufar.commons;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.hufar.access.PulledEntries;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.jspecify.annotations.Nullable;

/** Reads an archive from front to back. A hard link has its file's content, and a symbolic link none that can be read. */
final class HufarArchiveInputStream extends ArchiveInputStream<ArchiveEntry> {
    private final PulledEntries entries;

    HufarArchiveInputStream(InputStream in) {
        entries = new PulledEntries(in, Execution.DEFAULT);
    }

    @Override
    public @Nullable ArchiveEntry getNextEntry() throws IOException {
        Entry entry = entries.next();
        return entry == null ? null : new HufarEntry(entry);
    }

    @Override
    public boolean canReadEntryData(ArchiveEntry entry) {
        return entry instanceof HufarEntry own && own.entry().type() != EntryType.SYMLINK;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = entries.read(bytes, offset, length);
        count(count);
        return count;
    }

    @Override
    public void close() throws IOException {
        entries.close();
    }
}
