package org.hufar.lz;

import java.util.Arrays;
import org.hufar.bits.Words;

/** Measures matches. */
final class Matches {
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

    /**
     * Returns how many bytes agree at {@code earlier} and {@code at}, stopping at {@code end}, which is at least 16 bytes
     * on. Most matches end within two words, and those are measured without a branch to mispredict.
     */
    static int length(byte[] block, int earlier, int at, int end) {
        int first = equalBytes(block, earlier, at);
        int second = equalBytes(block, earlier + Long.BYTES, at + Long.BYTES);
        int length = first + (second & -(first >>> 3));
        return length < 2 * Long.BYTES ? length : longLength(block, earlier, at, end);
    }

    /** Returns the same, but at most {@code most}. It may read 16 bytes beyond that. */
    static int lengthUpTo(byte[] block, int earlier, int at, int most) {
        int first = equalBytes(block, earlier, at);
        int length = first + (equalBytes(block, earlier + Long.BYTES, at + Long.BYTES) & -(first >>> 3));
        for (int equal = length >>> 1; equal == Long.BYTES && length < most; length += equal) {
            equal = equalBytes(block, earlier + length, at + length);
        }
        return Math.min(length, most);
    }

    private static int equalBytes(byte[] block, int earlier, int at) {
        return Long.numberOfTrailingZeros(Words.getLong(block, earlier) ^ Words.getLong(block, at)) >>> 3;
    }

    private static int longLength(byte[] block, int earlier, int at, int end) {
        int mismatch = Arrays.mismatch(block, earlier, earlier + end - at, block, at, end);
        return mismatch < 0 ? end - at : mismatch;
    }

    /** Returns where a match found at {@code at} really starts, which is no earlier than {@code anchor}. */
    static int extendBack(byte[] block, int at, int offset, int anchor) {
        int start = at;
        int equal = Long.BYTES;
        while (equal == Long.BYTES && start - offset >= Long.BYTES) {
            long difference =
                    Words.getLong(block, start - Long.BYTES) ^ Words.getLong(block, start - offset - Long.BYTES);
            equal = Math.min(Long.numberOfLeadingZeros(difference) >>> 3, start - anchor);
            start -= equal;
        }
        return start;
    }
}
