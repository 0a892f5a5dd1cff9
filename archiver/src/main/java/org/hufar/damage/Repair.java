package org.hufar.damage;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Footer;
import org.hufar.format.Limits;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.format.Stretch;
import org.hufar.model.ArchiveException;
import org.hufar.recovery.Layout;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** Rebuilds a damaged archive, byte for byte, from its recovery records. It holds one stretch's parity at a time. */
public final class Repair {
    /** Enough of an archive's end to hold the footer and the largest list of blocks before it. */
    private static final int TAIL = 128 << 10;

    private static final int BUFFER = 256 << 10;

    private final ArchiveBytes archive;
    private final OperationContext context;
    private final RecoveryScan scan;
    private final Alignment alignment;
    private final List<Stretch> stretches = new ArrayList<>();

    private Repair(ArchiveBytes archive, OperationContext context) throws IOException {
        this.archive = archive;
        this.context = context;
        scan = new RecoveryScan(archive, context);
        alignment = scan.alignment();
    }

    /** Returns whether an archive has damage, and {@link #write} would undo all of it. */
    public static boolean isPossible(ArchiveBytes archive, OperationContext context) throws IOException {
        try {
            if (endsUnprotected(archive)) {
                return false;
            }
            Repair repair = new Repair(archive, context);
            // If every record is as it was written, whatever else is wrong was wrong from the start.
            long sound = repair.scan.soundLength();
            return sound >= 0 ? sound < archive.size() : repair.obstacle() == null;
        } catch (ArchiveException unreadable) {
            return false;
        }
    }

    /**
     * Writes the archive as it was made, and returns its size. The stream is flushed and left open.
     *
     * @throws ArchiveException before anything is written, if there is too much damage
     */
    public static long write(ArchiveBytes archive, OutputStream out, OperationContext context) throws IOException {
        Repair repair = new Repair(archive, context);
        long sound = repair.scan.soundLength();
        String obstacle = sound >= 0 ? null : repair.obstacle();
        if (obstacle != null) {
            throw new ArchiveException(
                    "cannot be repaired: " + obstacle + "; \"hufar extract --salvage\" restores the undamaged files");
        }
        OutputStream buffered = new BufferedOutputStream(out, BUFFER);
        long size = sound >= 0 ? repair.copy(sound, buffered) : repair.mend(buffered);
        buffered.flush();
        return size;
    }

    /** Returns whether the index and the footer end the file with no recovery record between them. */
    private static boolean endsUnprotected(ArchiveBytes archive) throws IOException {
        long from = Math.max(0, archive.size() - TAIL);
        RecordScanner scanner = new RecordScanner(archive.stream(from, archive.size()), from, Limits.BLOCK);
        int previous = RecordType.RECOVERY;
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            RecordHeader header = span.intact();
            int type = header != null && header.position() == span.offset() ? header.type() : RecordType.RECOVERY;
            if (type == RecordType.FOOTER && span.end() == archive.size()) {
                return previous == RecordType.BLOCKS;
            }
            previous = type;
        }
        return false;
    }

    /** Lines up the stretches from the first byte to the footer, and returns why they cannot be restored, or null. */
    private @Nullable String obstacle() throws IOException {
        NavigableMap<Long, Stretch> described = scan.stretches();
        if (described.isEmpty()) {
            return "it is damaged, and has no recovery records or has lost them all";
        }
        long end = 0;
        long data = 0;
        for (boolean last = false; !last; ) {
            Stretch stretch = described.get(end);
            if (stretch == null) {
                Long next = described.higherKey(end);
                return "all recovery records are lost for the bytes from " + end + " to "
                        + (next == null ? "the end" : next);
            }
            stretches.add(stretch);
            end = stretch.end();
            data += stretch.layout().length();
            last = stretch.footer() != null;
        }
        // Each byte of data needs a byte of the file, and no archive is mostly parity. This bounds the work to come.
        if (data > archive.size() || end > 3 * archive.size() + 2L * Layout.MAX_PARITY) {
            return (end + Footer.RECORD_SIZE - archive.size())
                    + " bytes are missing, and the recovery records can mend " + "fewer than " + (end - data);
        }
        return firstVerdict();
    }

    private @Nullable String firstVerdict() throws IOException {
        for (Stretch stretch : stretches) {
            ErasureMap erasures = new ErasureMap(stretch, alignment, context);
            if (!erasures.isRepairable()) {
                return erasures.verdict();
            }
        }
        return null;
    }

    private long copy(long length, OutputStream out) throws IOException {
        context.expect(length);
        for (long at = 0; at < length; at += BUFFER) {
            context.checkCancelled();
            byte[] bytes = archive.read(at, (int) Math.min(BUFFER, length - at));
            out.write(bytes);
            context.advance(bytes.length);
        }
        return length;
    }

    private long mend(OutputStream out) throws IOException {
        long size = stretches.get(stretches.size() - 1).end() + Footer.RECORD_SIZE;
        context.expect(size);
        Workers.Lease lease = context.workers().lease();
        try (lease) {
            for (Stretch stretch : stretches) {
                ErasureMap erasures = new ErasureMap(stretch, alignment, context);
                if (!erasures.isRepairable()) {
                    throw ErasureMap.changed();
                }
                new ParityRebuilder(erasures, context.workers()).write(out);
                context.advance(stretch.end() - stretch.start() + stretch.footerRecord().length);
            }
        }
        return size;
    }
}
