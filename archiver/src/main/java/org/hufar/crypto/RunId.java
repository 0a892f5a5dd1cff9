package org.hufar.crypto;

import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/** The 128 random bits that tell one writing of a segment from every other, also in a copy of the archive. */
public record RunId(long low, long high) {
    /** Stands for the run of what is not encrypted, or whose run is not known. */
    public static final RunId NONE = new RunId(0, 0);

    /** Its length. */
    public static final int SIZE = 2 * Long.BYTES;

    /** Reads one if there is one to read, and otherwise returns {@link #NONE}. */
    public static RunId read(ByteReader in, boolean present) throws ArchiveException {
        return present ? new RunId(in.int64(), in.int64()) : NONE;
    }

    /** Writes it, unless it is {@link #NONE}. */
    public void write(ByteWriter out) {
        if (!isNone()) {
            out.int64(low);
            out.int64(high);
        }
    }

    /** Returns whether it is {@link #NONE}. */
    public boolean isNone() {
        return (low | high) == 0;
    }

    // A record's own two methods are linked when they are first called, which costs a short run 20 ms.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RunId run && low == run.low && high == run.high;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(low);
    }
}
