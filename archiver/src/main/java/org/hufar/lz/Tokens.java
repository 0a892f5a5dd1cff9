package org.hufar.lz;

/**
 * How a sequence (some literals, then a match) is spelled.
 *
 * <p>Its token holds the literal count in three bits, the match length in four, and whether the offset changes in the
 * top one. A field at its maximum goes on as a varint in the stream of long lengths. An offset that changes has a
 * symbol, which either names an older offset or gives the new one's class; the rest of its bits go raw.
 */
final class Tokens {
    /** From this minimum the token's own lengths end at 16, which is two words for the decoder. */
    static final int MIN_MATCH = 2;

    static final int LITERAL_BITS = 3;
    static final int LITERAL_MAX = (1 << LITERAL_BITS) - 1;
    static final int MATCH_MAX = 15;
    static final int LONG_MATCH = MIN_MATCH + MATCH_MAX;
    static final int CHANGES_OFFSET = 0x80;

    /** How many offsets a decoder remembers. They are 1, 2 and 3 at the start of each chunk. */
    static final int RECENT = 3;

    /** The offset symbols below this name the second and the third most recent offset. */
    static final int FIRST_CLASS = RECENT - 1;

    /** A class fixes an offset's two lowest bits, which tables of records make predictable, and its two highest. */
    static final int LOW_BITS = 2;

    private static final int LOW_MASK = (1 << LOW_BITS) - 1;
    private static final int CLASS_BITS = LOW_BITS + 1;

    /** Gives even offset 1 a leading one above the bits of its class. */
    private static final int BIAS = (1 << CLASS_BITS) - 1;

    /** Enough for any offset in a block of 64 MiB. */
    static final int MAX_RAW_BITS = 26 - CLASS_BITS;

    static final int OFFSET_SYMBOLS = FIRST_CLASS + ((MAX_RAW_BITS + 1) << CLASS_BITS);

    private Tokens() {}

    /** Returns a token without its {@link #CHANGES_OFFSET} bit. */
    static int token(int literals, int matchLength) {
        return Math.min(literals, LITERAL_MAX) | Math.min(matchLength - MIN_MATCH, MATCH_MAX) << LITERAL_BITS;
    }

    static int rawBitCount(int offset) {
        return Integer.SIZE - 1 - CLASS_BITS - Integer.numberOfLeadingZeros(offset + BIAS);
    }

    static int rawBits(int offset, int count) {
        return ((offset + BIAS) >>> LOW_BITS) & ((1 << count) - 1);
    }

    static int offsetSymbol(int offset, int rawBitCount) {
        int biased = offset + BIAS;
        return FIRST_CLASS
                + (rawBitCount << CLASS_BITS | ((biased >>> rawBitCount) & (1 << LOW_BITS)) | (biased & LOW_MASK));
    }

    static int rawBitCountOf(int symbol) {
        return (symbol - FIRST_CLASS) >>> CLASS_BITS;
    }

    /** Returns the smallest offset of a class. */
    static int baseOf(int symbol) {
        int bits = symbol - FIRST_CLASS;
        return (((1 << CLASS_BITS | (bits & (1 << LOW_BITS))) << rawBitCountOf(symbol)) | (bits & LOW_MASK)) - BIAS;
    }
}
