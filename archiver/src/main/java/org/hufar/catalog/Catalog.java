package org.hufar.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.StoredEntry;
import org.jspecify.annotations.Nullable;

/**
 * Where an archive's entries and blocks are, learnt from its index or from a scan.
 *
 * <p>A scan may find records of more than one archive, as when a backup was half overwritten by the next. So an entry
 * only gets a block that provably belongs to it: one on the same <em>chain</em> of unbroken links, or one that the
 * entry's index lists. An intact index makes one chain of everything.
 */
public final class Catalog {
    /** What is wrong where the index and the body disagree on a block. */
    public static final String MISPLACED_BLOCK = "a data block is not where the index lists it";

    /** An entry, and what vouches for its blocks. */
    public record Item(StoredEntry stored, int chain, boolean indexed) {}

    /** A block, and what vouches for it. */
    public record Placed(Block block, int chain, boolean indexed) {}

    public final ArchiveBytes archive;
    final List<Piece> inlinePieces;
    final List<Piece> indexPieces;
    private final NavigableMap<Long, Placed> blocks;
    private final @Nullable FileHeader header;
    private final @Nullable Footer footer;

    public Catalog(
            ArchiveBytes archive,
            @Nullable FileHeader header,
            @Nullable Footer footer,
            List<Piece> inlinePieces,
            List<Piece> indexPieces,
            NavigableMap<Long, Placed> blocks) {
        this.archive = archive;
        this.header = header;
        this.footer = footer;
        this.inlinePieces = inlinePieces;
        this.indexPieces = indexPieces;
        this.blocks = blocks;
    }

    /** Returns the file header, or null if it is damaged. */
    public @Nullable FileHeader header() {
        return header;
    }

    /** Returns the footer, or null if it is damaged. */
    public @Nullable Footer footer() {
        return footer;
    }

    /** Returns the blocks in the order of their content. */
    public List<Block> blocks() {
        List<Block> all = new ArrayList<>(blocks.size());
        for (Placed placed : blocks.values()) {
            all.add(placed.block());
        }
        return all;
    }

    /** Returns whether a block is one of the catalog's, in the same place. */
    boolean lists(Block block) {
        Placed placed = blocks.get(block.contentOffset());
        return placed != null
                && placed.block().offset() == block.offset()
                && placed.block().checksum() == block.checksum();
    }

    /** Starts a pass over the entries, which notes in {@code faults} what it cannot read. */
    public EntryCursor entries(Faults faults) {
        return new EntryCursor(this, faults);
    }

    /** Returns the item's block that holds a content offset, or null if it is lost. */
    public @Nullable Block blockAt(Item item, long contentOffset) {
        Map.Entry<Long, Placed> found = blocks.floorEntry(contentOffset);
        if (found == null) {
            return null;
        }
        Placed placed = found.getValue();
        boolean belongs = placed.chain() == item.chain() || (placed.indexed() && item.indexed());
        return belongs && contentOffset < placed.block().contentEnd() ? placed.block() : null;
    }

    /** Returns the fault that keeps an item from being read whole, or null if all its blocks are there. */
    public @Nullable Fault obstacle(Item item, Faults faults) {
        StoredEntry stored = item.stored();
        long at = stored.contentOffset();
        while (stored.open() || at < stored.contentEnd()) {
            Block block = blockAt(item, at);
            if (block == null) {
                Map.Entry<Long, Placed> before = blocks.lowerEntry(at);
                Map.Entry<Long, Placed> after = blocks.higherEntry(at);
                return faults.blame(
                        before == null ? 0 : before.getValue().block().end(),
                        after == null
                                ? archive.size()
                                : after.getValue().block().offset());
            }
            at = block.contentEnd();
        }
        return null;
    }
}
