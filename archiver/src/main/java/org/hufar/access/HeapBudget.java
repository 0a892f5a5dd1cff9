package org.hufar.access;

import org.hufar.model.RefusedException;

/** Bounds what is kept in memory about an archive's entries, which a small archive can have very many of. */
public final class HeapBudget {
    /** About what the objects around one entry take, in all the tables that hold it. */
    private static final int OVERHEAD = 400;

    private long left;

    /** Allows half of the heap. */
    public HeapBudget() {
        this(Runtime.getRuntime().maxMemory() / 2);
    }

    /** Allows so many bytes. */
    public HeapBudget(long bytes) {
        left = bytes;
    }

    /** Counts one entry with so many bytes of names and attributes. */
    public void charge(long bytes) throws RefusedException {
        left -= OVERHEAD + bytes;
        if (left < 0) {
            throw new RefusedException(
                    "the archive's entries do not fit in memory; raise -Xmx, or use Hufar.list and Hufar.extract");
        }
    }
}
