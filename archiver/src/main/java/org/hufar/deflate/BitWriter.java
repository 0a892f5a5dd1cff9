package org.hufar.deflate;

import org.hufar.bits.Words;

/** Appends bits, lowest first, to an array that has room for them and a word more. */
final class BitWriter {
    byte[] bytes = new byte[0];
    int position;

    /** The lowest {@link #count} bits, at most 7, belong at the position. They are there too. */
    long bits;

    int count;

    void put(int value, int length) {
        bits |= (long) value << count;
        count += length;
        Words.putLong(bytes, position, bits);
        position += count >>> 3;
        bits >>>= count & -8;
        count &= 7;
    }

    void alignToByte() {
        put(0, -count & 7);
    }
}
