package org.hufar.fs;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.hufar.io.Causes;

/** Names and tracks the files that are not complete yet, so that a process that must stop can remove them. */
public final class Temporaries {
    private static final String PREFIX =
            ".hufar-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";
    private static final AtomicLong COUNT = new AtomicLong();
    private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();

    private static final Set<Closeable> OPEN = ConcurrentHashMap.newKeySet();

    private Temporaries() {}

    /** Returns an unused path in the directory of {@code path}. */
    static Path beside(Path path) {
        return in(path.resolveSibling(""));
    }

    /** Returns an unused path in a directory. */
    static Path in(Path directory) {
        Path temporary = directory.resolve(newName());
        LIVE.add(temporary);
        return temporary;
    }

    /** Returns an unused name that is not tracked. */
    static String newName() {
        return PREFIX + COUNT.incrementAndGet() + ".tmp";
    }

    /** Returns whether a path has one of this process's temporary names. */
    static boolean isOurs(Path path) {
        return path.getFileName().toString().startsWith(PREFIX);
    }

    /** Has something closed when the process must stop, unless {@link #forget} comes first. */
    static void closeOnStop(Closeable unfinished) {
        OPEN.add(unfinished);
    }

    static void forget(Closeable finished) {
        OPEN.remove(finished);
    }

    /** Gives a temporary file its real name in one step, replacing whatever has that name. */
    static void rename(Path temporary, Path path) throws IOException {
        Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        LIVE.remove(temporary);
    }

    /**
     * Copies a temporary file into one that no rename can replace, because it is mounted there, and removes it. Returns
     * false if that was not why the rename failed.
     */
    static boolean pourIntoMountPoint(Path temporary, Path path, FileSystemException failure) throws IOException {
        if (!Causes.of(failure).contains("busy")
                || !Files.isRegularFile(path, Stat.NO_FOLLOW)
                || !Files.isRegularFile(temporary, Stat.NO_FOLLOW)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(temporary);
                OutputStream out =
                        Files.newOutputStream(path, StandardOpenOption.TRUNCATE_EXISTING, LinkOption.NOFOLLOW_LINKS)) {
            in.transferTo(out);
        }
        remove(temporary);
        return true;
    }

    /** Removes a temporary file, and returns whether it is gone. */
    static boolean remove(Path temporary) {
        try {
            Files.deleteIfExists(temporary);
            return true;
        } catch (IOException failure) {
            return false;
        } finally {
            LIVE.remove(temporary);
        }
    }

    /**
     * Removes the temporary files of every operation. For a process that is about to end.
     *
     * @return whether all are gone
     */
    public static boolean removeAll() {
        boolean gone = true;
        for (Path temporary : LIVE) {
            gone &= remove(temporary);
        }
        for (Closeable unfinished : OPEN) {
            try {
                unfinished.close();
            } catch (IOException failure) {
                gone = false;
            }
        }
        return gone;
    }
}
