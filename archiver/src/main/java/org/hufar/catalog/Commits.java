package org.hufar.catalog;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hufar.crypto.RunId;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.Commit;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.Heading;
import org.hufar.format.Limits;
import org.hufar.format.RecordDecoder;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.SegmentLink;
import org.hufar.format.SyncMark;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Snapshot;
import org.jspecify.annotations.Nullable;

/** Finds an archive's completed segments, from the last backward. Whatever is not intact and in its place throws. */
public final class Commits {
    /** What is wrong where another archive follows the footer. */
    public static final String JOINED = "a second archive follows the first, as when two are joined with cat";

    static final String SHIFTED = "bytes were added to the archive or dropped from it";

    private static final String DAMAGED = "a snapshot's commit is damaged";

    private static final int NEAR_THE_END = 128 << 10;

    private final ArchiveBytes archive;
    private final FileHeader header;
    private final RecordDecoder decoder = new RecordDecoder();
    private final @Nullable Tail tail;
    private final Committed last;

    Commits(ArchiveBytes archive) throws IOException {
        this.archive = archive;
        byte[] head = archive.read(0, FileHeader.SIZE);
        FileHeader parsed = FileHeader.parse(head);
        if (parsed == null && head.length == FileHeader.SIZE) {
            throw new ArchiveException("the file header is damaged");
        }
        RecordHeader footer = footerHeader(archive);
        if (parsed != null && footer != null && footer.position() != archive.size() - Footer.RECORD_SIZE) {
            long shift = archive.size() - Footer.RECORD_SIZE - footer.position();
            boolean joined = shift > Footer.RECORD_SIZE && FileHeader.hasMagic(archive.read(shift, FileHeader.SIZE));
            throw new ArchiveException(
                    joined ? Damage.Kind.TRAILING_GARBAGE : Damage.Kind.CORRUPT, joined ? JOINED : SHIFTED);
        }
        boolean ends = footer != null && (parsed == null || !parsed.isShared() || Tail.isIntact(archive, footer));
        tail = ends || parsed == null || !parsed.isShared() ? null : Tail.find(archive);
        RecordHeader end = tail != null ? openedAt(archive, tail.commit()) : ends ? footer : null;
        if (parsed == null || end == null) {
            throw new ArchiveException(Damage.Kind.TRUNCATED, "the archive is truncated, or its end is damaged");
        }
        header = parsed;
        last = read(end);
        Heading heading = last.heading();
        if (header.sequential() && (heading == null || !heading.sequential())) {
            throw new ArchiveException("the file header does not fit the snapshots");
        }
    }

    /** Returns whether the file ends with the header of a footer, which marks it as an archive even with no magic. */
    public static boolean hasFooter(ArchiveBytes archive) throws IOException {
        return footerHeader(archive) != null;
    }

    /** Returns whether that footer is where it says. */
    public static boolean hasFooterInPlace(ArchiveBytes archive) throws IOException {
        return hasFooter(archive) && headerAt(archive, archive.size() - Footer.RECORD_SIZE) != null;
    }

    /** Returns whether it has a footer, or near its end some other record that lies where it says. */
    public static boolean endsAsArchive(ArchiveBytes archive) throws IOException {
        long from = Math.max(0, archive.size() - NEAR_THE_END);
        byte[] end = archive.read(from, NEAR_THE_END);
        for (int at = SyncMark.find(end, 0, end.length); at >= 0; at = SyncMark.find(end, at + 1, end.length)) {
            if (headerAt(archive, from + at) != null) {
                return true;
            }
        }
        return hasFooter(archive);
    }

    private static @Nullable RecordHeader footerHeader(ArchiveBytes archive) throws IOException {
        if (archive.size() < Footer.RECORD_SIZE) {
            return null;
        }
        RecordHeader header =
                RecordHeader.parse(archive.read(archive.size() - Footer.RECORD_SIZE, RecordHeader.SIZE), 0);
        boolean isFooter = header != null
                && header.type() == RecordType.FOOTER
                && header.recordLength() == Footer.RECORD_SIZE
                && header.objection(0) == null;
        return isFooter ? header : null;
    }

    /** Returns the intact header that belongs at a position, or null. */
    public static @Nullable RecordHeader headerAt(ArchiveBytes archive, long position) throws IOException {
        if (position < 0 || position > archive.size() - RecordHeader.SIZE) {
            return null;
        }
        RecordHeader header = RecordHeader.parse(archive.read(position, RecordHeader.SIZE), 0);
        return header != null && header.position() == position && header.objection(Limits.BLOCK) == null
                ? header
                : null;
    }

