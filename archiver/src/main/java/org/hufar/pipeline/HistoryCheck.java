package org.hufar.pipeline;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Committed;
import org.hufar.catalog.EntryCursor;
import org.hufar.catalog.Fault;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.catalog.LinkTargets;
import org.hufar.damage.StructureCheck;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.Commit;
import org.hufar.format.Extent;
import org.hufar.format.RecordDecoder;
import org.hufar.format.SegmentLink;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.hufar.model.Snapshot;
import org.hufar.tasks.Recycler;
import org.hufar.tasks.TaskGroup;
import org.jspecify.annotations.Nullable;

/** Checks every snapshot of an archive that shares content. Each block is decoded once, however many files and snapshots use it. */
final class HistoryCheck {
    private record Lost(Block block, Fault fault) {}

    private final Faults faults;
    private final OperationContext context;
    private final Set<Block> decoded = new HashSet<>();

    /** The blocks that do not decode, by content offset. */
    private final NavigableMap<Long, Lost> lost = new TreeMap<>();

    HistoryCheck(Faults faults, OperationContext context) {
        this.faults = faults;
        this.context = context;
    }

    /** Checks an archive through its indexes, or throws if they are of no use. */
    void run(Index index) throws IOException {
        List<Committed> segments = index.commits().all();
        List<Block> all = index.catalog(Snapshot.LAST).blocks();
        Set<SegmentLink> earlier = new HashSet<>();
        for (Committed segment : segments) {
            List<Block> own = index.catalog(segment).blocks();
            if (own.size() > all.size()
                    || !own.equals(all.subList(0, own.size()))
                    || !earlier.containsAll(segment.layers())) {
                throw new ArchiveException("the snapshots' indexes disagree");
            }
            earlier.add(segment.link());
            StructureCheck.run(index, segment, faults, true, context);
        }
        context.expect(index.commits().last().totals().contentLength());
        for (Committed segment : segments) {
            Commit.Tree tree = check(index.catalog(segment), segments.size() > 1);
            if (segment.commit() != null && !tree.equals(segment.commit().tree()) && faults.isEmpty()) {
                faults.unplaced("snapshot " + segment.number() + " does not hold what its commit says");
            }
        }
    }

    /** Checks a snapshot's blocks and entries, notes what each fault costs it, and returns its size. */
    Commit.Tree check(Catalog catalog, boolean oneOfMany) throws IOException {
        decode(catalog);
        Commit.Tree tree = Commit.Tree.EMPTY;
        Map<Long, Catalog.Item> linkTargets = null;
        EntryCursor cursor = catalog.entries(faults);
        for (Catalog.Item item = cursor.next(); item != null; item = cursor.next()) {
            context.checkCancelled();
            Entry entry = item.stored().entry();
            tree = tree.plus(entry);
            Catalog.Item file = item;
            if (entry.type() == EntryType.HARD_LINK) {
                linkTargets = linkTargets != null ? linkTargets : LinkTargets.of(catalog);
                file = linkTargets.get(item.id());
            }
            Fault fault = file == null ? faults.unplaced(LinkTargets.DANGLING) : faultOf(file, catalog);
            if (fault != null && oneOfMany) {
                fault.costs(entry.name(), catalog.number());
            } else if (fault != null) {
                fault.costs(entry.name());
            }
        }
        return tree;
    }

    private @Nullable Fault faultOf(Catalog.Item file, Catalog catalog) {
        Fault obstacle = catalog.obstacle(file, faults);
        for (Extent extent : obstacle != null || lost.isEmpty()
                ? List.<Extent>of()
                : file.stored().extents()) {
            Map.Entry<Long, Lost> last = lost.lowerEntry(extent.end());
            if (last != null && last.getValue().block.contentEnd() > extent.offset()) {
                return last.getValue().fault;
            }
        }
        return obstacle;
    }

    private void decode(Catalog catalog) throws IOException {
        List<Block> blocks = catalog.blocks();
        blocks.removeIf(block -> !decoded.add(block));
        int largest = blocks.stream().mapToInt(Block::length).max().orElse(1);
        try (OrderedPool pool = new OrderedPool(
                context,
                OrderedPool.window(context.workers(), 5L * largest / 2, 0, 0),
                OrderedPool.Retirer.SUBMITTER)) {
            for (Block block : blocks) {
                pool.submit(new Decoding(catalog.archive, block));
            }
            pool.drain();
        }
    }

    private final class Decoding implements OrderedPool.Job {
        private final ArchiveBytes archive;
        private final Block block;
        private @Nullable ArchiveException flaw;

        Decoding(ArchiveBytes archive, Block block) {
            this.archive = archive;
            this.block = block;
        }

        @Override
        public void work(TaskGroup tasks) throws IOException {
            Recycler<RecordDecoder> decoders = context.workers().recycler("decoders", RecordDecoder::new);
            RecordDecoder decoder = decoders.take();
            try {
                decoder.read(archive, block);
            } catch (ArchiveException thrown) {
                flaw = thrown;
            }
            decoders.give(decoder);
        }

        @Override
        public void retire() throws IOException {
            if (flaw != null) {
                lost.put(
                        block.contentOffset(),
                        new Lost(block, faults.add(block.offset(), block.end() - block.offset(), flaw)));
            }
            context.advance(block.length());
        }
    }
}
