package org.hufar.format;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.hufar.bits.ByteWriter;
import org.hufar.crypto.KeySlots;
import org.hufar.crypto.MasterKey;
import org.hufar.crypto.RunKey;

/** Encrypts the payloads of one segment, under a key that no other has. Safe for use by many threads. */
public final class Sealer {
    private static final int FINEST_PADDING = 1 << 10;
    private static final int COARSEST_PADDING = 4 << 10;

    final KeySlots slots;
    private final RunKey key;
    private final AtomicLong records = new AtomicLong();

    /** A sealed payload, whose head is still empty. */
    @SuppressWarnings("ArrayRecordComponent")
    record Sealed(Seal seal, byte[] bytes, int length) {}

    Sealer(MasterKey master) {
        slots = master.slots();
        key = master.newRun();
    }

    /** Seals a body. {@code room} gives an array of at least the length that it is asked for, other than the body's. */
    Sealed seal(byte[] body, int length, ByteWriter clear, IntFunction<byte[]> room) {
        int step = Math.max(FINEST_PADDING, Math.min(COARSEST_PADDING, Integer.highestOneBit(length) / 4));
        int padded = Math.max(1, (length + step - 1) / step) * step;
        ByteWriter section = new ByteWriter();
        section.section(clear);
        int start = Seal.HEAD + section.size();
        int end = start + RunKey.sealedLength(padded);
        byte[] target = room.apply(end);
        Arrays.fill(target, 0, Seal.HEAD, (byte) 0);
        System.arraycopy(section.array(), 0, target, Seal.HEAD, section.size());
        long number = records.getAndIncrement();
        key.sealBody(number, section.toArray(), body, length, padded, target, start);
        return new Sealed(new Seal(key, number, length), target, end);
    }
}
