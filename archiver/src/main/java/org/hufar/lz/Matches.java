package org.hufar.lz;

import java.util.Arrays;
import org.hufar.bits.Words;

/** Measures matches. */
final class Matches {
    /** Beyond this length the JDK's vectorised comparison repays its call. */
    private static final int SHORT = 64;

    private Matches() {}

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
