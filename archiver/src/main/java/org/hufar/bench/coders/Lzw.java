package org.hufar.bench.coders;

import java.util.Arrays;

/** Lempel-Ziv-Welch with codes that grow from 8 to 16 bits. A full dictionary starts afresh. */
public final class Lzw implements BlockCoder {
    private static final int SINGLE_BYTES = 256;
    private static final int CODES = 1 << 16;
    private static final int SLOT_BITS = 17;
    private static final int FREE = -1;

    /** The encoder's dictionary, a hash table from a phrase's code and one more byte to the longer phrase's code. */
    private final int[] keys = new int[1 << SLOT_BITS];

    private final char[] codes = new char[1 << SLOT_BITS];

    /** The decoder's dictionary: where in the output each phrase stands. */
    private final int[] starts = new int[CODES];

    private final int[] lengths = new int[CODES];

    /** Makes a coder. */
    public Lzw() {}

    @Override
    public int encode(byte[] source, int length, byte[] target) {
        long bits = 0;
        int pending = 0;
        int out = 0;
        int known = SINGLE_BYTES;
        for (int in = 0; in < length; ) {
            if (known == SINGLE_BYTES) {
                Arrays.fill(keys, FREE);
            }
            int phrase = source[in++] & 0xFF;
            for (; in < length; in++) {
                int key = phrase << Byte.SIZE | (source[in] & 0xFF);
                int slot = slotOf(key);
                if (keys[slot] == FREE) {
                    keys[slot] = key;
                    codes[slot] = (char) known;
                    break;
                }
                phrase = codes[slot];
            }

            bits |= (long) phrase << pending;
            for (pending += width(known); pending >= Byte.SIZE; pending -= Byte.SIZE) {
                target[out++] = (byte) bits;
                bits >>>= Byte.SIZE;
            }
            known = after(known);
        }
        if (pending > 0) {
            target[out++] = (byte) bits;
        }
        return out;
    }

    private int slotOf(int key) {
        int slot = (key * 0x9E3779B1) >>> (Integer.SIZE - SLOT_BITS);
        while (keys[slot] != FREE && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    @Override
    public void decode(byte[] code, int codeLength, byte[] target, int length) {
        long bits = 0;
        int pending = 0;
        int in = 0;
        int known = SINGLE_BYTES;
        for (int out = 0; out < length; ) {
            int width = width(known);
            for (; pending < width; pending += Byte.SIZE) {
                bits |= (code[in++] & 0xFFL) << pending;
            }
            int phrase = (int) bits & ((1 << width) - 1);
            bits >>>= width;
            pending -= width;

            int start = out;
            if (phrase < SINGLE_BYTES) {
                target[out++] = (byte) phrase;
            } else {
                // Byte by byte, because the newest phrase ends with the first byte that this very copy writes.
                for (int index = 0; index < lengths[phrase]; index++) {
                    target[out++] = target[starts[phrase] + index];
                }
            }
            starts[known] = start;
            lengths[known] = out - start + 1;
            known = after(known);
        }
    }

    private static int width(int known) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(known - 1);
    }

    private static int after(int known) {
        return known + 1 == CODES ? SINGLE_BYTES : known + 1;
    }
}
