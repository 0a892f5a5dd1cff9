package org.hufar.fs;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.IOUtils;
import org.hufar.format.ArchiveBytes;
import org.hufar.io.Causes;
import org.hufar.model.EntryType;
import org.hufar.model.RefusedException;

/** An existing archive that no other writer may change until this is closed. Readers are not held up. */
public final class LockedArchive extends ArchiveOutput implements Closeable {
    /** A reader that asks whether an update is running holds the lock for a moment. */
    private static final int ATTEMPTS = 10;

    private static final long PAUSE_NANOS = 10_000_000;

    /** Closing any channel to a file drops a process's locks on it, so a second writer here must not even open it. */
    private static final Set<Object> HELD = ConcurrentHashMap.newKeySet();

    final FileChannel channel;
    final String label;
    private final Path path;
    private final Stat stat;
    private final ArchiveBytes bytes;

    private LockedArchive(Path path, String label, Stat stat, FileChannel channel) throws IOException {
        this.path = path;
        this.label = label;
        this.stat = stat;
        this.channel = channel;
        lock();
        bytes = new ArchiveBytes(channel);
    }

    /**
     * Opens and locks an archive.
     *
     * @throws RefusedException if it is missing, is no file, or has another writer
     */
    public static LockedArchive open(Path archive) throws IOException {
        String label = PathBytes.of(archive).toString();
        try {
            Path path = archive.toRealPath();
            Stat stat = Stat.of(path, Stat.FOLLOW);
            if (stat.type() != EntryType.FILE) {
                throw new RefusedException("it is not a file, so it cannot be changed in place");
            }
            return open(path, label, stat);
        } catch (NoSuchFileException absent) {
            throw new RefusedException(label + ": no such archive; \"hufar create\" starts one");
        } catch (RefusedException refusal) {
            throw new RefusedException(label + ": " + refusal.getMessage());
        } catch (IOException failure) {
            throw new IOException(label + ": " + Causes.of(failure), failure);
        }
    }

    private static LockedArchive open(Path path, String label, Stat stat) throws IOException {
        if (!HELD.add(identity(path, stat))) {
            throw busy();
        }
        FileChannel channel = null;
        try {
            channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
            return new LockedArchive(path, label, stat, channel);
        } catch (IOException | RuntimeException failure) {
            IOUtils.closeQuietly(channel);
            HELD.remove(identity(path, stat));
            throw failure;
        }
    }

    private static Object identity(Path path, Stat stat) {
        return Objects.requireNonNullElse(stat.key(), path);
    }

    private static RefusedException busy() {
        return new RefusedException("another update or prune is writing it; try again when that has ended");
    }

    private void lock() throws IOException {
        for (int attempt = 1; !tryLock(); attempt++) {
            if (attempt == ATTEMPTS) {
                throw busy();
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        // A prune may have put another file in its place meanwhile.
        if (!isInPlace()) {
            throw busy();
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return channel.tryLock(ArchiveBytes.LOCKED_BYTE, 1, false) != null;
        } catch (OverlappingFileLockException probed) {
            return false;
        }
    }

    private boolean isInPlace() throws IOException {
        Stat now = Stat.ifPresent(path);
        return now != null && Objects.equals(now.key(), stat.key());
    }

    /** Throws unless the file still has its name and this size. A lock does not stop a program that asks for none. */
    public void requireUntouched(long size) throws IOException {
        if (channel.size() != size || !isInPlace()) {
            throw new IOException(label + ": something else has changed or replaced it meanwhile");
        }
    }

    /** Returns the archive as it was when it was locked. */
    public ArchiveBytes bytes() {
        return bytes;
    }

    /** Returns its modification time then. */
    public Instant modified() {
        return stat.modified().toInstant();
    }

    @Override
    boolean is(Path other, Stat found) {
        try {
            return found.key() != null
                    ? stat.isSameFile(found)
                    : found.type() == EntryType.FILE && Files.isSameFile(other, path);
        } catch (IOException vanished) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(identity(path, stat));
        }
    }
}
