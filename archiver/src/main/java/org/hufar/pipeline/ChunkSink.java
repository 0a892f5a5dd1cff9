package org.hufar.pipeline;

import java.io.Closeable;
import java.io.IOException;
import org.hufar.crypto.MasterKey;
import org.hufar.entry.WalkRules;
import org.jspecify.annotations.Nullable;

/** Takes the members of an archive in order, each after its chunks. */
interface ChunkSink extends Closeable {
    /** Hears how the disk was read, before the first member. */
    default void walkedBy(WalkRules rules) {}

    /** Returns whether it stores the stamps of files. */
    default boolean wantsStamps() {
        return false;
    }

    /** Returns the key that the cuts and the hashes depend on, if the archive is encrypted. */
    @Nullable
    MasterKey key();

    /** Takes the next chunk of the member that ends next. */
    void chunk(byte[] hash, byte[] bytes, int offset, int length) throws IOException;

    /** Takes a member whose chunks have all come. */
    void end(Member member) throws IOException;

    /** Ends the work, after the last member. */
    default void finish() throws IOException {}

    @Override
    default void close() throws IOException {}
}
