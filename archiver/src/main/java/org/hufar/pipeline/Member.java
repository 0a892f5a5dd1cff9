package org.hufar.pipeline;

import org.hufar.entry.DeferredContent;
import org.hufar.model.Entry;
import org.jspecify.annotations.Nullable;

/** An entry on its way into an archive, and what has become known of it. */
final class Member {
    final Entry entry;

    /** Null if it has no content, or the content is pushed into the blocks as it comes. */
    final @Nullable DeferredContent content;

    /** Why its content cannot be trusted, or why it is left out. */
    volatile @Nullable String trouble;

    /** Whether it could not be read at all, which is known before anything of it is written. */
    boolean dropped;

    /** Whether the archive that it comes from had it marked as suspect. */
    boolean cameSuspect;

    // Set as the blocks are written, in order.
    long number;
    long contentOffset;
    long size;

    Member(Entry entry, @Nullable DeferredContent content) {
        this.entry = entry;
        this.content = content;
        this.cameSuspect = entry.suspect();
    }

    /** Returns the entry as it turned out. */
    Entry settled() {
        boolean suspect = cameSuspect || trouble != null;
        return size == entry.size() && suspect == entry.suspect()
                ? entry
                : entry.withSize(size).withSuspect(suspect);
    }
}
