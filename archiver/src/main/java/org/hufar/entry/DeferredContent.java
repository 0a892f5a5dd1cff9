package org.hufar.entry;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file's bytes, left where they are until a worker wants them. */
public interface DeferredContent extends Closeable {
    /** Opens the file. Called once, before any read. */
    void open() throws IOException;

    /**
     * Reads {@code length} bytes from {@code position}, or as many as there are. Several threads may read different
     * parts at once.
     *
     * @param spare whether the byte after the range is free, so that one call can also find out if the file goes on
     * @return the number of bytes read
     */
    int read(long position, byte[] buffer, int offset, int length, boolean spare) throws IOException;

    /** Returns whether the file is still as its entry describes it. Called after the last read, before closing. */
    boolean isUnchanged();

    /** Returns what will show later that the file has not changed, or null if nothing can. */
    default @Nullable Stamp stamp() {
        return null;
    }
}
