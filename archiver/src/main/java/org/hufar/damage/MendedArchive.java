package org.hufar.damage;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.hufar.catalog.Commits;
import org.hufar.catalog.Tail;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.RecordHeader;
import org.hufar.format.Stretch;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/**
 * Reads a damaged archive as its parity restores it, without writing a copy. The lost cells of a stretch are worked out when
 * it is first read. Its recovery records stay as they are. Safe for use by many threads.
 */
public final class MendedArchive implements ArchiveBytes.Mended {
    /** Beyond this, the cells of the stretches that were used first are dropped, and worked out again if need be. */
    private static final long MOST_KEPT = 32 << 20;

    private final Alignment alignment;
    private final NavigableMap<Long, Stretch> stretches;
    private final RecoveryScan scan;
    private final OperationContext context;
    private final Map<Stretch, Map<Integer, byte[]>> cells = new LinkedHashMap<>();
    private long kept;
    private long size;

    /** The stretch whose footer stays as the file has it, or null. */
    private @Nullable Stretch uncommitted;

    /** What is wrong from here on is reported as one unfinished update. */
    private long tailStart = Long.MAX_VALUE;

    /** The file header, or nothing if parity gives it as it should be. */
    private byte[] head = {};

    private MendedArchive(
            RecoveryScan scan, NavigableMap<Long, Stretch> stretches, long size, OperationContext context) {
        this.scan = scan;
        this.stretches = stretches;
        this.size = size;
        this.context = context;
        alignment = scan.alignment();
    }

    /** Scans a file, and returns null if none of its damage has parity. Bytes that have moved are put back only if all can be. */
    public static @Nullable MendedArchive of(ArchiveBytes file, OperationContext context) throws IOException {
        try {
            RecoveryScan scan =
                    Repair.endsUnprotected(file) || file.isBeingWritten() ? null : RecoveryScan.of(file, context);
            MendedArchive mended = scan == null || !scan.hasFaults()
                    ? null
                    : scan.hasShifts() ? realigned(file, scan, context) : patched(file, scan, context);
            if (mended != null) {
                mended.restoreHeader();
                mended.withholdFooterOfLostCommit(file);
            }
            return mended;
        } catch (ArchiveException unreadable) {
            return null;
        }
    }

    private static @Nullable MendedArchive realigned(ArchiveBytes file, RecoveryScan scan, OperationContext context)
            throws IOException {
        RepairPlan plan = new RepairPlan(scan, scan.alignment(), context);
        if (scan.stretches().isEmpty() || scan.joinedAt() >= 0 || plan.make(file.size()) != null) {
            return null;
        }
        NavigableMap<Long, Stretch> stretches = new TreeMap<>();
        for (RepairPlan.Part part : plan.parts) {
            if (part.stretch() != null) {
                stretches.put(part.start(), part.stretch());
            }
        }
        return new MendedArchive(scan, stretches, plan.end(), context);
    }

    private static @Nullable MendedArchive patched(ArchiveBytes file, RecoveryScan scan, OperationContext context) {
        NavigableMap<Long, Long> faults = new TreeMap<>();
        for (Damage fault : scan.damage()) {
            faults.put(fault.offset(), fault.offset() + Math.max(1, fault.length()));
        }
        NavigableMap<Long, Stretch> stretches = new TreeMap<>();
        long end = 0;
        long size = file.size();
        for (Stretch stretch : scan.stretches().values()) {
            Map.Entry<Long, Long> last = faults.lowerEntry(stretch.endWithFooter());
            if (last != null
                    && last.getValue() > stretch.start()
                    && stretch.start() >= end
                    && !scan.isCutByNextSegment(stretch)) {
                stretches.put(stretch.start(), stretch);
                end = stretch.endWithFooter();
                size = stretch.footer() == null ? size : Math.max(size, end);
            }
        }
        return stretches.isEmpty() ? null : new MendedArchive(scan, stretches, size, context);
    }

