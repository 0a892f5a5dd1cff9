package org.hufar.format;

import java.io.IOException;
import java.util.Arrays;
import org.hufar.bits.Checksum;
import org.hufar.model.Method;
import org.jspecify.annotations.Nullable;

/**
 * An intact recovery record.
 *
 * @param stretch what it protects
 * @param bytes its unmasked payload: the description, a share of checksums and a parity cell
 */
@SuppressWarnings("ArrayRecordComponent")
record RecoveryRecord(Stretch stretch, byte[] bytes) {
    /** Returns whether a header may be that of a recovery record, and its payload is worth reading. */
    static boolean isPlausible(RecordHeader header) {
        return header.type() == RecordType.RECOVERY
                && header.method() == MethodCode.of(Method.STORE)
                && header.objection(0) == null
                && header.recordLength() <= Stretch.MAX_RECORD;
    }

    /** Returns the record of a plausible header, or null if it is damaged or unusable. Takes over the payload. */
    static @Nullable RecoveryRecord parse(RecordHeader header, byte[] payload) {
        if (payload.length != header.storedLength()) {
            return null;
        }
        SyncMark.toggleMask(payload, payload.length, header.mask());
        boolean intact = Checksum.of(payload, 0, payload.length) == header.decodedChecksum();
        Stretch stretch = intact ? Stretch.describedBy(header, payload) : null;
        return stretch == null ? null : new RecoveryRecord(stretch, payload);
    }

    /** Returns a stretch's record of the given number, or null if it is lost. */
    static @Nullable RecoveryRecord find(Alignment alignment, Stretch stretch, int number) throws IOException {
        byte[] bytes = new byte[stretch.recordLength()];
        for (Alignment.Guess guess : Alignment.Guess.values()) {
            alignment.read(guess, stretch.recordPosition(number), bytes, 0, bytes.length);
            RecordHeader header = RecordHeader.parse(bytes, 0);
            if (header != null && isPlausible(header) && header.sequence() == number) {
                RecoveryRecord found = parse(header, Arrays.copyOfRange(bytes, RecordHeader.SIZE, bytes.length));
                if (found != null && found.stretch.equals(stretch)) {
                    return found;
                }
            }
        }
        return null;
    }

    byte[] share() {
        int end = bytes.length - stretch.layout().cellSize();
        return Arrays.copyOfRange(bytes, end - stretch.layout().shareSize(), end);
    }

    byte[] parityCell() {
        return Arrays.copyOfRange(bytes, bytes.length - stretch.layout().cellSize(), bytes.length);
    }
}
