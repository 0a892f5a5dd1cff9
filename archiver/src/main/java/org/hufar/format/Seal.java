package org.hufar.format;

import java.io.IOException;
import java.util.Arrays;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.crypto.MasterKey;
import org.hufar.crypto.RunId;
import org.hufar.crypto.RunKey;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/**
 * How a record is encrypted. Its header then states only the payload's length, and the payload has the run, the record's
 * number, a sealed <em>label</em> with the header's true values, a clear section, and the sealed body.
 *
 * @param key that of the run that wrote it
 * @param number its number in the run
 * @param encodedLength the length of its body before it was padded and sealed
 */
public record Seal(RunKey key, long number, int encodedLength) {
    /** The method that the header of every sealed record states. */
    static final int METHOD = 0x80;

    private static final int LABEL_START = RunId.SIZE + Long.BYTES;
    private static final int LABEL = 1 + Long.BYTES + 3 * Integer.BYTES;

    /** The length of what comes before the clear section. */
    public static final int HEAD = LABEL_START + LABEL + RunKey.TAG;

    /** The room for the head, the clear section and the padding. */
    private static final int FRAMING = 16 << 10;

    /** Returns the longest payload of a record that decodes to at most so many bytes. */
    static int storedLimit(int decodedLimit) {
        return decodedLimit + decodedLimit / (RunKey.SEGMENT / RunKey.TAG) + FRAMING;
    }

    /**
     * Returns a header with the values of its label, or null if it is not authentic. A footer or skippable record has
     * none, and stays as it is.
     *
     * @param only the run that it must be of, or {@link RunId#NONE} for any
     * @param at where the payload starts, of which the array has at least the head unless the payload is shorter
     */
    public static @Nullable RecordHeader open(RecordHeader outer, MasterKey master, RunId only, byte[] bytes, int at)
            throws ArchiveException {
        if (!RecordType.isSealable(outer.type())) {
            return outer;
        }
        if (!outer.isSealed() || outer.storedLength() < HEAD) {
            return null;
        }
        byte[] head = Arrays.copyOfRange(bytes, at, at + HEAD);
        SyncMark.toggleMask(head, HEAD, outer.mask());
        ByteReader in = new ByteReader(head, 0, HEAD);
        RunId run = RunId.read(in, true);
        long number = in.int64();
        if (run.isNone() || !(only.isNone() || only.equals(run))) {
            return null;
        }
        RunKey key = master.of(run);
        byte[] opened = key.openLabel(number, outer.authenticatedBytes(), head, LABEL_START, LABEL);
        if (opened == null) {
            return null;
        }
        ByteReader label = new ByteReader(opened, 0, LABEL);
        int method = label.u8();
        long sequence = label.int64();
        int decodedLength = label.int32();
        int decodedChecksum = label.int32();
        RecordHeader inner = new RecordHeader(
                outer.type(),
                method,
                outer.storedLength(),
                decodedLength,
                outer.position(),
                sequence,
                outer.link(),
                outer.mask(),
                outer.storedChecksum(),
                decodedChecksum,
                new Seal(key, number, label.int32()));
        return Arrays.equals(inner.encode(), outer.encode()) ? inner : null;
    }

    /** Fills in the head of a payload, now that its record has a place, and returns the header with the stored checksum. */
    RecordHeader label(RecordHeader header, byte[] payload) throws IOException {
        ByteWriter label = new ByteWriter();
        label.u8(header.method());
        label.int64(header.sequence());
        label.int32(header.decodedLength());
        label.int32(header.decodedChecksum());
        label.int32(encodedLength);
        ByteWriter start = new ByteWriter();
        key.id().write(start);
        start.int64(number);
        System.arraycopy(start.array(), 0, payload, 0, LABEL_START);
        key.sealLabel(number, header.authenticatedBytes(), label.toArray(), payload, LABEL_START);
        SyncMark.toggleMask(payload, HEAD, header.mask());
        // The mask was chosen without the head. The odds are 1 in 2^58, and a second label would repeat the nonce.
        if (SyncMark.find(payload, 0, HEAD + SyncMark.SIZE) >= 0) {
            throw new IOException("an encrypted record happened to spell a sync mark; try again");
        }
        return header.withStoredChecksum(Checksum.of(payload, 0, header.storedLength()));
    }

    /** Returns a cursor over the clear section of an unmasked payload. */
    static ByteReader clearSection(byte[] payload, int length) throws ArchiveException {
        ByteReader in = new ByteReader(payload, 0, length);
        in.take(HEAD);
        return in.section("the length of a clear section");
    }

    /** Puts the body of an unmasked payload at the start of its array, and returns whether all of it is authentic. */
    boolean openBody(byte[] payload, int length) throws ArchiveException {
        ByteReader clear = clearSection(payload, length);
        int clearLength = clear.remaining();
        int body = clear.take(clearLength) + clearLength;
        return key.openBody(number, Arrays.copyOfRange(payload, HEAD, body), payload, body, length) >= encodedLength;
    }
}
