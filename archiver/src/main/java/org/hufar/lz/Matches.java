package org.hufar.lz;

import java.util.Arrays;
import org.hufar.bits.Words;

/** Measures matches. */
final class Matches {
    /** Beyond this length the JDK's vectorised comparison repays its call. */
    private static final int SHORT = 64;

    /** Without a match, a parser's step grows by one for each 2<sup>7</sup> bytes, up to this many bytes. */
    private static final int STEADY_RUN = 2048;

    private static final int SKIP_SHIFT = 7;

    private Matches() {}

    /**
     * Returns how far to move on after {@code run} bytes without a match. In a long run the data itself decides, so that
     * the steps through two copies of a compressed file soon fall together and the second is found.
     */
    static int step(int run, long word) {
        return run < STEADY_RUN ? 1 + (run >>> SKIP_SHIFT) : 16 + ((int) word & 63);
    }

    /** Returns how many bytes agree at {@code earlier} and {@code at}, stopping at {@code end}. */
    static int length(byte[] block, int earlier, int at, int end) {
        int inWords = Math.min(SHORT, end - at - Long.BYTES);
        int length = 0;
        while (length < inWords) {
            long difference = Words.getLong(block, earlier + length) ^ Words.getLong(block, at + length);
            if (difference != 0) {
                return length + (Long.numberOfTrailingZeros(difference) >>> 3);
            }
            length += Long.BYTES;
        }
        return longLength(block, earlier, at, end);
    }

    private static int longLength(byte[] block, int earlier, int at, int end) {
        int mismatch = Arrays.mismatch(block, earlier, earlier + end - at, block, at, end);
        return mismatch < 0 ? end - at : mismatch;
    }

    /** Returns where a match found at {@code at} really starts, which is no earlier than {@code anchor}. */
    static int extendBack(byte[] block, int at, int offset, int anchor) {
        int start = at;
        int floor = Math.max(anchor, offset);
        while (start > floor && block[start - 1] == block[start - 1 - offset]) {
            start--;
        }
        return start;
    }
}
