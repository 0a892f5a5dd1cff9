package org.hufar.pipeline;

import java.io.Closeable;
import java.io.IOException;
import org.hufar.model.Entry;
import org.jspecify.annotations.Nullable;

/** Writes another format from what a {@link BlockPlanner} reads: each entry in one part or, if it is large, in several. */
public interface PartSink extends Closeable {
    /** A block has this many bytes to spare after any part. */
    int SLACK = 32;

    /**
     * Some of an entry's content.
     *
     * @param entry the entry; with its last part, as it turned out
     * @param prepared what {@link #prepare} made of it
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Part(
            Entry entry,
            boolean first,
            boolean last,
            byte[] block,
            int offset,
            int length,
            byte @Nullable [] prepared) {}

    /** Works on a file's part as soon as it is read, on any thread. */
    default byte @Nullable [] prepare(byte[] block, int offset, int length, boolean last) {
        return null;
    }

    /** Takes a part, in order. */
    void write(Part part) throws IOException;

    /** Ends the archive. */
    void finish() throws IOException;
}
