package org.hufar.pipeline;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.EntryCursor;
import org.hufar.crypto.MasterKey;
import org.hufar.entry.OperationContext;
import org.hufar.format.Extent;
import org.jspecify.annotations.Nullable;

/** Decodes a snapshot whose chunk hashes are not stored, and tells the writer of the next where its chunks are. */
final class ChunkLearner implements ChunkSink {
    private final SharingWriter writer;

    /** The files on their way here. The reading thread adds, and the ordered step of the planner takes. */
    private final Queue<Catalog.Item> files = new ConcurrentLinkedQueue<>();

    private final Map<Long, List<Extent>> firstCopies = new HashMap<>();
    private final ExtentList extents = new ExtentList();
    private @Nullable Iterator<Extent> rest;
    private long at;
    private long end;

    /** Whether each chunk of this file has lain in one extent. */
    private boolean aligned = true;

    private ChunkLearner(SharingWriter writer) {
        this.writer = writer;
    }

    /** Returns, by their items' ids, the extents that files with repeated content would get if they were read again. */
    static Map<Long, List<Extent>> learn(PreviousSnapshot previous, SharingWriter writer, OperationContext context)
            throws IOException {
        ChunkLearner learner = new ChunkLearner(writer);
        OperationContext quiet = context.quiet();
        try (BlockPlanner planner = new BlockPlanner(learner, quiet);
                ContentReader reader = new ContentReader(previous.catalog, planner, previous.faults, quiet)) {
            EntryCursor cursor = previous.catalog.entries(previous.faults);
            for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
                if (item.stored().entry().size() > 0) {
                    learner.files.add(item);
                    reader.deliver(item.stored().entry(), item, true);
                }
            }
            reader.finish();
            planner.finish();
        }
        return learner.firstCopies;
    }

    @Override
    public @Nullable MasterKey key() {
        return writer.key();
    }

    @Override
    public void chunk(byte[] hash, byte[] bytes, int offset, int length) throws IOException {
        if (rest == null) {
            rest = files.element().stored().extents().iterator();
        }
        if (at == end && aligned) {
            Extent next = rest.next();
            at = next.offset();
            end = next.end();
        }
        aligned &= length <= end - at && !extents.isFull();
        if (aligned) {
            extents.add(writer.learn(hash, at, length), length);
            at += length;
        }
    }

    @Override
    public void end(Member member) {
        Catalog.Item file = files.remove();
        List<Extent> found = extents.take();
        if (aligned
                && member.size == file.stored().entry().size()
                && !found.equals(file.stored().extents())) {
            firstCopies.put(file.id(), found);
        }
        rest = null;
        at = end;
        aligned = true;
    }
}
