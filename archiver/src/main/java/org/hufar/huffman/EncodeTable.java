package org.hufar.huffman;

import org.hufar.bits.ByteWriter;
import org.hufar.bits.Words;

/** Writes symbols in one canonical code. Reusable, but by one thread at a time. */
public final class EncodeTable {
    /** The most that lanes add to the bits themselves, for their sizes and their padding. */
    public static final int OVERHEAD = 3 * Lanes.COUNT;

    /** For each symbol, its code above a byte that holds its length. */
    private final int[] entries = new int[CodeLengths.SYMBOLS];

    private final ByteWriter lanes = new ByteWriter();

    /** Takes up the code with these lengths. */
    public void build(byte[] lengths) {
        CanonicalCode.assign(lengths, entries);
        for (int symbol = 0; symbol < entries.length; symbol++) {
            entries[symbol] = Lanes.firstBitLowest(entries[symbol], lengths[symbol]) << 8 | lengths[symbol];
        }
    }

    /** Writes the size of each lane and then the lanes. Every symbol must have a code. */
    public void encode(byte[] source, int offset, int length, ByteWriter out) {
        byte[] target = lanes.reserve(length + length / 2 + OVERHEAD + Long.BYTES);
        int end = 0;
        int previousSize = 0;
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            int size = encodeLane(entries, source, offset + lane * Lanes.GROUP, offset + length, target, end) - end;
            out.signedVarint(size - previousSize);
            previousSize = size;
            end += size;
        }
        out.write(target, 0, end);
    }

    // The lowest `count` bits of `bits` are pending. A flush leaves at most 7, and five codes add at most 55.
    // A shift uses only the low bits of its distance, so an entry serves as its own length.
    private static int encodeLane(int[] entries, byte[] source, int from, int to, byte[] target, int start) {
        long bits = 0;
        int count = 0;
        int out = start;
        int at = from;
        for (; at <= to - Lanes.GROUP; at += Lanes.ROUND) {
            int a = entries[source[at] & 0xFF];
            int b = entries[source[at + 1] & 0xFF];
            int c = entries[source[at + 2] & 0xFF];
            int d = entries[source[at + 3] & 0xFF];
            int e = entries[source[at + 4] & 0xFF];
            long codes = ((((long) (e >>> 8) << d | d >>> 8) << c | c >>> 8) << b | b >>> 8) << a | a >>> 8;
            bits |= codes << count;
            count += (a + b + c + d + e) & 0xFF;
            Words.putLong(target, out, bits);
            out += count >>> 3;
            bits >>>= count & -8;
            count &= 7;
        }
        for (; at < to; at++) {
            int entry = entries[source[at] & 0xFF];
            bits |= (long) (entry >>> 8) << count;
            count += entry & 0xFF;
        }
        Words.putLong(target, out, bits);
        return out + ((count + 7) >>> 3);
    }
}
