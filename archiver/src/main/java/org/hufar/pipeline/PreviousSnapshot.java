package org.hufar.pipeline;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Commits;
import org.hufar.catalog.Committed;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Index;
import org.hufar.catalog.SortedTree;
import org.hufar.dedup.ChunkTable;
import org.hufar.format.Block;
import org.hufar.format.ChunkHashes;
import org.hufar.format.Commit;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.Heading;
import org.hufar.format.Limits;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.RecordType;
import org.hufar.format.SectorProtection;
import org.hufar.format.SegmentLink;
import org.hufar.format.SegmentPlan;
import org.hufar.format.Span;
import org.hufar.model.Damage;
import org.hufar.model.Entry;
import org.hufar.model.Snapshot;
import org.jspecify.annotations.Nullable;

/** The last snapshot of an archive, as what the next is built on. */
public final class PreviousSnapshot {
    /** What it costs to open a layer, in entries. */
    private static final int LAYER_WEIGHT = 16;

    final Catalog catalog;
    final SortedTree tree;

    /** The damage that was met in the archive's blocks. */
    final Faults faults = new Faults();

    private final Index index;
    private final Committed last;
    private final Map<Long, Boolean> checked = new HashMap<>();

    /** Reads the index, and shows each entry to {@code survey}. */
    public PreviousSnapshot(Index index, Consumer<Entry> survey) throws IOException {
        this.index = index;
        last = index.commits().last();
        catalog = index.catalog(Snapshot.LAST);
        tree = new SortedTree(catalog, survey);
    }

    /** Returns whether the hashes of the archive's chunks are stored. */
    boolean isHashed() {
        return last.commit() != null && last.commit().hashed();
    }

    /**
     * Plans the next segment.
     *
     * @param draft its heading, in which the start counts and all else about its place is filled in
     * @param time the time of this snapshot, in case it states none
     */
    public SegmentPlan next(Heading draft, @Nullable Instant time) throws IOException {
        List<SegmentLink> layers = layersToKeep();
        long listed = layers.isEmpty()
                ? 0
                : index.commits().at(layers.get(layers.size() - 1)).totals().contentLength();
        List<Block> unlisted = catalog.blocks();
        unlisted.removeIf(block -> block.contentOffset() < listed);
        Heading own = last.heading();
        Heading.Previous previous =
                new Heading.Previous(last.link(), last.end(), own == null || own.time() == null ? time : null);
        Heading heading = new Heading(
                draft.number(),
                draft.highest(),
                draft.time(),
                draft.compression(),
                draft.rules(),
                draft.start(),
                last.totals().contentLength(),
                previous,
                layers,
                false);
        RecordHeader footer = Commits.headerAt(catalog.archive, last.end() - Footer.RECORD_SIZE);
        int link = footer != null && footer.type() == RecordType.FOOTER
                ? footer.checksum()
                : last.link().checksum();
        return new SegmentPlan(
                index.commits().header().forUpdates(),
                heading,
                link,
                unlisted,
                true,
                catalog.archive.key(),
                unprotected(heading));
    }

    /** An archive that was too small for the default parity gets it, for all its bytes, from the update that makes it large enough. */
    private byte[] unprotected(Heading next) throws IOException {
        if (!next.compression().hasDefaultRecovery()
                || last.end() > SectorProtection.UNPROTECTED
                || next.start() > 2 * SectorProtection.UNPROTECTED) {
            return new byte[0];
        }
        byte[] bytes = new byte[(int) next.start()];
        catalog.archive.read(0, bytes, 0, bytes.length);
        System.arraycopy(index.commits().header().asPlain().encode(), 0, bytes, 0, FileHeader.SIZE);
        RecordScanner scanner = new RecordScanner(new ByteArrayInputStream(bytes), 0, Limits.BLOCK);
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            if (span.header() != null && span.header().type() == RecordType.RECOVERY) {
                return new byte[0];
            }
        }
        return bytes;
    }

    /**
     * Once the layers above one weigh twice as much as it does, the new segment takes them all in. So a snapshot has few
     * layers, and an entry is recorded again only a few times.
     */
    private List<SegmentLink> layersToKeep() throws IOException {
        List<SegmentLink> layers = new ArrayList<>(last.layers());
        layers.add(last.link());
        int kept = isHashed() && tree.isStoredInOrder() && layers.size() <= Limits.LAYERS ? layers.size() : 0;
        long above = 0;
        for (int layer = kept - 1; layer >= 0; layer--) {
            long weight = LAYER_WEIGHT
                    + index.commits().at(layers.get(layer)).totals().entries();
            kept = above >= 2 * weight ? layer : kept;
            above += weight;
        }
        return List.copyOf(layers.subList(0, kept));
    }

    /** Fills a table from the stored hashes. A list that is damaged only makes sharing worse. */
    public void loadHashes(ChunkTable table) throws IOException {
        RecordDecoder decoder = new RecordDecoder();
        for (Committed segment : isHashed() ? index.commits().all() : List.<Committed>of()) {
            Commit commit = segment.commit();
            long to = segment.totals().indexPosition();
            long from = commit == null ? to : commit.hashPosition();
            RecordScanner scanner = new RecordScanner(catalog.archive.stream(from, to), from, 0)
                    .passingSkippable()
                    .opening(catalog.archive.key(), segment.link().run());
            for (Span span = from < to ? scanner.next() : null; span != null; span = scanner.next()) {
                RecordHeader header = span.intact();
                if (header != null && header.type() == RecordType.HASHES && header.position() == span.offset()) {
                    ChunkHashes.decode(
                            decoder.decode(header, scanner),
                            segment.totals().contentLength(),
                            (offset, length, hashes, at) -> table.put(hashes, at, offset));
                }
            }
        }
    }

    /** Returns whether the blocks of a range still have their checksums. To share a damaged one would spread the damage. */
    boolean isSound(long offset, int length) throws IOException {
        for (long at = offset; at < offset + length; ) {
            Block block = catalog.blockAt(at);
            if (block == null) {
                return false;
            }
            Boolean sound = checked.get(block.offset());
            if (sound == null) {
                sound = block.isIntact(catalog.archive);
                checked.put(block.offset(), sound);
            }
            if (!sound) {
                faults.add(block.offset(), block.end() - block.offset(), "a data block is damaged");
                return false;
            }
            at = block.contentEnd();
        }
        return true;
    }

    /** Returns the damage that was met in the archive's blocks. */
    public List<Damage> damage() {
        return faults.toDamage();
    }
}
