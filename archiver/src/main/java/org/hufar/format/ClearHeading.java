package org.hufar.format;

import java.util.Arrays;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.crypto.KeySlots;
import org.hufar.model.ArchiveException;

/**
 * What the heading and the commit of an encrypted segment show to anyone: enough to open the archive, and to check and
 * repair it without opening it.
 *
 * @param start where the segment starts
 * @param previousEnd where the one before it ends, or {@code start} for the first
 * @param sequential as in the heading
 * @param slots the archive's key
 */
public record ClearHeading(long start, long previousEnd, boolean sequential, KeySlots slots) {
    static ClearHeading of(Heading heading, KeySlots slots) {
        return new ClearHeading(heading.start(), heading.previousEnd(), heading.sequential(), slots);
    }

    /** Returns whether a record has one. */
    public static boolean isIn(RecordHeader header) {
        return header.isSealed() && (header.type() == RecordType.HEADING || header.type() == RecordType.COMMIT);
    }

    /** Reads it from the stored payload of such a record, which may change. Safe on any input. */
    public static ClearHeading decode(RecordHeader header, byte[] payload) throws ArchiveException {
        SyncMark.toggleMask(payload, header.storedLength(), header.mask());
        ByteReader in = Seal.clearSection(payload, header.storedLength());
        long start = in.varint(header.position(), "a snapshot's start");
        long previousEnd = start - in.varint(start, "the gap before a snapshot");
        boolean sequential = in.count(1, "a flag") == 1;
        int length = in.remaining();
        int slots = in.take(length);
        return new ClearHeading(
                start, previousEnd, sequential, new KeySlots(Arrays.copyOfRange(payload, slots, slots + length)));
    }

    ByteWriter encode() {
        ByteWriter out = new ByteWriter();
        out.varint(start);
        out.varint(start - previousEnd);
        out.varint(sequential ? 1 : 0);
        slots.write(out);
        return out;
    }
}