    /**
     * A power cut can leave an update's recovery records, which repeat its footer, and too little of its commit. That footer
     * would point at nothing, and hide the snapshot before.
     */
    private void withholdFooterOfLostCommit(ArchiveBytes file) throws IOException {
        Stretch last = stretches.isEmpty() ? null : stretches.lastEntry().getValue();
        Footer footer = last == null ? null : last.footer();
        if (footer == null || !scan.isShared() || scan.hasShifts()) {
            return;
        }
        ArchiveBytes view = file.asStored();
        view.healWith(stored -> this);
        view.heal();
        RecordHeader commit = Commits.headerAt(view, footer.indexPosition());
        if (commit == null || !Tail.isIntact(view, commit)) {
            uncommitted = last;
            size = file.size();
            Tail tail = Commits.hasFooter(view) ? null : Tail.find(view);
            tailStart = tail == null ? tailStart : tail.start();
        }
    }

    /** Parity has the file header as a plain one. */
    private void restoreHeader() throws IOException {
        FileHeader found = scan.header();
        if (found == null && scan.isShared()) {
            byte[] plain = new byte[FileHeader.SIZE];
            read(0, plain, 0, plain.length);
            found = FileHeader.parse(plain);
            found = found == null ? null : new FileHeader(found.blockSize(), FileHeader.SHARED, false);
        }
        head = found != null && found.isShared() ? found.encode() : head;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public List<Damage> damage() {
        return scan.damage().stream()
                .filter(fault -> fault.offset() < tailStart)
                .toList();
    }

    @Override
    public void read(long position, byte[] target, int offset, int length) throws IOException {
        alignment.read(Alignment.Guess.WITH_PREVIOUS_HEADER, position, target, offset, length);
        long end = position + length;
        for (Stretch stretch : stretches
                .subMap(Objects.requireNonNullElse(stretches.floorKey(position), position), end)
                .values()) {
            long dataEnd = stretch.recordPosition(0);
            int cellSize = stretch.layout().cellSize();
            Map<Integer, byte[]> restored = position < dataEnd ? cellsOf(stretch) : Map.of();
            long first = stretch.start() + Math.max(0, position - stretch.start()) / cellSize * cellSize;
            for (long at = first; !restored.isEmpty() && at < Math.min(end, dataEnd); at += cellSize) {
                byte[] cell = restored.get((int) ((at - stretch.start()) / cellSize));
                if (cell != null) {
                    overlay(
                            Arrays.copyOf(cell, (int) Math.min(cellSize, dataEnd - at)),
                            at - position,
                            target,
                            offset,
                            length);
                }
            }
            if (end > stretch.end() && !stretch.equals(uncommitted)) {
                overlay(stretch.footerRecord(), stretch.end() - position, target, offset, length);
            }
        }
        overlay(head, -position, target, offset, length);
    }

    /** Copies what falls into a range of the target, of bytes that start {@code at} bytes into that range. */
    private static void overlay(byte[] bytes, long at, byte[] target, int offset, int length) {
        long from = Math.max(0, at);
        long to = Math.min(length, at + bytes.length);
        if (from < to) {
            System.arraycopy(bytes, (int) (from - at), target, offset + (int) from, (int) (to - from));
        }
    }

    private synchronized Map<Integer, byte[]> cellsOf(Stretch stretch) throws IOException {
        Map<Integer, byte[]> restored = cells.get(stretch);
        if (restored == null) {
            for (Iterator<Map.Entry<Stretch, Map<Integer, byte[]>>> oldest =
                            cells.entrySet().iterator();
                    kept > MOST_KEPT;
                    oldest.remove()) {
                Map.Entry<Stretch, Map<Integer, byte[]>> dropped = oldest.next();
                kept -= (long) dropped.getValue().size()
                        * dropped.getKey().layout().cellSize();
            }
            ErasureMap erasures = new ErasureMap(stretch, alignment, context);
            restored = erasures.movedCells();
            restored.putAll(new ParityRebuilder(erasures, Runnable::run).restore());
            cells.put(stretch, restored);
            kept += (long) restored.size() * stretch.layout().cellSize();
        }
        return restored;
    }
}
