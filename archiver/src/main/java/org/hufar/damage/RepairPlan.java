package org.hufar.damage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.hufar.entry.OperationContext;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.Limits;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.format.Stretch;
import org.hufar.recovery.Layout;
import org.jspecify.annotations.Nullable;

/** Lines up what a repair writes, from the first byte on: the stretches that parity restores, and the ranges between them as they are. */
final class RepairPlan {
    /** A range of the archive, and its stretch unless it is copied. */
    record Part(long start, long end, @Nullable Stretch stretch) {}

    private static final String NO_PARITY = "it is damaged, and has no recovery records or has lost them all";

    final List<Part> parts = new ArrayList<>();

    /** Whether an unfinished update stays at the end. */
    boolean keepsTail;

    private final RecoveryScan scan;
    private final Alignment alignment;
    private final OperationContext context;
    private final NavigableMap<Long, Stretch> described;

    RepairPlan(RecoveryScan scan, Alignment alignment, OperationContext context) {
        this.scan = scan;
        this.alignment = alignment;
        this.context = context;
        described = scan.stretches();
    }

    /** Returns the length of the repaired archive. */
    long end() {
        return parts.isEmpty() ? 0 : parts.get(parts.size() - 1).end;
    }

    /** Makes the plan for a file of this size, and returns why it cannot be repaired, or null. */
    @Nullable
    String make(long size) throws IOException {
        if (scan.soundLength() >= 0) {
            parts.add(new Part(0, scan.soundLength(), null));
            return null;
        }
        String obstacle = scan.isShared() ? lineUpSegments(size) : lineUpPlain();
        return obstacle != null ? obstacle : verdict(size);
    }

    private void add(Stretch stretch) {
        parts.add(new Part(stretch.start(), stretch.endWithFooter(), stretch));
    }

    private @Nullable String lineUpPlain() {
        for (boolean last = false; !last; ) {
            Stretch stretch = described.get(end());
            if (stretch == null) {
                return unprotected(end());
            }
            add(stretch);
            last = stretch.footer() != null;
        }
        return null;
    }

    private String unprotected(long start) {
        Long next = described.higherKey(start);
        return described.isEmpty()
                ? NO_PARITY
                : (scan.isShared()
                                ? "there are no recovery records, or all are lost,"
                                : "all recovery records are lost")
                        + " for the bytes from " + start + " to " + (next == null ? "the end" : next);
    }

    private @Nullable String lineUpSegments(long size) throws IOException {
        boolean ended = false;
        while (end() < scan.end()) {
            long at = end();
            Map.Entry<Long, Long> remains = scan.remains().floorEntry(at);
            Stretch stretch = described.get(at);
            if (remains != null && at < remains.getValue()) {
                parts.add(new Part(at, remains.getValue(), null));
            } else if (stretch != null && !scan.isCutByNextSegment(stretch)) {
                add(stretch);
                ended = stretch.footer() != null;
            } else {
                long next = Math.min(
                        scan.end(),
                        Math.min(
                                Objects.requireNonNullElse(described.higherKey(at), Long.MAX_VALUE),
                                Objects.requireNonNullElse(scan.remains().higherKey(at), Long.MAX_VALUE)));
                // A false position can open a gap of any length, but no run of records is longer than the file.
                SoundRun run = soundRun(at, at + Math.min(next - at, size));
                if (run.end < next && (next < scan.end() || run.end <= scan.lastCommit())) {
                    return unprotected(at);
                }
                parts.add(new Part(at, next, null));
                ended = run.end == next && run.endsSegment;
            }
        }
        keepsTail = !ended;
        boolean anySnapshot = scan.lastCommit() >= 0
                || parts.stream().anyMatch(part -> part.stretch != null && part.stretch.footer() != null);
        return keepsTail && !anySnapshot ? unprotected(0) : null;
    }

    /** How far intact records follow each other, and whether the last is a footer. */
    private record SoundRun(long end, boolean endsSegment) {}

    private SoundRun soundRun(long from, long to) throws IOException {
        if (from == 0 && scan.header() == null) {
            return new SoundRun(0, false);
        }
        long end = Math.max(from, FileHeader.SIZE);
        boolean endsSegment = false;
        RecordScanner scanner = new RecordScanner(alignment.stream(end, to), end, Limits.BLOCK);
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            context.checkCancelled();
            RecordHeader header = span.intact();
            if (header == null || header.position() != span.offset()) {
                break;
            }
            end = span.end();
            endsSegment = header.type() == RecordType.FOOTER;
        }
        return new SoundRun(end, endsSegment);
    }

    private @Nullable String verdict(long size) throws IOException {
        long data = 0;
        for (Part part : parts) {
            data += part.stretch == null
                    ? part.end - part.start
                    : part.stretch.layout().length();
        }
        // Each byte of data needs a byte of the file, and no archive is mostly parity. This bounds the work to come.
        if (data > size + (scan.isShared() ? Layout.MAX_PARITY : 0) || end() > 3 * size + 2L * Layout.MAX_PARITY) {
            return (end() - size) + " bytes are missing, and the recovery records can mend fewer than "
                    + (end() - Footer.RECORD_SIZE - data);
        }
        for (Part part : parts) {
            ErasureMap erasures = part.stretch == null ? null : new ErasureMap(part.stretch, alignment, context);
            if (erasures != null && !erasures.isRepairable()) {
                return erasures.verdict();
            }
        }
        return null;
    }
}
