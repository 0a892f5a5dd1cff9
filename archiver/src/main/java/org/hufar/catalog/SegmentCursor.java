package org.hufar.catalog;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.hufar.bits.ByteReader;
import org.hufar.format.Footer;
import org.hufar.format.PieceDecoder;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.StoredEntry;
import org.hufar.model.ArchiveException;
import org.hufar.model.Name;
import org.hufar.tasks.Prefetched;
import org.jspecify.annotations.Nullable;

/** Yields a segment's entries in order, each once, from whichever copy of the metadata still has it. */
final class SegmentCursor {
    /** With more, trying each on every name is no cheaper than decoding the entries. */
    private static final int MOST_PREFIXES = 8;

    private static final int PIECES_AHEAD = 2;

    private final Catalog catalog;
    private final Segment segment;
    private final int layer;
    private final Faults faults;
    private final RecordDecoder decoder = new RecordDecoder();
    private final Copy inline;
    private final Copy index;
    private List<Name> prefixes = List.of();
    private @Nullable Executor workers;
    private long nextNumber;
    private long lost;
    private boolean ended;

    SegmentCursor(Catalog catalog, int layer, Faults faults) {
        this.layer = layer;
        segment = catalog.segments.get(layer);
        this.catalog = catalog;
        this.faults = faults;
        inline = new Copy(segment.inlinePieces());
        index = new Copy(segment.indexPieces());
    }

    /** Lets the cursor pass over pieces of an intact index in which no name starts with one of a few prefixes. */
    void skipAllBut(List<Name> prefixes) {
        this.prefixes = segment.inlinePieces().isEmpty() && prefixes.size() <= MOST_PREFIXES ? prefixes : List.of();
    }

    /** Lets workers decode the next pieces ahead of their use. The caller holds a lease on them. */
    void decodeOn(Executor workers) {
        this.workers = workers;
    }

    /** Returns the next entry, or null after the last. An open one is a file whose end was lost. */
    Catalog.@Nullable Item next() throws IOException {
        Catalog.Item ahead = inline.peek();
        Catalog.Item indexed = index.peek();
        Catalog.Item item = ahead == null ? indexed : indexed == null ? ahead : choose(ahead, indexed);
        if (item != null) {
            lost += item.stored().number() - nextNumber;
            nextNumber = item.stored().number() + 1;
        } else if (!ended) {
            ended = true;
            Footer footer = segment.totals();
            lost += footer == null ? 0 : Math.abs(footer.entries() - nextNumber);
            if (lost > 0) {
                faults.unplaced("both copies of the metadata are lost for "
                        + (lost == 1 ? "1 entry" : lost + " entries") + ", which cannot be named or restored"
                        + (layer > 0 ? "; older versions may stand in their place" : ""));
            }
        }
        return item;
    }

    private Catalog.Item choose(Catalog.Item ahead, Catalog.Item indexed) {
        long order = ahead.stored().number() - indexed.stored().number();
        if (order != 0) {
            return order < 0 ? ahead : indexed;
        }
        if (ahead.stored().open()) {
            return indexed;
        }
        if (!ahead.stored().withoutStamp().equals(indexed.stored().withoutStamp())) {
            faults.add(index.offset, 0, "the two copies of the metadata disagree");
            return ahead;
        }
        boolean anchored = segment.shared() && segment.anchors().contains(indexed.chain());
        return new Catalog.Item(
                indexed.stored(),
                anchored && !segment.anchors().contains(ahead.chain()) ? indexed.chain() : ahead.chain(),
                true,
                layer);
    }

    /** One copy of the metadata, decoded a piece at a time. */
    private final class Copy {
        private final Deque<Piece> pieces;
        private final Deque<Catalog.Item> items = new ArrayDeque<>();
        private final Map<Long, Prefetched<List<StoredEntry>>> ahead = new HashMap<>();
        private long offset;

        Copy(List<Piece> pieces) {
            this.pieces = new ArrayDeque<>(pieces);
        }

        /** Returns the first entry not yet passed. An open one gives way to its final description, if there is one. */
        Catalog.@Nullable Item peek() throws IOException {
            while (true) {
                Catalog.Item item = items.peek();
                Piece piece = pieces.peek();
                if (item != null && item.stored().number() < nextNumber) {
                    items.remove();
                } else if (piece != null && (item == null || isClosedBy(item.stored(), piece))) {
                    load(pieces.remove());
                } else {
                    return item;
                }
            }
        }

        private boolean isClosedBy(StoredEntry entry, Piece piece) {
            return entry.open() && piece.header().sequence() <= entry.number();
        }

        private void decodeAhead(Executor workers) {
            Iterator<Piece> next = pieces.iterator();
            for (int count = 0; count < PIECES_AHEAD && next.hasNext(); count++) {
                Piece piece = next.next();
                RecordHeader header = piece.header();
                ahead.computeIfAbsent(
                        piece.offset(),
                        at -> new Prefetched<>(
                                workers,
                                () -> PieceDecoder.decode(
                                        new RecordDecoder().read(catalog.archive, at, header),
                                        header.sequence(),
                                        segment.shared())));
            }
        }

        /** Returns a piece's entries, or none if no name in it is of interest. */
        private List<StoredEntry> decodeUnlessPassed(Piece piece) throws IOException {
            RecordHeader header = piece.header();
            ByteReader payload = decoder.read(catalog.archive, piece.offset(), header);
            int passed = prefixes.isEmpty() || header.sequence() != nextNumber
                    ? 0
                    : PieceDecoder.countIfNoneStartsWith(
                            prefixes, new ByteReader(payload.array(), 0, payload.remaining()));
            nextNumber += passed;
            return passed > 0 ? List.of() : PieceDecoder.decode(payload, header.sequence(), segment.shared());
        }

        private void load(Piece piece) throws IOException {
            RecordHeader header = piece.header();
            offset = piece.offset();
            try {
                Prefetched<List<StoredEntry>> decoded = ahead.remove(offset);
                if (workers != null && prefixes.isEmpty()) {
                    decodeAhead(workers);
                }
                List<StoredEntry> entries = decoded != null ? decoded.get() : decodeUnlessPassed(piece);
                if (entries.isEmpty()) {
                    return;
                }
                if (!items.isEmpty() && entries.get(entries.size() - 1).number() < nextNumber) {
                    return;
                }
                items.clear();
                for (StoredEntry entry : entries) {
                    items.add(new Catalog.Item(entry, piece.chain(), header.type() == RecordType.INDEX, layer));
                }
            } catch (ArchiveException flaw) {
                faults.add(offset, header.recordLength(), flaw);
            }
        }
    }
}
