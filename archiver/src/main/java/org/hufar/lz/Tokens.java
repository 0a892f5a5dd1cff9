package org.hufar.lz;

/**
 * How a sequence (some literals, then a match) is spelled.
 *
 * <p>Its token holds the literal count in its low bits and the match length in the rest. A field at its maximum goes on
 * as a varint in the stream of long lengths. Its offset symbol either names a recent offset, or gives the lowest bits
 * of the offset and how many raw bits follow.
 */
final class Tokens {
    static final int MIN_MATCH = 3;

    static final int LITERAL_BITS = 3;
    static final int LITERAL_MAX = (1 << LITERAL_BITS) - 1;
    static final int MATCH_MAX = (1 << (8 - LITERAL_BITS)) - 1;

    /** Offset symbols below this name a recent offset, the latest first. */
    static final int RECENT = 3;

    /** The recent offsets at the start of each chunk. */
    static final int FIRST_RECENT = 1;

    static final int SECOND_RECENT = 2;
    static final int THIRD_RECENT = 3;

    /** The symbol keeps the lowest bits of an offset because tables of fixed-size records make them predictable. */
    static final int LOW_BITS = 2;

    static final int LOW_MASK = (1 << LOW_BITS) - 1;

    /** Enough for any offset in a block of 64 MiB. */
    static final int MAX_RAW_BITS = 26 - LOW_BITS;

    static final int OFFSET_SYMBOLS = RECENT + ((MAX_RAW_BITS + 1) << LOW_BITS);

    private Tokens() {}

    static int token(int literals, int matchLength) {
        return Math.min(literals, LITERAL_MAX) | Math.min(matchLength - MIN_MATCH, MATCH_MAX) << LITERAL_BITS;
    }

    /** Returns the offset with a bias that gives even the smallest a leading one above its low bits. */
    static int biased(int offset) {
        return offset + LOW_MASK;
    }

    static int rawBits(int biased) {
        return Integer.SIZE - 1 - LOW_BITS - Integer.numberOfLeadingZeros(biased);
    }

    static int offsetSymbol(int biased) {
        return RECENT + (rawBits(biased) << LOW_BITS | (biased & LOW_MASK));
    }
}
