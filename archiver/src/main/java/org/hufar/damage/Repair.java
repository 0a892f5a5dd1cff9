package org.hufar.damage;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.hufar.catalog.Commits;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.FileHeader;
import org.hufar.format.Limits;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.format.Stretch;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Problem;
import org.hufar.tasks.Workers;

/** Rebuilds a damaged archive, byte for byte, from its recovery records. It holds one stretch's parity at a time. */
public final class Repair {
    /** Enough of an archive's end to hold the footer and the largest list of blocks before it. */
    private static final int TAIL = 128 << 10;

    private static final int BUFFER = 256 << 10;

    private final OperationContext context;
    private final RecoveryScan scan;
    private final Alignment alignment;
    private final RepairPlan plan;

    private Repair(ArchiveBytes archive, OperationContext context) throws IOException {
        this.context = context;
        scan = RecoveryScan.of(archive, context);
        alignment = scan.alignment();
        plan = new RepairPlan(scan, alignment, context);
    }

    /** Returns whether an archive has damage, and {@link #write} would undo all of it. */
    public static boolean isPossible(ArchiveBytes archive, OperationContext context) throws IOException {
        try {
            if (endsUnprotected(archive)) {
                return false;
            }
            Repair repair = new Repair(archive, context);
            if (repair.scan.joinedAt() >= 0) {
                return false;
            }
            // If every record is as it was written, whatever else is wrong was wrong from the start.
            long sound = repair.scan.soundLength();
            if (sound >= 0 || (repair.scan.isShared() && !repair.scan.hasFaults())) {
                return sound >= 0 && sound < archive.size();
            }
            return repair.plan.make(archive.size()) == null && !repair.plan.keepsTail;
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
        long joinedAt = repair.scan.joinedAt();
        if (joinedAt >= 0 && !repair.scan.hasFaults()) {
            throw new ArchiveException(
                    Damage.Kind.TRAILING_GARBAGE,
                    Commits.JOINED + ", at byte " + joinedAt + "; a repair would drop it, so split the file there");
        }
        String obstacle = repair.plan.make(archive.size());
        if (obstacle != null) {
            throw new ArchiveException("cannot be repaired: " + obstacle
                    + "; extracting with Input.withSalvage restores the undamaged files");
        }
        OutputStream buffered = new BufferedOutputStream(out, BUFFER);
        repair.mend(repair.scan.isShared() ? new SharedHeader(buffered, repair.isSequential()) : buffered);
        buffered.flush();
        if (joinedAt >= 0) {
            context.problem(
                    Problem.Kind.SKIPPED,
                    null,
                    "another archive starts at byte " + joinedAt
                            + " of the damaged file, and is not in the repaired one");
        } else if (repair.plan.keepsTail) {
            context.problem(
                    Problem.Kind.SKIPPED,
                    null,
                    "its last update is unfinished, or damaged beyond repair, and is kept as it is");
        }
        return repair.plan.end();
    }

    /** Returns whether the index and the footer end the file with no recovery record between them. */
    static boolean endsUnprotected(ArchiveBytes archive) throws IOException {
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

    /** Returns what the file header said of that. If it is lost, it was so unless an update had begun. */
    private boolean isSequential() {
        FileHeader found = scan.header();
        boolean stated = (found != null && found.isShared()) ? found.sequential() : scan.endsSequential();
        long segments = plan.parts.stream()
                .filter(part -> part.stretch() == null || part.stretch().footer() != null)
                .count();
        return segments == 1 && !plan.keepsTail && stated;
    }

    private void mend(OutputStream out) throws IOException {
        context.expect(plan.end());
        Workers.Lease lease = context.workers().lease();
        try (lease) {
            for (RepairPlan.Part part : plan.parts) {
                Stretch stretch = part.stretch();
                if (stretch == null) {
                    copy(part, out);
                    continue;
                }
                ErasureMap erasures = new ErasureMap(stretch, alignment, context);
                if (!erasures.isRepairable()) {
                    throw ErasureMap.changed();
                }
                new ParityRebuilder(erasures, context.workers()).write(out);
                context.advance(part.end() - part.start());
            }
        }
    }

    private void copy(RepairPlan.Part part, OutputStream out) throws IOException {
        InputStream in = alignment.stream(part.start(), part.end());
        byte[] bytes = new byte[BUFFER];
        for (int count = in.read(bytes); count > 0; count = in.read(bytes)) {
            context.checkCancelled();
            out.write(bytes, 0, count);
            context.advance(count);
        }
    }

    /** Parity restores the file header as a plain one. This gives it its version back. */
    private static final class SharedHeader extends FilterOutputStream {
        private final boolean sequential;
        private boolean written;

        SharedHeader(OutputStream out, boolean sequential) {
            super(out);
            this.sequential = sequential;
        }

        // No cell is shorter than the header, so the first write has all of it.
        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            FileHeader plain = written
                    ? null
                    : FileHeader.parse(Arrays.copyOfRange(bytes, offset, offset + Math.min(length, FileHeader.SIZE)));
            written = true;
            int done = plain == null ? 0 : FileHeader.SIZE;
            if (plain != null) {
                out.write(new FileHeader(plain.blockSize(), FileHeader.SHARED, sequential).encode());
            }
            out.write(bytes, offset + done, length - done);
        }
    }
}
