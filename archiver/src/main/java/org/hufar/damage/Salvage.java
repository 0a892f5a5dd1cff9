package org.hufar.damage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hufar.catalog.Catalog;
import org.hufar.catalog.Faults;
import org.hufar.catalog.History;
import org.hufar.catalog.Segment;
import org.hufar.crypto.RunId;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.BlockList;
import org.hufar.format.ChunkHashes;
import org.hufar.format.Commit;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.Heading;
import org.hufar.format.Limits;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.SegmentLink;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;
import org.hufar.model.Snapshot;
import org.jspecify.annotations.Nullable;

/** Finds the snapshots by a scan of the whole file, needing neither the header, the indexes nor the footers. */
public final class Salvage implements History {
    private final ArchiveBytes archive;
    private final Faults faults;
    private final List<ScannedRecord> records = new ArrayList<>();
    private final Map<RecordId, ScannedRecord> byId = new HashMap<>();
    /** The segments of an encrypted archive. */
    private final Map<RunId, ScannedSegment> byRun = new HashMap<>();

    private final List<ScannedSegment> segments = new ArrayList<>();

    /** The segments that are snapshots, by number. */
    private final NavigableMap<Long, ScannedSegment> snapshots = new TreeMap<>();

    private boolean shared;
    private long listedBlocks;

    /** Scans an archive, and notes all damage in {@code faults}. */
    public Salvage(ArchiveBytes archive, Faults faults, OperationContext context) throws IOException {
        this.archive = archive;
        this.faults = faults;
        scan(RecordWalker.of(archive, faults, context).opening(archive.key(), RunId.NONE));
        records.sort(Comparator.comparingLong(record -> record.header.position()));
        if (archive.key() == null) {
            chain();
            divide();
        } else {
            divideByRun();
        }
        if (segments.isEmpty()) {
            segments.add(new ScannedSegment(0, shared));
        }
        chooseSnapshots();
    }

    private void scan(RecordWalker walker) throws IOException {
        FileHeader file = walker.header();
        shared = file != null && file.isShared();
        long end = -1;
        int kept = 0;
        boolean joined = false;
        for (Span span = walker.next();
                span != null;
                span = file != null && !file.isShared() ? walker.next() : walker.nextEvenAfterFooter()) {
            RecordHeader header = span.header();
            joined = header != null
                    && header.position() == FileHeader.SIZE
                    && span.offset() == end + FileHeader.SIZE
                    && end > 0;
            if (joined) {
                break;
            }
            if (header != null && !RecordType.isSkippable(header.type())) {
                shared |= RecordType.isOfSnapshots(header.type());
                records.add(read(span, header, walker));
            }
            if (walker.isAtFooter() && (end < 0 || shared)) {
                end = span.end();
                kept = records.size();
            }
        }
        if (joined || (!shared && end >= 0 && end < walker.end())) {
            records.subList(kept, records.size()).clear();
            faults.forget(end, Long.MAX_VALUE);
            RecordChain.noteTrailing(end, archive.size() - end, joined || walker.isAtAnotherArchive(), faults);
        } else {
            walker.finish(archive.size());
        }
    }

    private ScannedRecord read(Span span, RecordHeader header, RecordWalker walker) throws ArchiveException {
        ScannedRecord record = new ScannedRecord(span, header);
        try {
            int type = span.flaw() == null ? header.type() : 0;
            if (type == RecordType.FOOTER && archive.key() == null) {
                record.totals = Footer.parse(walker.decode(header));
            } else if (type == RecordType.HEADING) {
                record.heading = Heading.decode(walker.decode(header), header);
            } else if (type == RecordType.COMMIT) {
                record.commit = Commit.decode(walker.decode(header), header);
                record.heading = record.commit.heading();
                record.totals = record.commit.totals();
            } else if (type == RecordType.HASHES) {
                ChunkHashes.decode(walker.decode(header), Limits.NUMBER, (offset, length, hashes, at) -> {});
            } else if (type == RecordType.BLOCKS && listedBlocks <= archive.size() / 2) {
                record.listed = BlockList.decode(walker.decode(header), header, walker.blockSize()).stream()
                        .map(block -> new RecordId(block.checksum(), block.run()))
                        .toList();
                listedBlocks += record.listed.size();
            }
        } catch (ArchiveException flaw) {
            faults.add(span.offset(), header.recordLength(), flaw);
        }
        return record;
    }

    /** Gives records that are joined by links the same chain. */
    private void chain() {
        for (ScannedRecord record : records) {
            RecordId id = RecordId.of(record.header);
            ScannedRecord twin = byId.get(id);
            ScannedRecord joined = byId.getOrDefault(RecordId.before(record.header), twin);
            record.chain = joined == null ? byId.size() : joined.chain;
            if (twin == null || twin.span.flaw() != null) {
                byId.put(id, record);
            }
        }
    }

