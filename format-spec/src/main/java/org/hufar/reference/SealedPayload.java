package org.hufar.reference;

import static org.hufar.reference.InvalidArchiveException.must;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/** encryption.md, "Sealed records": an unmasked payload, opened. */
final class SealedPayload {
    static final int METHOD = 128;
    private static final int SEGMENT = 16_384;

    final String run;
    final long number;
    final int method;
    final long sequence;
    final long decodedLength;
    final long decodedChecksum;
    final byte[] clear;
    final byte[] encoded;

    /** Opens a payload, given the first 53 bytes of its record's header. */
    SealedPayload(byte[] header, byte[] payload, Keys keys) {
        Bytes in = new Bytes(payload);
        byte[] runBytes = in.take(16);
        must(!Arrays.equals(runBytes, new byte[16]), "a run must not be zero");
        run = HexFormat.of().formatHex(runBytes);
        byte[] key = keys.runKey(runBytes);
        number = in.u64();
        byte[] associated = header.clone();
        Arrays.fill(associated, 45, 49, (byte) 0);
        Bytes label = new Bytes(Keys.open(key, nonce(0xFFFFFFFFL), associated, in.take(37), "a label"));
        method = label.u8();
        sequence = label.u64();
        decodedLength = label.u32();
        decodedChecksum = label.u32();
        long encodedLength = label.u32();
        int clearStart = in.position();
        clear = in.section();
        associated = Arrays.copyOfRange(payload, clearStart, in.position());
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (long segment = 0; segment == 0 || !in.usedUp(); segment++) {
            byte[] sealed = in.take(Math.min(SEGMENT + 16, payload.length - in.position()));
            must(sealed.length > 16, "a segment must not be empty");
            body.writeBytes(
                    Keys.open(key, nonce(2 * segment + (in.usedUp() ? 1 : 0)), associated, sealed, "a segment"));
        }
        must(encodedLength <= body.size(), "a body must hold its encoded length");
        encoded = Arrays.copyOf(body.toByteArray(), (int) encodedLength);
    }

    private byte[] nonce(long part) {
        return ByteBuffer.allocate(12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(number)
                .putInt((int) part)
                .array();
    }

    /** Returns the key slots of a heading's or commit's payload. */
    static byte[] slots(byte[] payload) {
        Bytes in = new Bytes(payload);
        in.take(61);
        Bytes clear = new Bytes(in.section());
        for (int field = 0; field < 3; field++) {
            clear.varint(Bytes.LIMIT, "a number in a clear section");
        }
        return clear.rest();
    }
}
