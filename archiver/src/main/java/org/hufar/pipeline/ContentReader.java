package org.hufar.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Fault;
import org.hufar.catalog.Faults;
import org.hufar.catalog.LinkTargets;
import org.hufar.entry.EntrySink;
import org.hufar.entry.OperationContext;
import org.hufar.format.Block;
import org.hufar.format.Extent;
import org.hufar.format.Limits;
import org.hufar.format.RecordDecoder;
import org.hufar.format.StoredEntry;
import org.hufar.model.ArchiveException;
import org.hufar.model.Entry;
import org.hufar.model.EntryType;
import org.jspecify.annotations.Nullable;

/** Delivers items of a catalog to a sink. Workers read the blocks themselves, and only those that are needed. */
public final class ContentReader implements Closeable {
    private final Catalog catalog;
    private final Faults faults;
    private final OperationContext context;
    private final BlockScheduler scheduler;
    private @Nullable Map<Long, Catalog.Item> linkTargets;
    private @Nullable Loader current;

    /** The item that {@link #current} was found for. */
    private Catalog.@Nullable Item owner;

    /** Prepares to read, and to note in {@code faults} what cannot be. */
    public ContentReader(Catalog catalog, EntrySink sink, Faults faults, OperationContext context) {
        this.catalog = catalog;
        this.faults = faults;
        this.context = context;
        int largest = 1;
        for (Block block : catalog.blocks()) {
            largest = Math.max(largest, block.length());
        }
        scheduler = new BlockScheduler(sink, largest, sink.demand() == EntrySink.Demand.FILES_AND_LINKS, context);
    }

    /**
     * Offers an item, with the content of its file if it is a hard link and the sink wants that.
     *
     * @param checksLinks whether a hard link to nothing is a fault even if no content is wanted
     * @param reads whether content is read at all
     */
    void offer(Catalog.Item item, boolean checksLinks, boolean reads) throws IOException {
        Entry entry = item.stored().entry();
        Delivery delivery = scheduler.begin(entry);
        boolean wanted = scheduler.wantsContent(delivery);
        Catalog.Item file = item;
        if (entry.type() == EntryType.HARD_LINK && (wanted || checksLinks)) {
            if (linkTargets == null) {
                linkTargets = LinkTargets.of(catalog);
            }
            file = linkTargets.get(item.id());
            if (file == null || (wanted && file.stored().entry().type() != EntryType.FILE)) {
                scheduler.fail(delivery, faults.unplaced(LinkTargets.DANGLING));
                return;
            }
        }
        schedule(delivery, file, wanted && reads);
    }

    /** Offers an entry with the content of an item, or with none. */
    public void deliver(Entry entry, Catalog.Item file, boolean reads) throws IOException {
        Delivery delivery = scheduler.begin(entry);
        schedule(delivery, file, reads && scheduler.wantsContent(delivery));
    }

    private void schedule(Delivery delivery, Catalog.Item file, boolean reads) throws IOException {
        StoredEntry stored = file.stored();
        boolean inCurrent = !stored.open()
                && stored.scattered().isEmpty()
                && holds(file, stored.contentOffset())
                && stored.contentEnd() <= requireNonNull(current).block.contentEnd();
        Fault obstacle = inCurrent ? null : catalog.obstacle(file, faults);
        if (obstacle != null) {
            if (reads && delivery.wantsParts()) {
                readParts(delivery, file);
            }
            scheduler.fail(delivery, obstacle);
            return;
        }
        long position = 0;
        for (Extent extent : reads ? stored.extents() : List.<Extent>of()) {
            for (long at = extent.offset(); at < extent.end(); ) {
                if (!holds(file, at)) {
                    current = new Loader(requireNonNull(catalog.blockAt(file, at)));
                    owner = file;
                }
                Block block = requireNonNull(current).block;
                int length = (int) (Math.min(extent.end(), block.contentEnd()) - at);
                scheduler.read(delivery, position, current, (int) (at - block.contentOffset()), length);
                at += length;
                position += length;
            }
        }
        scheduler.end(delivery, stored.entry());
    }

    /** Reads what there is of a file that lacks some blocks. */
    private void readParts(Delivery delivery, Catalog.Item file) throws IOException {
        StoredEntry stored = file.stored();
        boolean unbounded = stored.entry().size() == Entry.UNKNOWN_SIZE;
        long position = 0;
        for (Extent extent :
                unbounded ? List.of(new Extent(stored.contentOffset(), Limits.NUMBER)) : stored.extents()) {
            Block previous = null;
            for (long at = extent.offset(); at < extent.end(); ) {
                Block block = catalog.blockAt(file, at);
                // Where a file of unknown size ends is not known, but no other can start without a record of entries.
                if (unbounded && (block == null || (previous != null && block.offset() != previous.end()))) {
                    return;
                }
                long next = Math.min(extent.end(), block == null ? catalog.nextBlockAfter(at) : block.contentEnd());
                if (block != null) {
                    current = holds(file, at) ? current : new Loader(block);
                    owner = file;
                    scheduler.read(
                            delivery,
                            position + at - extent.offset(),
                            requireNonNull(current),
                            (int) (at - block.contentOffset()),
                            (int) (next - at));
                }
                previous = block;
                at = next;
            }
            position += extent.length();
        }
    }

    /** Most files lie in the same block as the one before, and have the same records to vouch for it. */
    private boolean holds(Catalog.Item file, long contentOffset) {
        return current != null
                && owner != null
                && contentOffset >= current.block.contentOffset()
                && contentOffset < current.block.contentEnd()
                && file.chain() == owner.chain()
                && file.indexed() == owner.indexed()
                && file.layer() == owner.layer();
    }

    /** Waits until everything is delivered. */
    public void finish() throws IOException {
        scheduler.finish();
    }

    @Override
    public void close() {
        scheduler.close();
    }

    private final class Loader implements BlockLoader {
        private final Block block;

        Loader(Block block) {
            this.block = block;
        }

        @Override
        public Block block() {
            return block;
        }

        @Override
        public byte[] load(RecordDecoder decoder) throws IOException {
            return decoder.read(catalog.archive, block);
        }

        @Override
        public Fault fault(ArchiveException cause) throws ArchiveException {
            return faults.add(block.offset(), block.end() - block.offset(), cause);
        }

        @Override
        public void release() {
            context.advance(block.length());
        }
    }
}
