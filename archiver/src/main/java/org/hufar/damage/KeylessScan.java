package org.hufar.damage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hufar.catalog.Commits;
import org.hufar.catalog.Faults;
import org.hufar.catalog.Tail;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.ClearHeading;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;
import org.hufar.model.ArchiveInfo;
import org.hufar.model.Encryption;
import org.hufar.tasks.Workers;
import org.jspecify.annotations.Nullable;

/** Checks and counts the records of an encrypted archive without its key. That finds accidents, but not forgeries. */
public final class KeylessScan {
    private final Faults faults = new Faults();
    private final RecordWalker walker;
    private long snapshots;
    private long lastNumber;
    private long lastCommit = -1;
    private long dataBytes;
    private long recoveryBytes;

    /** Scans a stream. Unless it is to be thorough, it takes blocks and recovery records on trust. */
    private KeylessScan(InputStream in, boolean thorough, OperationContext context) throws IOException {
        walker = new RecordWalker(in, true, faults, context);
        walker.passing(type -> !thorough && (type == RecordType.DATA || RecordType.isSkippable(type)));
        NavigableMap<Long, Long> remains = new TreeMap<>();
        for (Span span = walker.nextEvenAfterFooter(); span != null; span = walker.nextEvenAfterFooter()) {
            context.advance(span.length());
            RecordHeader header = span.intact();
            try {
                if (header != null) {
                    accept(span, header, remains);
                }
            } catch (ArchiveException flaw) {
                faults.add(span.offset(), span.length(), flaw);
            }
        }
        walker.finish(-1);
        remains.forEach(faults::forget);
    }

    private void accept(Span span, RecordHeader header, NavigableMap<Long, Long> remains) throws ArchiveException {
        if (RecordType.isSealable(header.type()) && !header.isSealed()) {
            throw new ArchiveException("a record is not encrypted, unlike the others");
        }
        dataBytes += header.type() == RecordType.DATA ? span.length() : 0;
        recoveryBytes += header.type() == RecordType.RECOVERY ? span.length() : 0;
        if (ClearHeading.isIn(header)) {
            ClearHeading clear = walker.clearHeading(header);
            remains.merge(clear.previousEnd(), clear.start(), Math::max);
            // A commit in the remains was never followed by its footer.
            snapshots -= lastCommit >= clear.previousEnd() && lastCommit < clear.start() ? 1 : 0;
            lastCommit = header.type() == RecordType.COMMIT ? header.position() : -1;
            snapshots += header.type() == RecordType.COMMIT ? 1 : 0;
            lastNumber = header.type() == RecordType.COMMIT ? header.sequence() : lastNumber;
        } else if (header.type() == RecordType.FOOTER
                && walker.isLinked()
                && faults.isEmpty()
                && !Footer.parse(walker.decode(header)).equals(new Footer(lastCommit, 0, 0))) {
            throw new ArchiveException("a footer does not agree with its commit");
        }
    }

    /** Checks every stored byte of a file or, given null, of a stream, and reports the damage. */
    public static void verify(@Nullable ArchiveBytes file, InputStream in, OperationContext context)
            throws IOException {
        context.expect(file == null ? -1 : file.size());
        KeylessScan scan = new KeylessScan(in, true, context);
        Tail tail = file == null || scan.faults.isEmpty() || Commits.hasFooter(file) ? null : tailOf(file);
        if (file != null && tail != null) {
            scan.faults.forget(tail.start(), Long.MAX_VALUE);
            tail.report(file, scan.lastNumber, scan.faults, true, context);
        }
        if (file != null) {
            Workers.Lease lease = context.workers().lease();
            try (lease) {
                ParityCheck.run(file, scan.faults, context);
            }
        }
        scan.faults.reportTo(context);
    }

    private static @Nullable Tail tailOf(ArchiveBytes file) throws IOException {
        try {
            return Tail.find(file);
        } catch (ArchiveException shifted) {
            return null;
        }
    }

    /** Returns what is public of a file or, given null, of a stream. */
    public static ArchiveInfo info(
            @Nullable ArchiveBytes file, InputStream in, String keyDerivation, OperationContext context)
            throws IOException {
        KeylessScan scan = new KeylessScan(in, file == null, context);
        if (file != null && !scan.faults.isEmpty()) {
            // A record that an interrupted update cut short misleads a scan that takes its length on trust.
            scan = new KeylessScan(file.stream(0, file.size()), true, context);
        }
        Tail tail = file == null || Commits.hasFooter(file) ? null : tailOf(file);
        scan.faults.forget(tail == null ? Long.MAX_VALUE : tail.start(), Long.MAX_VALUE);
        scan.faults.requireNone();
        FileHeader header = requireNonNull(scan.walker.header());
        long size = scan.walker.end();
        return new ArchiveInfo(
                header.version(),
                size,
                0,
                size - scan.dataBytes - scan.recoveryBytes,
                scan.recoveryBytes,
                header.blockSize(),
                Map.of(),
                Map.of(),
                scan.snapshots,
                0,
                Encryption.LOCKED,
                keyDerivation);
    }
}
