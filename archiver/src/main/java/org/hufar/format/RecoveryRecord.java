package org.hufar.format;

import java.io.IOException;
import java.util.Arrays;
import org.hufar.bits.Checksum;
import org.hufar.codec.WireMethod;
import org.jspecify.annotations.Nullable;

/**
 * An intact recovery record.
 *
 * @param stretch what it protects
 * @param bytes its unmasked payload: the description, a share of checksums and a parity cell
 */
@SuppressWarnings("ArrayRecordComponent")
public record RecoveryRecord(Stretch stretch, byte[] bytes) {
    /** Returns whether a header may be that of a recovery record, and its payload is worth reading. */
    public static boolean isPlausible(RecordHeader header) {
        return header.type() == RecordType.RECOVERY
                && header.method() == WireMethod.STORE.code()
                && header.objection(0) == null
                && header.recordLength() <= Stretch.MAX_RECORD;
    }

    /** Returns the record of a plausible header, or null if it is damaged or unusable. Takes over the payload. */
    public static @Nullable RecoveryRecord parse(RecordHeader header, byte[] payload) {
        if (payload.length != header.storedLength()) {
            return null;
        }
        SyncMark.toggleMask(payload, payload.length, header.mask());
        boolean intact = Checksum.of(payload, 0, payload.length) == header.decodedChecksum();
        Stretch stretch = intact ? Stretch.describedBy(header, payload) : null;
        return stretch == null ? null : new RecoveryRecord(stretch, payload);
    }

    /** Returns the same for a record that lies at its position in an archive. */
    public static @Nullable RecoveryRecord read(ArchiveBytes archive, RecordHeader header) throws IOException {
        return parse(header, archive.read(header.position() + RecordHeader.SIZE, header.storedLength()));
    }

    /** Returns whether a recovery record claims to be of the scheme that this version knows. */
    public static boolean isOfKnownScheme(ArchiveBytes archive, RecordHeader header) throws IOException {
        return header.method() == WireMethod.STORE.code()
                && header.storedLength() > 0
                && (archive.read(header.position() + RecordHeader.SIZE, 1)[0] ^ (byte) header.mask()) == Stretch.SCHEME;
    }

    public byte[] share() {
        int end = bytes.length - stretch.layout().cellSize();
        return Arrays.copyOfRange(bytes, end - stretch.layout().shareSize(), end);
    }

    public byte[] parityCell() {
        return Arrays.copyOfRange(bytes, bytes.length - stretch.layout().cellSize(), bytes.length);
    }
}
