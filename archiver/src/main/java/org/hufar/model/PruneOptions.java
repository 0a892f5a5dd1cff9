package org.hufar.model;

import java.util.List;
import java.util.Set;

/** What {@code prune} drops. Immutable; start from {@link #NOTHING}. */
public final class PruneOptions {
    /** Drops no snapshot and no entry. */
    public static final PruneOptions NOTHING = new PruneOptions(Integer.MAX_VALUE, Set.of(), List.of());

    private final int keepLast;
    private final Set<Long> dropped;
    private final List<Name> excludes;

    private PruneOptions(int keepLast, Set<Long> dropped, List<Name> excludes) {
        this.keepLast = keepLast;
        this.dropped = Set.copyOf(dropped);
        this.excludes = List.copyOf(excludes);
    }

    /** Returns a copy that drops all but the last so many snapshots, at least one. */
    public PruneOptions withKeepLast(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("at least 1 snapshot must be kept, not " + count);
        }
        return new PruneOptions(count, dropped, excludes);
    }

    /** Returns a copy that drops the snapshots with these numbers. */
    public PruneOptions withDropped(Set<Long> numbers) {
        return new PruneOptions(keepLast, numbers, excludes);
    }

    /** Returns a copy that drops what matches these globs from every snapshot; see {@link Selection}. */
    public PruneOptions withExcludes(List<Name> excludes) {
        return new PruneOptions(keepLast, dropped, excludes);
    }

    /** Returns how many of the last snapshots are kept, unless they are dropped by number. */
    public int keepLast() {
        return keepLast;
    }

    /** Returns the numbers of the snapshots to drop. */
    public Set<Long> dropped() {
        return dropped;
    }

    /** Returns the globs to drop. */
    public List<Name> excludes() {
        return excludes;
    }
}
