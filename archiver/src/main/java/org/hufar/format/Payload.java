package org.hufar.format;

import java.util.function.IntFunction;
import org.hufar.bits.ByteWriter;
import org.hufar.bits.Checksum;
import org.hufar.codec.BlockEncoder;
import org.hufar.codec.WireMethod;
import org.jspecify.annotations.Nullable;

/** A record's payload, ready to be written: compressed, sealed if need be, masked and checksummed. Workers make these in parallel. */
public final class Payload {
    final byte[] bytes;
    final int storedLength;
    private final WireMethod method;
    private final int decodedLength;
    private final int decodedChecksum;
    private final int mask;
    private final int storedChecksum;
    private final @Nullable Seal seal;

    private Payload(
            WireMethod method,
            int decodedLength,
            int decodedChecksum,
            byte[] stored,
            int storedLength,
            @Nullable Seal seal) {
        this.method = method;
        this.bytes = stored;
        this.storedLength = storedLength;
        this.decodedLength = decodedLength;
        this.decodedChecksum = decodedChecksum;
        this.seal = seal;
        mask = SyncMark.chooseMask(stored, storedLength);
        SyncMark.toggleMask(stored, storedLength, mask);
        storedChecksum = seal == null && method == WireMethod.STORE && mask == 0
                ? decodedChecksum
                : Checksum.of(stored, 0, storedLength);
    }

    private Payload(WireMethod method, int decodedLength, int decodedChecksum, Sealer.Sealed sealed) {
        this(method, decodedLength, decodedChecksum, sealed.bytes(), sealed.length(), sealed.seal());
    }

    /** Returns the bytes uncompressed. The payload takes over the array, and may change it. */
    public static Payload stored(byte[] bytes, int length) {
        return new Payload(WireMethod.STORE, length, Checksum.of(bytes, 0, length), bytes, length, null);
    }

    /** Returns the bytes uncompressed, and sealed behind a clear section. */
    static Payload sealed(byte[] bytes, int length, ByteWriter clear, Sealer sealer) {
        return new Payload(
                WireMethod.STORE,
                length,
                Checksum.of(bytes, 0, length),
                sealer.seal(bytes, length, clear, byte[]::new));
    }

    /** Returns the bytes compressed if they shrink. The payload takes over both buffers, and may change them. */
    public static Payload compressed(
            byte[] bytes, int length, BlockEncoder encoder, ByteWriter scratch, @Nullable Sealer sealer) {
        WireMethod method = encoder.encode(bytes, length, scratch);
        int checksum = Checksum.of(bytes, 0, length);
        boolean shrank = method != WireMethod.STORE;
        byte[] encoded = shrank ? scratch.array() : bytes;
        int encodedLength = shrank ? scratch.size() : length;
        if (sealer == null) {
            return new Payload(method, length, checksum, encoded, encodedLength, null);
        }
        scratch.setSize(0);
        IntFunction<byte[]> room =
                shrank ? needed -> needed <= bytes.length ? bytes : new byte[needed] : scratch::reserve;
        return new Payload(method, length, checksum, sealer.seal(encoded, encodedLength, new ByteWriter(), room));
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
                decodedChecksum,
                seal);
    }
}
