package org.hufar.pipeline;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.hufar.entry.WalkRules;

/** What becomes of the blocks that a {@link BlockPlanner} has filled. */
interface BlockStage extends Closeable {
    /** Hears how the disk was read, before the first block. */
    default void walkedBy(WalkRules rules) {}

    /** Returns whether it stores the stamps of files. */
    default boolean wantsStamps() {
        return false;
    }

    /** Works on parts as soon as they are read, on any thread. */
    default void prepare(List<PackJob.Part> some, byte[] block) {}

    /** Works on a block once all its parts are read, on any thread. */
    default void pack(PackJob job) {}

    /** Takes a block, in order. */
    void write(PackJob job) throws IOException;

    /** Ends the work, after the last block. */
    void finish() throws IOException;
}
