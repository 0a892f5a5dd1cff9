package org.hufar.huffman;

import java.util.Arrays;

/** Counts the bytes of a range. Reusable, but by one thread at a time. */
public final class Histogram {
    private static final int SYMBOLS = CodeLengths.SYMBOLS;

    private final int[] lanes = new int[4 * SYMBOLS];
    private final long[] counts = new long[SYMBOLS];

    /** Returns how often each byte occurs, in an array that the next call reuses. */
    public long[] count(byte[] source, int offset, int length) {
        Arrays.fill(lanes, 0);
        int rounded = length & -4;
        countInLanes(source, offset, offset + rounded, lanes);
        for (int at = offset + rounded; at < offset + length; at++) {
            lanes[source[at] & 0xFF]++;
        }
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            counts[symbol] = (long) lanes[symbol]
                    + lanes[SYMBOLS + symbol]
                    + lanes[2 * SYMBOLS + symbol]
                    + lanes[3 * SYMBOLS + symbol];
        }
        return counts;
    }

    // With one table, a repeated byte would wait for the store of its own last increment.
    private static void countInLanes(byte[] source, int from, int to, int[] lanes) {
        for (int at = from; at < to; at += 4) {
            lanes[source[at] & 0xFF]++;
            lanes[SYMBOLS + (source[at + 1] & 0xFF)]++;
            lanes[2 * SYMBOLS + (source[at + 2] & 0xFF)]++;
            lanes[3 * SYMBOLS + (source[at + 3] & 0xFF)]++;
        }
    }
}
