package org.hufar.catalog;

import java.util.List;
import org.hufar.format.Commit;
import org.hufar.format.Footer;
import org.hufar.format.Heading;
import org.hufar.format.SegmentLink;
import org.jspecify.annotations.Nullable;

/**
 * A segment that was completed.
 *
 * @param link what names it
 * @param commit its commit, or null if it is plain
 * @param totals where its index starts, how many entries it has, and where the content stream ends
 * @param end where it ends: after its footer, if that is known, and otherwise after its commit
 */
public record Committed(SegmentLink link, @Nullable Commit commit, Footer totals, long end) {
    /** Returns its heading, or null if it is plain. */
    public @Nullable Heading heading() {
        return commit == null ? null : commit.heading();
    }

    /** Returns its snapshot's number. */
    public long number() {
        return commit == null ? 1 : commit.heading().number();
    }

    /** Returns where it starts, counting the file header as part of the first. */
    public long start() {
        return commit == null || commit.heading().previous() == null
                ? 0
                : commit.heading().start();
    }

    /** Returns the snapshot before it, if any. */
    public Heading.@Nullable Previous previous() {
        return commit == null ? null : commit.heading().previous();
    }

    /** Returns the segments beneath it, lowest first. */
    public List<SegmentLink> layers() {
        return commit == null ? List.of() : commit.heading().layers();
    }

    Committed endingAt(long end) {
        return new Committed(link, commit, totals, end);
    }
}
