package org.hufar.catalog;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hufar.bits.Checksum;
import org.hufar.entry.OperationContext;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Footer;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.SyncMark;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What follows the last commit of an archive that does not end with a footer. An update that was interrupted and one whose
 * end was damaged later look the same, so these bytes are never removed.
 *
 * @param commit where the last commit is, or the footer of a plain segment
 * @param start where the tail starts
 * @param highest the highest snapshot number that it may have had, or 0 if it was clearly cut short before its commit
 * @param onlyFooter whether it is nothing but the damaged end of that commit's own segment
 */
public record Tail(long commit, long start, long highest, boolean onlyFooter) {
    private static final String UNFINISHED = "the update after snapshot ";
    private static final int WINDOW = 256 << 10;

    /** Searches from the end of the file, and returns null if it has no commit. */
    public static @Nullable Tail find(ArchiveBytes archive) throws IOException {
        long highest = 0;
        boolean anyHeading = false;
        for (long to = archive.size(); to > 0; to -= WINDOW) {
            long from = Math.max(0, to - WINDOW);
            List<RecordHeader> headers = headersIn(archive, from, to);
            for (int index = headers.size() - 1; index >= 0; index--) {
                RecordHeader header = headers.get(index);
                long end = header.position() + header.recordLength();
                boolean isCommit = header.type() == RecordType.COMMIT;
                if (header.type() != RecordType.HEADING
                        && isIntact(archive, header)
                        && (!isCommit || hasRoomForFooter(archive, end))) {
                    return new Tail(
                            header.position(),
                            end,
                            isCutShort(archive, end) ? 0 : Math.max(1, highest),
                            isCommit && !anyHeading);
                }
                highest = Math.max(highest, header.sequence());
                anyHeading |= header.type() == RecordType.HEADING;
            }
        }
        return null;
    }

    /** Returns the headings, commits and footers that start in a range. */
    private static List<RecordHeader> headersIn(ArchiveBytes archive, long from, long to) throws IOException {
        byte[] bytes = new byte[(int) (to - from) + RecordHeader.SIZE];
        archive.read(from, bytes, 0, bytes.length);
        List<RecordHeader> headers = new ArrayList<>();
        int limit = (int) (to - from) + SyncMark.SIZE - 1;
        for (int at = SyncMark.find(bytes, 0, limit); at >= 0; at = SyncMark.find(bytes, at + 1, limit)) {
            RecordHeader header = RecordHeader.parse(bytes, at);
            int type = header == null || header.objection(0) != null ? 0 : header.type();
            if (type == RecordType.HEADING || type == RecordType.COMMIT || type == RecordType.FOOTER) {
                if (requireNonNull(header).position() != from + at) {
                    throw new ArchiveException(Commits.SHIFTED);
                }
                headers.add(header);
            }
        }
        return headers;
    }

    /** Returns whether a record has all of its payload. */
    public static boolean isIntact(ArchiveBytes archive, RecordHeader header) throws IOException {
        byte[] payload = archive.read(header.position() + RecordHeader.SIZE, header.storedLength());
        return payload.length == header.storedLength()
                && Checksum.of(payload, 0, payload.length) == header.storedChecksum();
    }

    private static boolean hasRoomForFooter(ArchiveBytes archive, long commitEnd) throws IOException {
        return archive.size() - passRecords(archive, commitEnd, true) >= Footer.RECORD_SIZE;
    }

    /** Returns whether records follow each other up to the end of the file, as after a kill or a full disk. */
    private static boolean isCutShort(ArchiveBytes archive, long start) throws IOException {
        long end = passRecords(archive, start, false);
        RecordHeader last = Commits.headerAt(archive, archive.size() - Footer.RECORD_SIZE);
        return archive.size() - end < RecordHeader.SIZE && (last == null || last.type() != RecordType.FOOTER);
    }

    static long passRecords(ArchiveBytes archive, long start, boolean onlySkippable) throws IOException {
        long at = start;
        for (RecordHeader header = Commits.headerAt(archive, at);
                header != null && (!onlySkippable || RecordType.isSkippable(header.type()));
                header = Commits.headerAt(archive, at)) {
            at += header.recordLength();
        }
        return at;
    }

    /**
     * Tells a reader of it.
     *
     * @param last the number of the last snapshot
     * @param faults where it counts as a fault, if it does
     * @param wantsLast whether the reader asked for the last snapshot, and so may be getting an older one than it thinks
     */
    public void report(
            ArchiveBytes archive, long last, @Nullable Faults faults, boolean wantsLast, OperationContext context)
            throws IOException {
        String description =
                onlyFooter ? "the footer is damaged" : UNFINISHED + last + " is unfinished, or its end is damaged";
        if (archive.isBeingWritten()) {
            context.problem(
                    Problem.Kind.NOTICE, null, "an update is running; snapshot " + last + " is the last so far");
        } else if (faults != null) {
            faults.add(
                    onlyFooter ? Damage.Kind.CORRUPT : Damage.Kind.TRUNCATED,
                    start,
                    archive.size() - start,
                    description);
        } else if (wantsLast && !onlyFooter) {
            context.problem(Problem.Kind.SKIPPED, null, description + ", so " + last + " is the last that counts");
        } else {
            context.problem(Problem.Kind.NOTICE, null, description);
        }
    }

    /** Returns whether a fault is that of an unfinished update. */
    public static boolean isUnfinished(Damage fault) {
        return fault.description().startsWith(UNFINISHED);
    }
}
