package org.hufar.access;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Commits;
import org.hufar.catalog.EntryCursor;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.catalog.KeyCopies;
import org.hufar.catalog.LinkTargets;
import org.hufar.damage.MendedArchive;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.FileHeader;
import org.hufar.format.Limits;
import org.hufar.fs.PathBytes;
import org.hufar.fs.Volumes;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.EntryType;
import org.hufar.model.Execution;
import org.hufar.model.Name;
import org.hufar.model.Password;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/** An open hufar archive whose whole index is in memory. Safe for use by many threads. */
public final class IndexedArchive implements Closeable {
    private static final long CACHE = 64 << 20;

    private final ShieldedChannel channel;
    private final ArchiveBytes bytes;
    private final Catalog catalog;
    private final List<Slot> slots;
    private final BlockCache cache;

    private IndexedArchive(ShieldedChannel channel, long snapshot, @Nullable Password password, HeapBudget budget)
            throws IOException {
        this.channel = channel;
        bytes = new ArchiveBytes(channel);
        try {
            if (!FileHeader.hasMagic(bytes.read(0, FileHeader.SIZE)) && !Commits.endsAsArchive(bytes)) {
                throw new ArchiveException(Damage.Kind.NOT_AN_ARCHIVE, "not a hufar archive");
            }
            bytes.healWith(file -> MendedArchive.of(file, new OperationContext(Execution.DEFAULT.withThreads(1))));
            KeyCopies.unlock(bytes, password);
            catalog = bytes.healing(() -> Index.healing(bytes).catalog(snapshot));
            slots = readSlots(catalog, budget);
        } catch (ArchiveException flaw) {
            IOException unreadable = bytes.readFailure();
            throw unreadable != null ? unreadable : flaw;
        }
        cache = new BlockCache(bytes, Math.min(CACHE, Runtime.getRuntime().maxMemory() / 8));
    }

    /** Opens a file. Failures name it. */
    public static IndexedArchive open(Path path, long snapshot, @Nullable Password password, HeapBudget budget)
            throws IOException {
        if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
            throw new RefusedException(PathBytes.of(path) + ": random access needs a regular file");
        }
        try {
            return open(Volumes.open(path), snapshot, password, budget);
        } catch (ArchiveException flaw) {
            throw new ArchiveException(flaw.kind(), PathBytes.of(path) + ": " + flaw.getMessage());
        }
    }

    /** Takes over a channel, and closes it if it holds no archive with an intact index. */
    public static IndexedArchive open(
            SeekableByteChannel channel, long snapshot, @Nullable Password password, HeapBudget budget)
            throws IOException {
        ShieldedChannel shielded = new ShieldedChannel(channel);
        try {
            return new IndexedArchive(shielded, snapshot, password, budget);
        } catch (IOException | RuntimeException | Error failure) {
            try (shielded) {
                throw failure;
            }
        }
    }

    private static List<Slot> readSlots(Catalog catalog, HeapBudget budget) throws IOException {
        List<Slot> slots = new ArrayList<>();
        Faults faults = new Faults();
        EntryCursor cursor = catalog.entries(faults);
        for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
            budget.charge(Limits.weight(item.stored().entry())
                    + 2L * Limits.EXTENT_WEIGHT * item.stored().scattered().size());
            slots.add(new Slot(item.stored().entry(), item));
        }
        faults.requireNone();
        if (slots.stream().anyMatch(slot -> slot.entry().type() == EntryType.HARD_LINK)) {
            Map<Long, Catalog.Item> targets = LinkTargets.of(catalog);
            slots.replaceAll(slot -> slot.entry().type() == EntryType.HARD_LINK ? followed(slot, targets) : slot);
        }
        return Collections.unmodifiableList(slots);
    }

    private static Slot followed(Slot link, Map<Long, Catalog.Item> targets) {
        Catalog.Item file = targets.get(requireNonNull(link.item()).id());
        boolean suspect = file != null && file.stored().entry().suspect();
        return new Slot(suspect ? link.entry().withSuspect(true) : link.entry(), file);
    }

    /** Returns every entry, in order. */
    public List<Slot> slots() {
        return slots;
    }

    /** Returns the damage that was found in the file, once some had to be mended to read it. */
    public List<Damage> damage() {
        ArchiveBytes.Mended mended = bytes.mended();
        return mended == null ? List.of() : mended.damage();
    }

    /** Returns the archive's size. */
    public long size() {
        return bytes.size();
    }

    /** Opens the content of a file, or of a hard link to one. */
    public SeekableByteChannel read(Slot slot) throws IOException {
        if (!isOpen()) {
            throw new ClosedChannelException();
        }
        Name name = slot.entry().name();
        Catalog.Item file = slot.item();
        if (file == null) {
            throw new ArchiveException(name + ": " + LinkTargets.DANGLING);
        }
        if (slot.real().type() != EntryType.FILE) {
            throw new RefusedException(name + ": only a file has content");
        }
        if (catalog.obstacle(file, new Faults()) != null) {
            throw new ArchiveException(name + ": the index lacks some of its blocks");
        }
        return new EntryChannel(this, name, file);
    }

    Block blockAt(Catalog.Item file, long contentOffset) {
        return requireNonNull(catalog.blockAt(file, contentOffset));
    }

    byte[] decode(Block block, Name file) throws IOException {
        try {
            return cache.get(block);
        } catch (ArchiveException flaw) {
            ArchiveException named = new ArchiveException(flaw.kind(), file + ": " + flaw.getMessage());
            named.initCause(bytes.readFailure());
            throw named;
        }
    }

    /** Returns whether it has not been closed. */
    public boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            cache.clear();
        }
    }
}
