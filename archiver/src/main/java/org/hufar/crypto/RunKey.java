package org.hufar.crypto;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Seals and opens the records of one run. A nonce is the record's number and the number of one of its parts, so a
 * writer must seal each part of each number once. Safe for use by many threads.
 */
public final class RunKey {
    /** The length of the tag after a label or a segment. */
    public static final int TAG = Primitives.TAG;

    /** Short, since the JVM uses the processor's AES instructions only after many calls. */
    public static final int SEGMENT = 16 << 10;

    /** The part that a label is. A segment's is twice its number, plus 1 for the last. */
    private static final int LABEL = -1;

    private final RunId id;
    private final byte[] key;

    RunKey(RunId id, byte[] key) {
        this.id = id;
        this.key = key;
    }

    /** Returns the run. */
    public RunId id() {
        return id;
    }

    private static byte[] nonce(long record, int part) {
        return ByteBuffer.allocate(Primitives.NONCE)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(record)
                .putInt(part)
                .array();
    }

    /** Returns how long a body of at least one byte is once sealed. */
    public static int sealedLength(int length) {
        return length + (length + SEGMENT - 1) / SEGMENT * TAG;
    }

    /** Writes a sealed label at {@code at}. */
    public void sealLabel(long record, byte[] associated, byte[] label, byte[] target, int at) {
        new Primitives.Gcm(key).seal(nonce(record, LABEL), associated, label, 0, label.length, target, at);
    }

    /** Returns the label of this length that is sealed at {@code at}, or null if it is not authentic. */
    public byte @Nullable [] openLabel(long record, byte[] associated, byte[] source, int at, int length) {
        byte[] label = new byte[length];
        return new Primitives.Gcm(key).open(nonce(record, LABEL), associated, source, at, length + TAG, label, 0)
                ? label
                : null;
    }

    /** Writes the first {@code length} bytes of a body at {@code at}, filled up with zeros to {@code padded} and sealed. */
    public void sealBody(long record, byte[] associated, byte[] body, int length, int padded, byte[] target, int at) {
        Primitives.Gcm gcm = new Primitives.Gcm(key);
        for (int segment = 0, from = 0; from < padded; segment++, from += SEGMENT) {
            int count = Math.min(SEGMENT, padded - from);
            byte[] nonce = nonce(record, 2 * segment + (from + count == padded ? 1 : 0));
            int to = at + segment * (SEGMENT + TAG);
            if (from + count <= length) {
                gcm.seal(nonce, associated, body, from, count, target, to);
            } else {
                byte[] filled = Arrays.copyOf(Arrays.copyOfRange(body, Math.min(from, length), length), count);
                gcm.seal(nonce, associated, filled, 0, count, target, to);
            }
        }
    }

    /** Opens the body between two places into the start of the same array, and returns its length, or -1 if it is not authentic. */
    public int openBody(long record, byte[] associated, byte[] bytes, int from, int to) {
        Primitives.Gcm gcm = new Primitives.Gcm(key);
        int length = 0;
        for (int segment = 0, at = from; at < to; segment++, at += SEGMENT + TAG) {
            int count = Math.min(SEGMENT + TAG, to - at);
            byte[] nonce = nonce(record, 2 * segment + (at + count == to ? 1 : 0));
            if (count <= TAG || !gcm.open(nonce, associated, bytes, at, count, bytes, length)) {
                return -1;
            }
            length += count - TAG;
        }
        return length == 0 ? -1 : length;
    }
}