    /** Returns the same with its label opened, if the archive is unlocked. One that is not authentic counts as none. */
    static @Nullable RecordHeader openedAt(ArchiveBytes archive, long position) throws IOException {
        RecordHeader header = headerAt(archive, position);
        header = header == null || archive.key() == null ? header : archive.header(position);
        return header == null || header.objection(Limits.BLOCK) != null ? null : header;
    }

    /** Reads the segment that a footer or a commit ends. */
    private Committed read(RecordHeader record) throws IOException {
        long end = record.position() + record.recordLength();
        if (record.type() == RecordType.COMMIT) {
            Commit commit = Commit.decode(decoder.read(archive, record.position(), record), record);
            return new Committed(
                    new SegmentLink(record.position(), record.checksum(), commit.startChecksum(), record.run()),
                    commit,
                    commit.totals(),
                    end);
        }
        Footer footer = Footer.parse(decoder.read(archive, record.position(), record));
        if (footer.indexPosition() >= record.position()) {
            throw new ArchiveException("the footer points past the index");
        }
        RecordHeader pointed = header.isShared() ? openedAt(archive, footer.indexPosition()) : null;
        boolean plain = pointed == null || pointed.type() != RecordType.COMMIT;
        if ((pointed == null && header.isShared()) || (plain && archive.key() != null)) {
            throw new ArchiveException("the index is damaged");
        }
        if (pointed == null || plain) {
            return new Committed(
                    new SegmentLink(record.position(), record.checksum(), startChecksum(), RunId.NONE),
                    null,
                    footer,
                    end);
        }
        Committed committed = read(pointed);
        RecordHeader next = headerAt(archive, Tail.passRecords(archive, committed.end(), true));
        if (record.link() != pointed.checksum()
                || (next != null && next.position() != record.position())
                || !footer.equals(Footer.after(pointed, committed.totals()))) {
            throw new ArchiveException("a footer does not agree with its commit");
        }
        return committed.endingAt(end);
    }

    private int startChecksum() throws IOException {
        RecordHeader first = headerAt(archive, FileHeader.SIZE);
        while (first != null && RecordType.isSkippable(first.type())) {
            first = headerAt(archive, first.position() + first.recordLength());
        }
        return first == null ? 0 : first.checksum();
    }

    /** Returns the file header. */
    public FileHeader header() {
        return header;
    }

    /** Returns the last snapshot's segment. */
    public Committed last() {
        return last;
    }

    /** Returns the highest number that a snapshot of this archive has or may have had. */
    public long highest() {
        Heading heading = last.heading();
        long highest = heading == null ? 1 : heading.highest();
        return tail == null || tail.onlyFooter() || tail.highest() == 0
                ? highest
                : Math.max(highest + 1, tail.highest());
    }

    /** Returns what follows it, if anything does. */
    public @Nullable Tail tail() {
        return tail;
    }

    /** Returns the segment that a later one names. */
    public Committed at(SegmentLink link) throws IOException {
        RecordHeader record = openedAt(archive, link.position());
        if (record == null
                || record.checksum() != link.checksum()
                || !record.run().equals(link.run())
                || (record.type() != RecordType.COMMIT && record.type() != RecordType.FOOTER)) {
            throw new ArchiveException(DAMAGED);
        }
        return read(record);
    }

    private Committed before(Committed later, Heading.Previous previous) throws IOException {
        Committed earlier = at(previous.link());
        Heading heading = requireNonNull(later.heading());
        if (earlier.number() >= later.number()
                || earlier.end() > previous.end()
                || earlier.totals().contentLength() != heading.contentStart()) {
            throw new ArchiveException("a snapshot does not follow from the one before it");
        }
        return earlier.endingAt(previous.end());
    }

    /** Returns every snapshot's segment, in order. */
    public List<Committed> all() throws IOException {
        List<Committed> all = new ArrayList<>(List.of(last));
        for (Committed later = last; later.previous() != null; all.add(later)) {
            later = before(later, requireNonNull(later.previous()));
        }
        Collections.reverse(all);
        return all;
    }

    /** Returns the segment of a snapshot, going back by layers where that does not pass it. */
    public Committed find(long number) throws IOException {
        Committed found = last;
        while (number != Snapshot.LAST && found.number() > number && found.previous() != null) {
            Committed earlier = before(found, requireNonNull(found.previous()));
            for (int layer = found.layers().size() - 1; layer >= 0 && earlier.number() > number; layer--) {
                Committed lower = at(found.layers().get(layer));
                if (lower.number() < number) {
                    break;
                }
                earlier = lower;
            }
            found = earlier;
        }
        if (number != Snapshot.LAST && found.number() != number) {
            throw History.noSuchSnapshot(number, last.number());
        }
        return found;
    }
}
