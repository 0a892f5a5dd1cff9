package org.hufar.damage;

import static java.util.Objects.requireNonNull;

import org.hufar.catalog.Commits;
import org.hufar.catalog.Faults;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.jspecify.annotations.Nullable;

/** Follows a scan, and notes where records are damaged, dropped, repeated or swapped, and how the archive ends. */
public final class RecordChain {
    private final Faults faults;

    /** The checksum that the next record must link to; null after damage that may have swallowed a header. */
    private @Nullable Integer link;

    /** How far the records lie from where they were written, because bytes were dropped or inserted before them. */
    private long shift;

    private @Nullable Span damage;
    private long end;
    private boolean ended;
    private boolean inRecovery;

    /** Whether the last record was encrypted and no commit, so that a footer, which anyone can write, must not follow. */
    private boolean awaitsCommit;

    /** Starts after the file header, or at the first byte if there is no intact one. */
    public RecordChain(@Nullable FileHeader header, Faults faults) {
        this.faults = faults;
        this.link = header == null ? null : header.checksum();
        this.end = header == null ? 0 : FileHeader.SIZE;
    }

    /** Starts at a later segment. */
    RecordChain(long start, Faults faults) {
        this.faults = faults;
        this.end = start;
    }

    /**
     * Takes the next span.
     *
     * @return false if records may be missing between it and the last that was not skippable
     * @throws ArchiveException if it is a record that this version must not pass over
     */
    public boolean accept(Span span) throws ArchiveException {
        boolean afterDamage = noteDamage();
        end = span.end();
        damage = span.flaw() == null ? null : span;
        RecordHeader header = span.header();
        if (header == null) {
            ended = false;
            awaitsCommit = false;
            return true;
        }
        RecordType.requireReadable(header.type());
        if (header.type() == RecordType.RECOVERY && !inRecovery) {
            faults.noteStretch(header);
        }
        inRecovery = header.type() == RecordType.RECOVERY;
        boolean linked = link != null && link == header.link();
        // A later heading links past whatever an unfinished update left before it.
        boolean laterHeading = header.type() == RecordType.HEADING && header.position() != FileHeader.SIZE;
        boolean inPlace = span.offset() - header.position() == shift
                && (linked || link == null || laterHeading)
                && !(awaitsCommit && header.type() == RecordType.FOOTER);
        if (!inPlace && !afterDamage) {
            faults.add(span.offset(), span.length(), "records are missing, repeated or out of order");
        }
        shift = span.offset() - header.position();
        awaitsCommit = RecordType.isSkippable(header.type())
                ? awaitsCommit
                : header.isSealed() && header.type() != RecordType.COMMIT;
        link = RecordType.isSkippable(header.type()) ? header.link() : header.checksum();
        ended = header.type() == RecordType.FOOTER && span.flaw() == null && (inPlace || afterDamage);
        return linked;
    }

    /** Returns whether the last span was the archive's footer. */
    public boolean hasEnded() {
        return ended;
    }

    /** Ends the scan, after which the file had {@code trailing} more bytes, which may be another archive. */
    void finish(long trailing, boolean joined) {
        if (ended) {
            if (trailing > 0) {
                noteTrailing(end, trailing, joined, faults);
            }
            return;
        }
        Span last = damage;
        RecordHeader header = last == null ? null : last.header();
        if (last != null && last.length() >= (header == null ? Footer.RECORD_SIZE : header.recordLength())) {
            boolean footerOnly = last.length() == Footer.RECORD_SIZE;
            faults.add(
                    last.offset(),
                    last.length(),
                    footerOnly ? "the footer is damaged" : last.flaw() + ", and no footer follows");
        } else {
            long from = last == null ? end : last.offset();
            faults.add(Damage.Kind.TRUNCATED, from, end - from, "the archive is truncated after " + end + " bytes");
        }
    }

    static void noteTrailing(long end, long length, boolean joined, Faults faults) {
        faults.add(
                Damage.Kind.TRAILING_GARBAGE,
                end,
                length,
                joined ? Commits.JOINED : "trailing garbage follows the end of the archive");
    }

    /** Damage is noted late because, if it turns out to be the last span, it may be a truncation instead. */
    private boolean noteDamage() {
        Span last = damage;
        if (last != null) {
            faults.add(last.offset(), last.length(), requireNonNull(last.flaw()));
            damage = null;
        }
        return last != null;
    }
}
