package org.hufar.damage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hufar.bits.ByteWriter;
import org.hufar.catalog.Faults;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.ClearHeading;
import org.hufar.format.Commit;
import org.hufar.format.FileHeader;
import org.hufar.format.Heading;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.RecoveryRecord;
import org.hufar.format.Span;
import org.hufar.format.Stretch;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/** One scan of a damaged archive, for the stretches that its recovery records describe and for where its records lie. */
final class RecoveryScan {
    /** Further shifts are ignored, and what they moved counts as lost. */
    private static final int MAX_EXTENTS = 1 << 16;

    private final ArchiveBytes archive;
    private final List<Alignment.Extent> extents = new ArrayList<>();
    private final Map<Stretch, Integer> recordCounts = new LinkedHashMap<>();
    private final ByteWriter payload = new ByteWriter();
    private @Nullable RecordHeader firstRecord;
    private @Nullable Long foreignShift;

    /** The link that the next record must have; null from the first fault on. */
    private @Nullable Integer soundLink;

    private long soundLength = -1;

    /** Where the bytes that unfinished updates left start and end. */
    private final NavigableMap<Long, Long> remains = new TreeMap<>();

    private final Faults faults = new Faults();
    private final boolean pastFooters;
    private @Nullable FileHeader file;
    private boolean shared;
    private boolean sequential;
    private boolean passedFooter;
    private long lastCommit = -1;
    private long ends;
    private final long joinedAt;

    /** How much of the file belongs to the archive. */
    private final long length;

    /** Scans an archive: a plain one up to its footer, and any other to the end of the file. */
    static RecoveryScan of(ArchiveBytes archive, OperationContext context) throws IOException {
        RecoveryScan scan = new RecoveryScan(archive, true, context);
        return scan.passedFooter && !scan.shared ? new RecoveryScan(archive, false, context) : scan;
    }

    private RecoveryScan(ArchiveBytes archive, boolean pastFooters, OperationContext context) throws IOException {
        this.pastFooters = pastFooters;
        this.archive = archive;
        // The file header may be that of another archive, written over this one.
        RecordWalker walker = new RecordWalker(archive.stream(0, archive.size()), false, faults, context);
        file = walker.header();
        shared = file != null && file.isShared();
        soundLink = file == null ? null : file.checksum();
        Span span = walker.nextEvenAfterFooter();
        boolean ended = false;
        while (span != null) {
            passedFooter |= ended;
            ended = !accept(span, walker);
            // A plain archive that is sound up to its footer ends there, whatever follows.
            span = ended && (!this.pastFooters || (!shared && soundLength >= 0)) ? null : walker.nextEvenAfterFooter();
        }
        joinedAt = walker.isAtAnotherArchive()
                ? walker.end()
                : (foreignShift != null && foreignShift > 0) ? foreignShift : -1;
        length = walker.isAtAnotherArchive() ? walker.end() : archive.size();
        walker.finishHere();
        remains.forEach(faults::forget);
    }

    /** Returns where another archive starts in the file, or -1. */
    long joinedAt() {
        return joinedAt;
    }

    /** Returns what is damaged or out of place. */
    List<Damage> damage() {
        return faults.toDamage();
    }

    /** Returns whether any record lies elsewhere than it was written. */
    boolean hasShifts() {
        return extents.stream().anyMatch(extent -> extent.shift() != 0);
    }

    /** Returns whether an update was interrupted in a stretch's records, so that a later one stands in their place. */
    boolean isCutByNextSegment(Stretch stretch) {
        return remains.values().stream()
                .anyMatch(next -> next > stretch.recordPosition(0) && next < stretch.endWithFooter());
    }

    /** Returns whether the archive may have many segments. */
    boolean isShared() {
        return shared;
    }

    /** Returns whether any record of such an archive is damaged or out of place. */
    boolean hasFaults() {
        return !faults.isEmpty();
    }

    /** Returns the file header, or null if it is damaged. */
    @Nullable
    FileHeader header() {
        return file;
    }

    /** Returns whether the last segment that was found is a sequential one. */
    boolean endsSequential() {
        return sequential;
    }

    NavigableMap<Long, Long> remains() {
        return remains;
    }

    /** Returns the position of the last commit or footer whose header is intact, or -1. */
    long lastCommit() {
        return lastCommit;
    }

    /** Returns the position that the end of the file has among the records before it. */
    long end() {
        return length - (extents.isEmpty() ? 0 : extents.get(extents.size() - 1).shift());
    }

