package org.hufar.fs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** Names and tracks the files that are not complete yet, so that a process that must stop can remove them. */
public final class Temporaries {
    private static final String PREFIX =
            ".hufar-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";
    private static final AtomicLong COUNT = new AtomicLong();
    private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();

    private Temporaries() {}

    /** Returns an unused path in the directory of {@code path}. */
    static Path beside(Path path) {
        Path temporary = path.resolveSibling(PREFIX + COUNT.incrementAndGet() + ".tmp");
        LIVE.add(temporary);
        return temporary;
    }

    /** Gives a temporary file its real name in one step, replacing whatever has that name. */
    static void rename(Path temporary, Path path) throws IOException {
        Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        LIVE.remove(temporary);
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

    /** Removes the temporary files of every operation. For a process that is about to end. */
    public static void removeAll() {
        for (Path temporary : LIVE) {
            remove(temporary);
        }
    }
}
