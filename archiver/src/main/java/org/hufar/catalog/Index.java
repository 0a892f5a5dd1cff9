package org.hufar.catalog;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Block;
import org.hufar.format.BlockList;
import org.hufar.format.FileHeader;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.RecordType;
import org.hufar.format.SegmentLink;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;

/** Reads catalogs from the ends of segments, touching little but their indexes and commits. For one thread at a time. */
public final class Index implements History {
    private static final String DAMAGED = "the index is damaged";

    private final ArchiveBytes archive;
    private final Commits commits;
    private final RecordDecoder decoder = new RecordDecoder();

    /** The layers of the catalog that was read last, most of which the next snapshot has too. */
    private Map<SegmentLink, Segment> recent = Map.of();

    /**
     * Finds the last snapshot.
     *
     * @throws ArchiveException here or later, if the header, a commit or an index is not intact and in its place
     */
    public Index(ArchiveBytes archive) throws IOException {
        this.archive = archive;
        commits = new Commits(archive);
    }

    /** Finds it in an archive that is healed if its end may be a damaged snapshot, and is no update that was plainly cut short. */
    public static Index healing(ArchiveBytes archive) throws IOException {
        Index index = new Index(archive);
        Tail tail = index.commits.tail();
        boolean damaged = tail != null && (tail.onlyFooter() || tail.highest() != 0);
        return damaged && archive.mended() == null && archive.heal() ? new Index(archive) : index;
    }

    /** Returns the segments. */
    public Commits commits() {
        return commits;
    }

    @Override
    public List<Long> numbers() throws IOException {
        return commits.all().stream().map(Committed::number).toList();
    }

    @Override
    public Catalog catalog(long number) throws IOException {
        Catalog catalog = catalog(commits.find(number));
        requireOwnBody(catalog, 1);
        return catalog;
    }

    /** Returns the catalog of a segment's snapshot. */
    public Catalog catalog(Committed top) throws IOException {
        List<SegmentLink> links = new ArrayList<>(top.layers());
        links.add(top.link());
        Map<SegmentLink, Segment> read = new HashMap<>();
        List<Segment> segments = new ArrayList<>();
        long listed = 0;
        for (int layer = 0; layer < links.size(); layer++) {
            Committed committed = layer + 1 == links.size() ? top : commits.at(links.get(layer));
            if (!committed.layers().equals(links.subList(0, layer))) {
                throw new ArchiveException("a snapshot's layers do not lie on each other");
            }
            Segment segment = recent.get(links.get(layer));
            segment = segment != null ? segment : read(committed, listed);
            read.put(links.get(layer), segment);
            segments.add(segment);
            listed = committed.totals().contentLength();
        }
        recent = read;
        return new Catalog(archive, top.heading(), segments);
    }

    /** Reads a segment's index, whose list of blocks starts at a content offset. */
    private Segment read(Committed committed, long contentStart) throws IOException {
        List<Piece> pieces = new ArrayList<>();
        NavigableMap<Long, Catalog.Placed> blocks = new TreeMap<>();
        int blockSize = commits.header().blockSize();
        long from = committed.totals().indexPosition();
        RecordScanner scanner = new RecordScanner(archive.stream(from, committed.end()), from, blockSize)
                .passingSkippable()
                .opening(archive.key(), committed.link().run());
        RecordHeader previous = null;
        // Damage that the links pass over lay in skippable records, which the index can do without.
        for (Span span = scanner.next();
                span != null && span.offset() <= committed.link().position();
                span = scanner.next()) {
            RecordHeader header = span.intact();
            if (header == null || RecordType.isSkippable(header.type())) {
                continue;
            }
            RecordType.requireReadable(header.type());
            if (header.position() != span.offset()
                    || (previous == null ? span.offset() != from : header.link() != previous.checksum())
                    || (committed.commit() == null && RecordType.isOfSnapshots(header.type()))) {
                throw new ArchiveException(DAMAGED);
            }
            if (header.type() == RecordType.INDEX) {
                pieces.add(new Piece(span.offset(), header, 0));
            } else if (header.type() == RecordType.BLOCKS) {
                addBlocks(
                        BlockList.decode(decoder.decode(header, scanner), header, blockSize),
                        blocks,
                        contentStart,
                        from);
            }
            previous = header;
        }
        long listed = blocks.isEmpty()
                ? contentStart
                : blocks.lastEntry().getValue().block().contentEnd();
        if (previous == null
                || previous.position() != committed.link().position()
                || (committed.commit() != null && listed != committed.totals().contentLength())) {
            throw new ArchiveException(DAMAGED);
        }
        return new Segment(committed.totals(), committed.commit() != null, List.of(), pieces, blocks, Set.of(0));
    }

    /**
     * Follows the records' headers from the start of the file, for up to so many blocks, since another archive may have
     * been written over the body and have left this index standing. Mere damage ends the check without a finding.
     *
     * @throws ArchiveException if an intact record in its place is not one that the index can belong to
     */
    public static void requireOwnBody(Catalog catalog, int blocks) throws IOException {
        boolean isFirst = catalog.heading == null || catalog.heading.previous() == null;
        long end = requireNonNull(
                        catalog.segments.get(catalog.segments.size() - 1).totals())
                .indexPosition();
        int met = 0;
        for (long at = FileHeader.SIZE; at < end && met < blocks; ) {
            RecordHeader header = Commits.openedAt(catalog.archive, at);
            int type = header == null ? 0 : header.type();
            boolean endsBody = type == RecordType.INDEX || type == RecordType.BLOCKS || type == RecordType.FOOTER;
            if (header == null || (endsBody && !isFirst)) {
                return;
            }
            if (endsBody
                    || (type == RecordType.DATA && !Block.at(at, header).equals(catalog.blockAt(header.sequence())))) {
                throw new ArchiveException(
                        "the index does not match the start of the file, as when one archive is written over another");
            }
            met += type == RecordType.DATA ? 1 : 0;
            at += header.recordLength();
        }
    }

    /** Throws if a block's header is not where the index says, since a scan may then do better. */
    public static void requireBlocksInPlace(Catalog catalog) throws IOException {
        for (Block block : catalog.blocks()) {
            if (block.header(catalog.archive) == null) {
                throw new ArchiveException(Catalog.MISPLACED_BLOCK);
            }
        }
    }

    private static void addBlocks(
            List<Block> list, NavigableMap<Long, Catalog.Placed> blocks, long contentStart, long indexPosition)
            throws ArchiveException {
        for (Block block : list) {
            Block last = blocks.isEmpty() ? null : blocks.lastEntry().getValue().block();
            if (block.offset() < (last == null ? FileHeader.SIZE : last.end())
                    || block.end() > indexPosition
                    || block.contentOffset() != (last == null ? contentStart : last.contentEnd())) {
                throw new ArchiveException("the index lists blocks that do not follow each other");
            }
            blocks.put(block.contentOffset(), new Catalog.Placed(block, 0, true));
        }
    }
}
