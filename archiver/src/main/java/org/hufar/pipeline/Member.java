package org.hufar.pipeline;

import java.util.Set;
import org.hufar.entry.DeferredContent;
import org.hufar.entry.OperationContext;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Name;
import org.hufar.model.Problem;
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

    /** Whether a part of it failed to read, and stands as zeros. */
    volatile boolean unreadable;

    /** How it stands to the snapshot before. */
    Revision revision = Revision.NEW;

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

    /** Drops it if it is a hard link to one of the names that were dropped. */
    void dropIfLinkTo(Set<Name> droppedNames) {
        if (entry.type() == EntryType.HARD_LINK && droppedNames.contains(entry.linkTarget())) {
            trouble = "it is a hard link to " + entry.linkTarget() + ", which was skipped";
            dropped = true;
        }
    }

    /** Returns whether it is left out, which is then reported and noted among those names. */
    boolean isSkipped(Set<Name> droppedNames, OperationContext context) {
        dropIfLinkTo(droppedNames);
        if (dropped) {
            context.problem(Problem.Kind.SKIPPED, entry.name(), "skipped: " + trouble);
            droppedNames.add(entry.name());
        }
        return dropped;
    }

    void reportSuspect(OperationContext context) {
        if (trouble != null) {
            context.problem(Problem.Kind.CHANGED, entry.name(), trouble + "; it is stored, marked as suspect");
        }
    }
}