    /** Cuts the records into segments, wherever one is known to start or to end. */
    private void divide() {
        NavigableSet<Long> cuts = new TreeSet<>(Set.of(0L));
        for (ScannedRecord record : shared ? records : List.<ScannedRecord>of()) {
            RecordHeader header = record.header;
            if (header.type() == RecordType.FOOTER) {
                cuts.add(header.position() + 1);
            } else if (header.type() == RecordType.HEADING) {
                cuts.add(header.position());
            }
            if (record.heading != null) {
                cuts.add(record.heading.start());
                cuts.add(
                        record.heading.previous() == null
                                ? 0
                                : record.heading.previous().end());
            }
        }
        long start = -1;
        for (ScannedRecord record : records) {
            long cut = requireNonNull(cuts.floor(record.header.position()));
            if (cut != start) {
                start = cut;
                segments.add(new ScannedSegment(cut, shared));
            }
            segments.get(segments.size() - 1).add(record);
        }
    }

    /** Makes a segment of each run, all on one chain. What is not authentic goes with the record before it, and only shows an end. */
    private void divideByRun() {
        ScannedSegment latest = null;
        for (ScannedRecord record : records) {
            RunId run = record.header.run();
            if (!run.isNone()) {
                latest = byRun.get(run);
                if (latest == null) {
                    latest = new ScannedSegment(segments.isEmpty() ? 0 : record.header.position(), true);
                    byRun.put(run, latest);
                    segments.add(latest);
                }
                byId.merge(
                        RecordId.of(record.header), record, (first, twin) -> first.span.flaw() == null ? first : twin);
            }
            if (latest != null) {
                latest.add(record);
            }
        }
    }

    /** Leaves out what unfinished updates left, and the damage in it. */
    private void chooseSnapshots() {
        long remainsFrom = Long.MAX_VALUE;
        RunId expected = RunId.NONE;
        for (int index = segments.size() - 1; index >= 0; index--) {
            ScannedSegment segment = segments.get(index);
            Heading heading = segment.heading();
            if (segment.start >= remainsFrom
                    || (heading == null && index > 0)
                    || (segment.start > FileHeader.SIZE && !segment.isEnded())) {
                continue;
            }
            if (!expected.isNone() && !segment.equals(byRun.get(expected)) && faults.isEmpty()) {
                faults.add(segment.start, 0, "a snapshot is not the one that the next was made from");
            }
            snapshots.putIfAbsent(segment.number(), segment);
            Heading.Previous previous = heading == null ? null : heading.previous();
            if (heading != null && previous != null) {
                remainsFrom = previous.end();
                expected = previous.link().run();
                faults.forget(previous.end() + segment.shift(), heading.start() + segment.shift());
            }
        }
        if (snapshots.isEmpty()) {
            snapshots.put(segments.get(0).number(), segments.get(0));
        }
    }

    @Override
    public List<Long> numbers() {
        return List.copyOf(snapshots.keySet());
    }

    /** Returns the time of one of those snapshots, if any record states it. */
    public @Nullable Instant time(long number) {
        ScannedSegment next = snapshots.get(number + 1);
        return Heading.timeOf(requireNonNull(snapshots.get(number)).heading(), next == null ? null : next.heading());
    }

    /** Returns how much of the file one of those snapshots takes. */
    public long length(long number) {
        return requireNonNull(snapshots.get(number)).length();
    }

    /** Returns the number of a later snapshot that has no commit, or 0. Asked for by number, it yields what it got as far as. */
    public long unfinished() {
        long number = segments.get(segments.size() - 1).number();
        return number > snapshots.lastKey() ? number : 0;
    }

    @Override
    public Catalog catalog(long number) throws IOException {
        ScannedSegment top = number == Snapshot.LAST ? snapshots.lastEntry().getValue() : snapshots.get(number);
        for (int index = segments.size() - 1; top == null && index >= 0; index--) {
            top = segments.get(index).heading() != null && segments.get(index).number() == number
                    ? segments.get(index)
                    : null;
        }
        if (top == null) {
            throw faults.isEmpty()
                    ? History.noSuchSnapshot(number, snapshots.lastKey())
                    : new ArchiveException(
                            "the archive is damaged, and nothing of a snapshot " + number + " was found");
        }
        if (!top.showsItsLastEntry()) {
            faults.noteUnknownEnd();
        }
        Heading heading = top.heading();
        List<Segment> layers = new ArrayList<>();
        for (SegmentLink link : heading == null ? List.<SegmentLink>of() : heading.layers()) {
            layers.add(layer(link));
        }
        layers.add(top.toSegment(byId, byRun));
        return new Catalog(archive, heading, layers);
    }

    private Segment layer(SegmentLink link) {
        ScannedSegment sealed = byRun.get(link.run());
        if (sealed != null) {
            return sealed.toSegment(byId, byRun);
        }
        for (int checksum : new int[] {link.checksum(), link.startChecksum()}) {
            ScannedRecord anchor = byId.get(new RecordId(checksum, link.run()));
            if (anchor != null && anchor.segment != null && anchor.header.position() <= link.position()) {
                return anchor.segment.toSegment(byId, byRun);
            }
        }
        faults.unplaced("all that an earlier update recorded is lost; older versions may stand in its place");
        return Segment.LOST;
    }
}
