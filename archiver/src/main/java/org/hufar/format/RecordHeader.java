package org.hufar.format;

import java.util.Arrays;
import org.hufar.bits.ByteReader;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.bits.Words;
import org.hufar.codec.WireMethod;
import org.hufar.crypto.RunId;
import org.hufar.model.ArchiveException;
import org.jspecify.annotations.Nullable;

/**
 * The fixed part of a record.
 *
 * @param type see {@link RecordType}
 * @param method the number of the payload's compression method
 * @param storedLength the length of the payload that follows
 * @param decodedLength its length once decoded
 * @param position where the writer put this record, counted from the archive's first byte
 * @param sequence the content offset of a block or list of blocks; the first entry's number in a piece of entries
 * @param link the checksum of the previous header that is not skippable
 * @param mask what hides sync marks in the payload, or 0
 * @param storedChecksum of the payload as stored
 * @param decodedChecksum of the payload unmasked and decoded
 * @param seal if the record is encrypted and its label was opened. The method, the sequence and the decoded length and
 *     checksum are then the label's, which the header's bytes do not show
 */
public record RecordHeader(
        int type,
        int method,
        int storedLength,
        int decodedLength,
        long position,
        long sequence,
        int link,
        int mask,
        int storedChecksum,
        int decodedChecksum,
        @Nullable Seal seal) {
    /** The header's length, from the sync mark to its own checksum. */
    public static final int SIZE = 57;

    private static final int CHECKED = SIZE - Integer.BYTES;

    /** Makes a header whose values all stand in its bytes. */
    public RecordHeader(
            int type,
            int method,
            int storedLength,
            int decodedLength,
            long position,
            long sequence,
            int link,
            int mask,
            int storedChecksum,
            int decodedChecksum) {
        this(
                type,
                method,
                storedLength,
                decodedLength,
                position,
                sequence,
                link,
                mask,
                storedChecksum,
                decodedChecksum,
                null);
    }

    /** Returns the header at {@code at}, or null if its mark or its checksum is wrong. */
    public static @Nullable RecordHeader parse(byte[] bytes, int at) throws ArchiveException {
        if (Words.getLong(bytes, at) != SyncMark.VALUE
                || Words.getInt(bytes, at + CHECKED) != Checksum.of(bytes, at, CHECKED)) {
            return null;
        }
        ByteReader in = new ByteReader(bytes, at + SyncMark.SIZE, at + CHECKED);
        return new RecordHeader(
                in.int32(),
                in.u8(),
                in.int32(),
                in.int32(),
                in.int64(),
                in.int64(),
                in.int32(),
                in.int32(),
                in.int32(),
                in.int32());
    }

    /** Returns the header's bytes. */
    public byte[] encode() {
        ByteWriter out = new ByteWriter();
        out.int64(SyncMark.VALUE);
        out.int32(type);
        out.u8(seal == null ? method : Seal.METHOD);
        out.int32(storedLength);
        out.int32(seal == null ? decodedLength : storedLength);
        out.int64(position);
        out.int64(seal == null || ClearHeading.isIn(this) ? sequence : 0);
        out.int32(link);
        out.int32(mask);
        out.int32(storedChecksum);
        out.int32(seal == null ? decodedChecksum : 0);
        out.int32(Checksum.of(out.array(), 0, CHECKED));
        return out.toArray();
    }

    /** Returns whether the record is encrypted. */
    public boolean isSealed() {
        return seal != null || method == Seal.METHOD;
    }

    /** Returns the run that wrote the record, or {@link RunId#NONE} unless its label was opened. */
    public RunId run() {
        return seal == null ? RunId.NONE : seal.key().id();
    }

    /** Returns the bytes that a label vouches for. The stored checksum depends on the label. */
    byte[] authenticatedBytes() {
        return Arrays.copyOf(withStoredChecksum(0).encode(), CHECKED);
    }

    RecordHeader withStoredChecksum(int checksum) {
        return new RecordHeader(
                type,
                method,
                storedLength,
                decodedLength,
                position,
                sequence,
                link,
                mask,
                checksum,
                decodedChecksum,
                seal);
    }

    RecordHeader placed(long position, int link) {
        return new RecordHeader(
                type,
                method,
                storedLength,
                decodedLength,
                position,
                sequence,
                link,
                mask,
                storedChecksum,
                decodedChecksum,
                seal);
    }

    /** Returns the header's own checksum, which stands for the whole record and all before it. */
    public int checksum() {
        return Words.getInt(encode(), CHECKED);
    }

    /** Returns the length of the whole record. */
    public int recordLength() {
        return SIZE + storedLength;
    }

    /** Returns which limit the header breaks, or null. */
    @Nullable
    public String objection(int blockSize) {
        int limit = type == RecordType.DATA ? blockSize : RecordType.isMetadata(type) ? Limits.PIECE : Limits.BLOCK;
        limit = seal == null && method == Seal.METHOD && RecordType.isSealable(type) ? Seal.storedLimit(limit) : limit;
        if (decodedLength < 0 || decodedLength > limit) {
            return "declares " + Integer.toUnsignedString(decodedLength) + " bytes, above the limit of " + limit;
        }
        int encoded = seal == null ? storedLength : seal.encodedLength();
        boolean possible = encoded >= 0
                && encoded <= decodedLength
                && (type != RecordType.DATA || encoded > 0)
                && (type != RecordType.FOOTER || method == WireMethod.STORE.code());
        return possible && Long.compareUnsigned(position | sequence, Limits.NUMBER) <= 0
                ? null
                : "has an impossible header";
    }
}
