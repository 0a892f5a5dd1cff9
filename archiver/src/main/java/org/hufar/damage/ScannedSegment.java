package org.hufar.damage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Piece;
import org.hufar.catalog.Segment;
import org.hufar.crypto.RunId;
import org.hufar.format.Block;
import org.hufar.format.Commit;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.Heading;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.SegmentLink;
import org.jspecify.annotations.Nullable;

/** The records that a scan found where one segment lies. Some may be those of another archive. */
final class ScannedSegment {
    final long start;
    private final boolean shared;
    private final List<ScannedRecord> records = new ArrayList<>();

    /** Its commit, or else its heading. */
    private @Nullable ScannedRecord described;

    private @Nullable Footer totals;
    private boolean ended;
    private @Nullable Segment segment;

    ScannedSegment(long start, boolean shared) {
        this.start = start;
        this.shared = shared;
    }

    void add(ScannedRecord record) {
        records.add(record);
        record.segment = this;
        described = record.heading != null ? record : described;
        totals = record.totals != null ? record.totals : totals;
        ended |= record.header.type() == RecordType.COMMIT || record.header.type() == RecordType.FOOTER;
    }

    @Nullable
    Heading heading() {
        return described == null ? null : described.heading;
    }

    long number() {
        Heading heading = heading();
        return heading == null ? 1 : heading.number();
    }

    /** Returns whether the header of its commit or footer was found. */
    boolean isEnded() {
        return ended;
    }

    /** Returns whether it is known that no entries came after those that were found, or how many did. */
    boolean showsItsLastEntry() {
        boolean gap = false;
        RecordHeader previous = null;
        for (ScannedRecord record : records) {
            int type = record.header.type();
            gap |= previous != null && record.header.link() != previous.checksum() && !record.header.equals(previous);
            boolean afterBody = type != RecordType.HEADING && type != RecordType.ENTRIES && type != RecordType.DATA;
            if (afterBody && previous != null && !gap && !(type == RecordType.INDEX && previous.type() == type)) {
                return true;
            }
            gap = (type == RecordType.ENTRIES || type == RecordType.INDEX) ? record.span.flaw() != null : gap;
            previous = record.header;
        }
        return totals != null;
    }

    /** Returns how far its first record lies from where it was written. */
    long shift() {
        return records.get(0).span.offset() - records.get(0).header.position();
    }

    long length() {
        return records.isEmpty()
                ? 0
                : records.get(records.size() - 1).span.end()
                        - records.get(0).span.offset();
    }

    Segment toSegment(Map<RecordId, ScannedRecord> byId, Map<RunId, ScannedSegment> byRun) {
        if (segment == null) {
            List<Piece> inline = new ArrayList<>();
            List<Piece> index = new ArrayList<>();
            for (ScannedRecord record : records) {
                int type = record.span.flaw() == null ? record.header.type() : 0;
                if (type == RecordType.ENTRIES || type == RecordType.INDEX) {
                    (type == RecordType.ENTRIES ? inline : index)
                            .add(new Piece(record.span.offset(), record.header, record.chain));
                }
            }
            NavigableMap<Long, Catalog.Placed> blocks = blocks(byId);
            if (byRun.isEmpty()) {
                placeLinkedBefore(byId, blocks);
            } else {
                placeEarlierRuns(byRun, blocks);
            }
            segment = new Segment(totals, shared, inline, index, blocks, byRun.isEmpty() ? anchors() : Set.of(0));
        }
        return segment;
    }

    /** A heading that is not the one which the commit names is of another archive. */
    private Set<Integer> anchors() {
        Set<Integer> anchors = new HashSet<>();
        Commit commit = described == null ? null : described.commit;
        for (ScannedRecord record : records) {
            boolean isStart = commit != null
                    ? record.header.checksum() == commit.startChecksum()
                    : record.header.position() == Math.max(start, FileHeader.SIZE);
            if (isStart || record.equals(described)) {
                anchors.add(record.chain);
            }
        }
        return anchors;
    }

    private NavigableMap<Long, Catalog.Placed> blocks(Map<RecordId, ScannedRecord> byId) {
        NavigableMap<Long, Catalog.Placed> blocks = new TreeMap<>();
        Set<RecordId> listed = new HashSet<>();
        for (ScannedRecord list : records) {
            for (RecordId id : list.listed) {
                ScannedRecord block = byId.get(id);
                if (listed.add(id) && block != null && block.header.position() < start) {
                    place(block, list.chain, true, blocks);
                }
            }
        }
        for (ScannedRecord record : records) {
            place(record, record.chain, listed.contains(RecordId.of(record.header)), blocks);
        }

        return blocks;
    }

    /** Follows the links back to its highest layer, for the earlier blocks that a lost list would have named. */
    private void placeLinkedBefore(Map<RecordId, ScannedRecord> byId, NavigableMap<Long, Catalog.Placed> blocks) {
        Heading heading = heading();
        if (heading == null) {
            return;
        }
        long limit = heading.layers().isEmpty()
                ? 0
                : heading.layers().get(heading.layers().size() - 1).position();
        ScannedRecord later = records.get(0);
        for (ScannedRecord record = byId.get(RecordId.before(later.header));
                record != null
                        && record.header.position() > limit
                        && record.header.position() < later.header.position();
                record = byId.get(RecordId.before(record.header))) {
            place(record, record.chain, false, blocks);
            later = record;
        }
    }

    /** Does the same in an encrypted archive, where each heading names the run before it. */
    private void placeEarlierRuns(Map<RunId, ScannedSegment> byRun, NavigableMap<Long, Catalog.Placed> blocks) {
        Heading own = heading();
        for (Heading later = own; own != null && later != null && later.previous() != null; ) {
            SegmentLink link = later.previous().link();
            ScannedSegment earlier = own.layers().contains(link) ? null : byRun.get(link.run());
            for (ScannedRecord record : earlier == null ? List.<ScannedRecord>of() : earlier.records) {
                place(record, record.chain, false, blocks);
            }
            Heading next = earlier == null ? null : earlier.heading();
            later = next != null && next.start() < later.start() ? next : null;
        }
    }

    private static void place(
            ScannedRecord record, int chain, boolean listed, NavigableMap<Long, Catalog.Placed> blocks) {
        if (record.header.type() == RecordType.DATA && record.span.flaw() == null) {
            Block block = Block.at(record.span.offset(), record.header);
            blocks.merge(
                    block.contentOffset(),
                    new Catalog.Placed(block, chain, listed),
                    (first, later) -> later.indexed() && !first.indexed() ? later : first);
        }
    }
}
