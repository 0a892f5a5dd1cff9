package org.hufar.catalog;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Words;
import org.hufar.crypto.KeySlots;
import org.hufar.crypto.MasterKey;
import org.hufar.format.ArchiveBytes;
import org.hufar.format.ClearHeading;
import org.hufar.format.FileHeader;
import org.hufar.format.Footer;
import org.hufar.format.Limits;
import org.hufar.format.RecordHeader;
import org.hufar.format.RecordScanner;
import org.hufar.format.RecordType;
import org.hufar.format.Span;
import org.hufar.model.ArchiveException;
import org.hufar.model.Password;
import org.hufar.model.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * Where an encrypted archive keeps its key: in every heading and commit. The first and the last that are intact are used.
 *
 * @param first the slots nearest to the start
 * @param last those nearest to the end
 */
public record KeyCopies(KeySlots first, KeySlots last) {
    /** What a reader is told who gave a password in vain. */
    public static final String NOT_ENCRYPTED =
            "a password was given, but the archive is not encrypted, so anyone could have written it";

    private static final KeyCopies LOST = new KeyCopies(new KeySlots(new byte[0]), new KeySlots(new byte[0]));

    /** Returns the copies, or null if the archive is not encrypted. It reads more than both ends only if those are damaged. */
    public static @Nullable KeyCopies find(ArchiveBytes archive) throws IOException {
        KeyCopies found = look(archive);
        return found != null && found.isLost() && archive.heal() ? look(archive) : found;
    }

    private static @Nullable KeyCopies look(ArchiveBytes archive) throws IOException {
        RecordHeader start = Commits.headerAt(archive, FileHeader.SIZE);
        if (start != null && !start.isSealed() && RecordType.isSealable(start.type())) {
            return null;
        }
        RecordHeader end = beforeFooter(archive);
        KeySlots first = slotsOf(archive, start);
        KeySlots last = slotsOf(archive, end);
        if (first != null || last != null) {
            return new KeyCopies(
                    first != null ? first : requireNonNull(last), last != null ? last : requireNonNull(first));
        }
        return end != null && !end.isSealed() && (start == null || !start.isSealed()) ? null : search(archive);
    }

    /** Returns the header that the footer points to. */
    private static @Nullable RecordHeader beforeFooter(ArchiveBytes archive) throws IOException {
        return Commits.hasFooter(archive)
                ? Commits.headerAt(
                        archive,
                        Words.getLong(
                                archive.read(archive.size() - Footer.RECORD_SIZE + RecordHeader.SIZE, Long.BYTES), 0))
                : null;
    }

    private static @Nullable KeySlots slotsOf(ArchiveBytes archive, @Nullable RecordHeader header) throws IOException {
        return header != null && ClearHeading.isIn(header) && Tail.isIntact(archive, header)
                ? slotsOf(header, archive.read(header.position() + RecordHeader.SIZE, header.storedLength()))
                : null;
    }

    private static @Nullable KeySlots slotsOf(RecordHeader header, byte[] payload) {
        try {
            return ClearHeading.decode(header, payload).slots();
        } catch (ArchiveException malformed) {
            return null;
        }
    }

    /** Returns the copy in the first record of a stream, or null unless all of that is in {@code head} and intact. */
    public static @Nullable KeyCopies atStart(byte[] head) throws IOException {
        RecordScanner scanner =
                new RecordScanner(new ByteArrayInputStream(head, FileHeader.SIZE, head.length), FileHeader.SIZE, 0);
        return copyIn(scanner.next(), scanner);
    }

    private static @Nullable KeyCopies copyIn(@Nullable Span span, RecordScanner scanner) {
        RecordHeader header = span == null ? null : span.intact();
        if (header == null || !ClearHeading.isIn(header)) {
            return null;
        }
        ByteWriter payload = new ByteWriter();
        scanner.copyPayload(header, payload);
        KeySlots slots = slotsOf(header, payload.array());
        return slots == null ? null : new KeyCopies(slots, slots);
    }

    private static @Nullable KeyCopies search(ArchiveBytes archive) throws IOException {
        RecordScanner scanner = new RecordScanner(archive.stream(0, archive.size()), 0, Limits.BLOCK);
        boolean sealed = false;
        for (Span span = scanner.next(); span != null; span = scanner.next()) {
            RecordHeader header = span.header();
            if (header == null || !RecordType.isSealable(header.type())) {
                continue;
            }
            if (!header.isSealed() && !sealed) {
                return null;
            }
            sealed = true;
            KeyCopies found = copyIn(span, scanner);
            if (found != null) {
                return found;
            }
        }
        return sealed ? LOST : null;
    }

    private boolean isLost() {
        return first.equals(LOST.first);
    }

    /** Returns in words what trying a password costs. */
    public String cost() throws ArchiveException {
        return isLost() ? "unknown" : first.cost().toString();
    }

    /**
     * Returns the key.
     *
     * @param salvage whether to make do with one copy if the two differ
     * @throws RefusedException if the password is wrong or missing
     */
    public MasterKey unlock(@Nullable Password password, boolean salvage) throws IOException {
        if (isLost()) {
            throw new ArchiveException("it is encrypted, and every copy of its key is damaged");
        }
        if (password == null) {
            throw new RefusedException("it is encrypted, and no password was given");
        }
        if (!salvage) {
            requireAgreement(first);
        }
        MasterKey key;
        try {
            key = first.unlock(password);
        } catch (ArchiveException invalid) {
            if (first.equals(last)) {
                throw invalid;
            }
            key = null;
        }
        key = key != null || first.equals(last) ? key : last.unlock(password);
        if (key == null) {
            throw new RefusedException("wrong password");
        }
        return key;
    }

    /** Throws unless both copies are these. */
    public void requireAgreement(KeySlots slots) throws ArchiveException {
        if (!first.equals(slots) || !last.equals(slots)) {
            throw new ArchiveException(
                    "the copies of its key differ, so it was altered or is made of two archives; extracting with Input.withSalvage tries each");
        }
    }

    /** Unlocks an archive if it is encrypted. One that is not is refused if a password was given for it. */
    public static void unlock(ArchiveBytes archive, @Nullable Password password) throws IOException {
        KeyCopies copies = find(archive);
        if (copies != null) {
            archive.unlock(copies.unlock(password, false));
        } else if (password != null && !password.isOnDemand()) {
            throw new RefusedException(NOT_ENCRYPTED);
        }
    }
}
