package org.hufar.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.hufar.entry.WalkRules;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.Extent;
import org.hufar.format.Heading;
import org.hufar.format.Limits;
import org.hufar.format.StoredEntry;
import org.jspecify.annotations.Nullable;

/**
 * Where the entries and blocks of one snapshot are: in its own segment, and in the layers beneath that.
 *
 * <p>A scan may find records of more than one archive, as when a backup was half overwritten by the next. So an entry
 * only gets a block that provably belongs to it: one on the same <em>chain</em> of unbroken links, or one that the
 * entry's index lists. An intact index makes one chain of everything.
 */
public final class Catalog {
    /** What is wrong where the index and the body disagree on a block. */
    public static final String MISPLACED_BLOCK = "a data block is not where the index lists it";

    /** An entry, what vouches for its blocks, and which of the segments has it. */
    public record Item(StoredEntry stored, int chain, boolean indexed, int layer) {
        /** Returns what tells it from every other item of its catalog. */
        public long id() {
            return stored.number() * (Limits.LAYERS + 1) + layer;
        }
    }

    /** A block, and what vouches for it. */
    public record Placed(Block block, int chain, boolean indexed) {}

    public final ArchiveBytes archive;

    /** Lowest first; the last is the snapshot's own. */
    final List<Segment> segments;

    final @Nullable Heading heading;

    /** For each kind of item, where the unbroken runs of its blocks start and end. */
    private final Map<List<Object>, NavigableMap<Long, Long>> runs = new ConcurrentHashMap<>();

    /** Makes the catalog of a snapshot, which lacks a heading if it is plain. */
    public Catalog(ArchiveBytes archive, @Nullable Heading heading, List<Segment> segments) {
        this.archive = archive;
        this.heading = heading;
        this.segments = segments;
    }

    /** Returns the snapshot's number. */
    public long number() {
        return heading == null ? 1 : heading.number();
    }

    /** Returns how the disk was read, unless the first entry says so. */
    public WalkRules rules() {
        return heading == null ? WalkRules.PLAIN : heading.rules();
    }

    /** Returns whether files may share content. */
    public boolean isShared() {
        return segments.get(segments.size() - 1).shared();
    }

    /** Returns the blocks of this snapshot and all before it, in the order of their content. */
    public List<Block> blocks() {
        List<Block> all = new ArrayList<>();
        for (Segment segment : segments) {
            for (Placed placed : segment.blocks().values()) {
                all.add(placed.block());
            }
        }
        return all;
    }

    /** Returns the block that holds a content offset, whoever may claim it, or null. */
    public @Nullable Block blockAt(long contentOffset) {
        Placed placed = floor(contentOffset);
        return placed != null && contentOffset < placed.block().contentEnd() ? placed.block() : null;
    }

    /** Returns the content offset of the first block that starts after another offset, or the largest long. */
    public long nextBlockAfter(long contentOffset) {
        long next = Long.MAX_VALUE;
        for (Segment segment : segments) {
            next = Math.min(next, Objects.requireNonNullElse(segment.blocks().higherKey(contentOffset), next));
        }
        return next;
    }

    private @Nullable Placed floor(long contentOffset) {
        for (int layer = segments.size() - 1; layer >= 0; layer--) {
            Map.Entry<Long, Placed> found = segments.get(layer).blocks().floorEntry(contentOffset);
            if (found != null) {
                return found.getValue();
            }
        }
        return null;
    }

    /** Starts a pass over the entries, which notes in {@code faults} what it cannot read. */
    public EntryCursor entries(Faults faults) {
        return new EntryCursor(this, faults);
    }

    /** Returns the item's block that holds a content offset, or null if it is lost. */
    public @Nullable Block blockAt(Item item, long contentOffset) {
        for (int layer = item.layer(); layer >= 0; layer--) {
            Map.Entry<Long, Placed> found = segments.get(layer).blocks().floorEntry(contentOffset);
            if (found != null && contentOffset < found.getValue().block().contentEnd()) {
                return belongs(found.getValue(), layer, item) ? found.getValue().block() : null;
            }
        }
        return null;
    }

    private boolean belongs(Placed placed, int layer, Item item) {
        Segment own = segments.get(item.layer());
        boolean anchored = own.shared() && own.anchors().contains(item.chain());
        boolean blockAnchored = segments.get(layer).anchors().contains(placed.chain());
        if (layer == item.layer()) {
            return placed.chain() == item.chain()
                    || (placed.indexed() && (item.indexed() || (anchored && blockAnchored)));
        }
        return anchored && (placed.indexed() || blockAnchored);
    }

    /** Returns the fault that keeps an item from being read whole, or null if all its blocks are there. */
    public @Nullable Fault obstacle(Item item, Faults faults) {
        StoredEntry stored = item.stored();
        NavigableMap<Long, Long> whole =
                runs.computeIfAbsent(List.of(item.layer(), item.chain(), item.indexed()), kind -> runsOf(item));
        List<Extent> extents =
                stored.open() ? List.of(new Extent(stored.contentOffset(), Limits.NUMBER)) : stored.extents();
        for (Extent extent : extents) {
            Map.Entry<Long, Long> run = whole.floorEntry(extent.offset());
            long reach = run == null ? extent.offset() : Math.max(extent.offset(), run.getValue());
            if (reach < extent.end()) {
                return blame(reach, faults);
            }
        }
        return null;
    }

    private NavigableMap<Long, Long> runsOf(Item item) {
        NavigableMap<Long, Long> whole = new TreeMap<>();
        long start = -1;
        long end = -1;
        List<Block> blocks = blocks();
        for (int index = 0; index < blocks.size(); index++) {
            Block block = blocks.get(index);
            if (block.equals(blockAt(item, block.contentOffset()))) {
                start = block.contentOffset() == end ? start : block.contentOffset();
                // A block of another archive may start inside this one, and hides the rest of it.
                end = index + 1 == blocks.size()
                        ? block.contentEnd()
                        : Math.min(block.contentEnd(), blocks.get(index + 1).contentOffset());
                whole.put(start, end);
            }
        }
        return whole;
    }

    /** Looks for the fault between the blocks on both sides of one that is missing. */
    private Fault blame(long contentOffset, Faults faults) {
        Placed before = floor(contentOffset - 1);
        long to = archive.size();
        for (Segment segment : segments) {
            Map.Entry<Long, Placed> after = segment.blocks().higherEntry(contentOffset);
            if (after != null) {
                to = after.getValue().block().offset();
                break;
            }
        }
        return faults.blame(before == null ? 0 : before.block().end(), to);
    }
}
