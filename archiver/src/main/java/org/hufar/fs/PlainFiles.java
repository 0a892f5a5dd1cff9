package org.hufar.fs;

import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Says where {@code java.io} can stand in for NIO. It is far less code to interpret and compile for each file, but knows
 * only the default file system, and spells names by the locale, which is safe for ASCII alone.
 */
final class PlainFiles {
    /** {@code java.io} copies through memory of the size that it is asked for, which should stay in the cache. */
    static final int STEP = 64 << 10;

    private PlainFiles() {}

    /** Returns a path as a {@link File}, or null if that might name something else. */
    static @Nullable File of(Path path) {
        return PathBytes.holdsBytes(path.getFileSystem()) && PathBytes.isAscii(path.toString())
                ? new File(path.toString())
                : null;
    }
}
