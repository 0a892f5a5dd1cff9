package org.hufar.format;

import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.codec.BlockEncoder;
import org.hufar.codec.WireMethod;

/** A record's payload, ready to be written: compressed, masked and checksummed. Workers make these in parallel. */
public final class Payload {
    final byte[] bytes;
    final int storedLength;
    private final WireMethod method;
    private final int decodedLength;
    private final int decodedChecksum;
    private final int mask;
    private final int storedChecksum;

    private Payload(WireMethod method, byte[] decoded, int decodedLength, byte[] stored, int storedLength) {
        this.method = method;
        this.bytes = stored;
        this.storedLength = storedLength;
        this.decodedLength = decodedLength;
        decodedChecksum = Checksum.of(decoded, 0, decodedLength);
        mask = SyncMark.chooseMask(stored, storedLength);
        SyncMark.toggleMask(stored, storedLength, mask);
        storedChecksum =
                method == WireMethod.STORE && mask == 0 ? decodedChecksum : Checksum.of(stored, 0, storedLength);
    }

    /** Returns the bytes uncompressed. The payload takes over the array, and may change it. */
    public static Payload stored(byte[] bytes, int length) {
        return new Payload(WireMethod.STORE, bytes, length, bytes, length);
    }

    /** Returns the bytes compressed if they shrink. The payload takes over both buffers, and may change them. */
    public static Payload compressed(byte[] bytes, int length, BlockEncoder encoder, ByteWriter scratch) {
        WireMethod method = encoder.encode(bytes, length, scratch);
        return method == WireMethod.STORE
                ? stored(bytes, length)
                : new Payload(method, bytes, length, scratch.array(), scratch.size());
    }

    /** Returns the header that goes ahead of this payload. */
    public RecordHeader header(int type, long position, long sequence, int link) {
        return new RecordHeader(
                type,
                method.code(),
                storedLength,
                decodedLength,
                position,
                sequence,
                link,
                mask,
                storedChecksum,
                decodedChecksum);
    }
}
