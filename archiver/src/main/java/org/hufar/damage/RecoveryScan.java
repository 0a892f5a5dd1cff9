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
import org.hufar.format.FileHeader;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.RecoveryRecord;
import org.hufar.format.Span;
import org.hufar.format.Stretch;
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

    /** Scans an archive up to its footer. */
    RecoveryScan(ArchiveBytes archive, OperationContext context) throws IOException {
        this.archive = archive;
        // The file header may be that of another archive, written over this one.
        RecordWalker walker = new RecordWalker(archive.stream(0, archive.size()), false, new Faults(), context);
        FileHeader file = walker.header();
        soundLink = file == null ? null : file.checksum();
        Span span = walker.nextEvenAfterFooter();
        while (span != null && accept(span, walker)) {
            span = walker.nextEvenAfterFooter();
        }
    }

    /** Returns the archive's length if all its records are intact and in their places, and otherwise -1. */
    long soundLength() {
        return soundLength;
    }

    Alignment alignment() {
        return new Alignment(archive, extents);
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
        // A real stretch is many megabytes long unless it is the last, so only forged ones meet this limit.
        long limit = 64 + (archive.size() >> 20);
        if (found != null && (recordCounts.size() < limit || count(found.stretch()) > 0)) {
            recordCounts.merge(found.stretch(), 1, Integer::sum);
        }
    }
}
