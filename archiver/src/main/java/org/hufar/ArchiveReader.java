package org.hufar;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hufar.access.HeapBudget;
import org.hufar.access.IndexedArchive;
import org.hufar.access.Slot;
import org.hufar.entry.Names;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.Input;
import org.hufar.model.Name;
import org.hufar.model.Password;
import org.hufar.model.RefusedException;
import org.hufar.model.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Reads the entries of a hufar archive in any order. Safe for use by many threads; interrupting one makes its own read
 * throw {@link InterruptedIOException} and disturbs no other.
 *
 * <p>The index and the blocks used last stay in memory, so reading the files in order decodes each block once. No byte
 * is returned before its block has passed its checksums: damage is mended from the archive's parity, a read that touches a block beyond that throws {@link
 * org.hufar.model.ArchiveException}, and all else stays readable. A file that changed while it was archived reads as it
 * was stored, and says so in {@link Entry#suspect}.
 */
public final class ArchiveReader implements Closeable {
    private final IndexedArchive archive;
    private final List<Entry> entries;
    private final Map<Name, Entry> byName = new HashMap<>();

    /** Two entries can be equal and still differ in content. */
    private final IdentityHashMap<Entry, Slot> slots = new IdentityHashMap<>();

    private ArchiveReader(IndexedArchive archive) {
        this.archive = archive;
        List<Entry> listed = new ArrayList<>();
        for (Slot slot : archive.slots()) {
            if (!slot.entry().name().equals(Names.ROOT)) {
                listed.add(slot.entry());
                byName.putIfAbsent(slot.entry().name(), slot.entry());
                slots.put(slot.entry(), slot);
            }
        }
        entries = Collections.unmodifiableList(listed);
    }

    /**
     * Opens the last snapshot of an archive in a file.
     *
     * @throws org.hufar.model.ArchiveException if it is no hufar archive, or its header, index or footer is damaged beyond repair
     * @throws org.hufar.model.RefusedException if it is no regular file, or its index would take more than half of the
     *     heap
     */
    public static ArchiveReader open(Path archive) throws IOException {
        return open(Input.of(archive));
    }

    /**
     * Opens the snapshot that an input names, with its password. It fails as {@link #open(Path)} does.
     *
     * @throws RefusedException also for a stream, a snapshot that the archive lacks, a password that is wrong or missing, and
     *     one that is given for an archive that is not encrypted
     */
    public static ArchiveReader open(Input archive) throws IOException {
        Path path = archive.path();
        if (path == null || archive.salvage()) {
            throw new RefusedException("random access needs a file, and its index");
        }
        return new ArchiveReader(IndexedArchive.open(path, archive.snapshot(), archive.password(), new HeapBudget()));
    }

    /**
     * Opens the archive that fills a channel, and fails as {@link #open(Path)} does. The reader takes the channel over:
     * it reads it on a thread of its own, and closes it when it is closed or cannot be opened.
     */
    public static ArchiveReader open(SeekableByteChannel archive) throws IOException {
        return open(archive, Snapshot.LAST, null);
    }

    /** Opens a snapshot as {@link #open(Input)} does, and takes the channel over as {@link #open(SeekableByteChannel)} does. */
    public static ArchiveReader open(SeekableByteChannel archive, long snapshot, @Nullable Password password)
            throws IOException {
        return new ArchiveReader(IndexedArchive.open(archive, snapshot, password, new HeapBudget()));
    }

    /**
     * Returns the entries in the archive's order. Names are as stored, so those of an archive from elsewhere may be
     * absolute or climb with {@code ..}; {@link Hufar#extract} is the safe way to put them on a disk.
     */
    public List<Entry> entries() {
        return entries;
    }

    /** Returns the entry with exactly this name. Of several it returns the first, which is the one extraction keeps. */
    public Optional<Entry> find(Name name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Returns the same for a name in UTF-8. */
    public Optional<Entry> find(String name) {
        return find(Name.of(name));
    }

    /**
     * Opens a file, or a hard link to one, as a read-only channel. Its size is the file's.
     *
     * @param entry one of the very objects that {@link #entries} or {@link #find} returned
     * @throws org.hufar.model.RefusedException if the entry is a directory or a symbolic link
     */
    public SeekableByteChannel newByteChannel(Entry entry) throws IOException {
        Slot slot = slots.get(entry);
        if (slot == null) {
            throw new IllegalArgumentException(entry.name() + ": the entry did not come from this reader");
        }
        return archive.read(slot);
    }

    /** Opens an entry as {@link #newByteChannel} does, but as a stream. */
    public InputStream newInputStream(Entry entry) throws IOException {
        return Channels.newInputStream(newByteChannel(entry));
    }

    /** Returns nothing until a read has met damage and turned to the archive's parity; then the faults that want {@link Hufar#repair}. */
    public List<Damage> damage() {
        return archive.damage();
    }

    /** Closes the archive, and every channel and stream that was opened from it. */
    @Override
    public void close() throws IOException {
        archive.close();
    }
}
