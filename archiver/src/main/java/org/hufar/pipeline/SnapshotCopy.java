package org.hufar.pipeline;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Faults;
import org.hufar.catalog.SortedTree;
import org.hufar.entry.Content;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.entry.Stamp;
import org.hufar.format.StoredEntry;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.jspecify.annotations.Nullable;

/** Feeds a stored snapshot to the writer of a new one, and reads only the content that the snapshot before did not have. */
public final class SnapshotCopy implements EntrySink {
    private record Announced(@Nullable Stamp stamp, boolean sameContent) {}

    private final SnapshotMerge merge;
    private final Deque<Announced> announced = new ArrayDeque<>();

    private SnapshotCopy(SnapshotMerge merge) {
        this.merge = merge;
    }

    /**
     * Copies the entries of one cursor and finishes the snapshot. The other has those that were copied last.
     *
     * @throws ArchiveException if any of their content is damaged
     */
    public static void run(
            Catalog catalog,
            SortedTree.Cursor entries,
            SortedTree.Cursor before,
            SnapshotMerge merge,
            OperationContext context)
            throws IOException {
        SnapshotCopy copy = new SnapshotCopy(merge);
        Faults faults = new Faults();
        try (ContentReader reader = new ContentReader(catalog, copy, faults, context)) {
            SortedTree.Node former = before.next();
            for (SortedTree.Node node = entries.next(); node != null; node = entries.next()) {
                while (former != null && SortedTree.compare(former, node) < 0) {
                    former = before.next();
                }
                StoredEntry stored = node.stored();
                boolean same = former != null
                        && former.name().equals(node.name())
                        && stored.entry().size() > 0
                        && former.stored().extents().equals(stored.extents());
                copy.announced.add(new Announced(stored.stamp(), same));
                reader.deliver(stored.entry(), node.file(), !same);
            }
            reader.finish();
        }
        if (!faults.isEmpty()) {
            throw new ArchiveException(faults.toDamage().get(0).description() + ", which snapshot " + catalog.number()
                    + " needs; nothing was changed, and \"hufar verify\" says more");
        }
        merge.finish();
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public @Nullable Content begin(Entry entry) throws IOException {
        Announced next = announced.remove();
        return merge.begin(entry, next.stamp, next.sameContent);
    }
}