    private void noteSegment(RecordHeader header, RecordWalker walker) {
        try {
            if (header.isSealed()) {
                ClearHeading clear = walker.clearHeading(header);
                noteSegment(clear.previousEnd(), clear.start(), clear.sequential());
            } else {
                Heading heading = header.type() == RecordType.HEADING
                        ? Heading.decode(walker.decode(header), header)
                        : Commit.decode(walker.decode(header), header).heading();
                noteSegment(heading.previousEnd(), heading.start(), heading.sequential());
            }
        } catch (ArchiveException invalid) {
            soundLink = null;
        }
    }

    private void noteSegment(long previousEnd, long start, boolean isSequential) {
        sequential = isSequential;
        if (previousEnd < start) {
            remains.merge(previousEnd, start, Math::max);
        }
    }

    /** Returns a plain archive's length if all its records are intact and in their places, and otherwise -1. */
    long soundLength() {
        return shared ? -1 : soundLength;
    }

    Alignment alignment() {
        return new Alignment(
                archive,
                extents,
                file != null && file.isShared() ? file.asPlain().encode() : new byte[0]);
    }

    /** Returns the stretches by their starts. Where descriptions disagree, the one in most records counts. */
    NavigableMap<Long, Stretch> stretches() {
        NavigableMap<Long, Stretch> stretches = new TreeMap<>();
        for (Stretch stretch : recordCounts.keySet()) {
            stretches.merge(stretch.start(), stretch, (one, other) -> count(other) > count(one) ? other : one);
        }
        return stretches;
    }

    private int count(Stretch stretch) {
        return recordCounts.getOrDefault(stretch, 0);
    }

    /** Returns whether the archive goes on after this span. */
    private boolean accept(Span span, RecordWalker walker) {
        RecordHeader header = span.header();
        if (header == null || isForeign(header, span.offset() - header.position())) {
            soundLink = null;
            return true;
        }
        long shift = span.offset() - header.position();
        if (soundLink == null || soundLink != header.link() || shift != 0 || span.flaw() != null) {
            soundLink = null;
        } else if (!RecordType.isSkippable(header.type())) {
            soundLink = header.checksum();
        }
        boolean inLine = place(header, shift);
        shared |= pastFooters && RecordType.isOfSnapshots(header.type());
        if (span.flaw() == null && (header.type() == RecordType.HEADING || header.type() == RecordType.COMMIT)) {
            noteSegment(header, walker);
        }
        if (header.type() == RecordType.COMMIT || header.type() == RecordType.FOOTER) {
            lastCommit = Math.max(lastCommit, header.position());
            ends++;
        }
        if (span.flaw() == null && RecoveryRecord.isPlausible(header)) {
            walker.copyPayload(header, payload);
            note(RecoveryRecord.parse(header, payload.toArray()));
        }
        if (header.type() == RecordType.FOOTER && soundLink != null) {
            soundLength = span.end();
        }
        return header.type() != RecordType.FOOTER || !(shift == 0 || (inLine && shift > 0));
    }

    /** Another archive that was appended, or written over a part of this one, must not be repaired in its place. */
    private boolean isForeign(RecordHeader header, long shift) {
        if (header.position() == FileHeader.SIZE) {
            if (firstRecord == null) {
                firstRecord = header;
            } else if (!firstRecord.equals(header)) {
                foreignShift = shift;
            }
        }
        return foreignShift != null && foreignShift == shift;
    }

    /** Notes where a record lies, and returns whether it has moved as far as the one before it. */
    private boolean place(RecordHeader header, long shift) {
        long end = header.position() + header.recordLength();
        int last = extents.size() - 1;
        if (last >= 0 && extents.get(last).shift() == shift) {
            extents.set(last, new Alignment.Extent(extents.get(last).start(), end, shift));
            return true;
        }
        if (extents.size() < MAX_EXTENTS) {
            extents.add(new Alignment.Extent(header.position(), end, shift));
        }
        return false;
    }

    private void note(@Nullable RecoveryRecord found) {
        // A real stretch is many megabytes long unless it ends a segment, so only forged ones meet this limit.
        long limit = 64 + ends + (archive.size() >> 20);
        if (found != null && (recordCounts.size() < limit || count(found.stretch()) > 0)) {
            recordCounts.merge(found.stretch(), 1, Integer::sum);
        }
    }
}
