package org.hufar.lz;

/**
 * How a sequence is spelled where codes are chosen by context, and the four features of each symbol, from the lowest byte up.
 * The token is that of {@link Tokens}. Every other number has a class, and the rest of its bits go raw.
 */
public final class ContextTokens {
    /** The kinds of symbol, in the order of their streams. */
    static final int TOKENS = 0;

    static final int RUNS = 1;
    static final int LENGTHS = 2;
    static final int OFFSETS = 3;
    static final int LOW_BITS = 4;

    /** The literal after a match differs from the byte that would have continued it, so it is a kind of its own. */
    static final int FIRST_LITERALS = 5;

    static final int LITERALS = 6;

    /** How many kinds there are. */
    public static final int KINDS = 7;

    /** How many offsets a decoder remembers. They are 1, 2, 3 and so on at the start of a block. */
    static final int RECENT = 8;

    /** The offset symbols below this name an older offset. */
    static final int FIRST_CLASS = RECENT - 1;

    /** A class fixes this many bits after the leading one, of an offset and of a length. */
    static final int OFFSET_PRECISION = 3;

    private static final int LENGTH_PRECISION = 2;

    /** Lengths below this are their own class. */
    static final int EXACT_LENGTHS = 128;

    private static final int LENGTH_SHIFT = EXACT_LENGTHS - classOf(EXACT_LENGTHS, LENGTH_PRECISION);

    /** The lowest bits of an offset, which tables of records make predictable, have a symbol if the class leaves them open. */
    static final int LOW_WIDTH = 4;

    static final int LOW_MASK = (1 << LOW_WIDTH) - 1;

    /** Enough for any number in a block of 64 MiB. */
    static final int OFFSET_SYMBOLS = FIRST_CLASS + classOf(1 << 26, OFFSET_PRECISION);

    static final int LENGTH_SYMBOLS = lengthSymbol(1 << 26);

    private ContextTokens() {}

    /** Returns how many bits a number's class leaves open. */
    static int width(int value, int precision) {
        return Math.max(0, Integer.SIZE - 1 - precision - Integer.numberOfLeadingZeros(value));
    }

    private static int classOf(int value, int precision) {
        int width = width(value, precision);
        return (width << precision) + (value >>> width);
    }

    private static int widthOfClass(int number, int precision) {
        return Math.max(0, (number >>> precision) - 1);
    }

    private static int baseOfClass(int number, int precision) {
        int width = widthOfClass(number, precision);
        return (number - (width << precision)) << width;
    }

    static int lengthSymbol(int value) {
        return value < EXACT_LENGTHS ? value : LENGTH_SHIFT + classOf(value, LENGTH_PRECISION);
    }

    static int widthOfLength(int symbol) {
        return symbol < EXACT_LENGTHS ? 0 : widthOfClass(symbol - LENGTH_SHIFT, LENGTH_PRECISION);
    }

    static int baseOfLength(int symbol) {
        return symbol < EXACT_LENGTHS ? symbol : baseOfClass(symbol - LENGTH_SHIFT, LENGTH_PRECISION);
    }

    /** Classes are those of the offset less one. */
    static int offsetSymbol(int offset) {
        return FIRST_CLASS + classOf(offset - 1, OFFSET_PRECISION);
    }

    static int widthOfOffset(int symbol) {
        return widthOfClass(symbol - FIRST_CLASS, OFFSET_PRECISION);
    }

    static int baseOfOffset(int symbol) {
        return baseOfClass(symbol - FIRST_CLASS, OFFSET_PRECISION) + 1;
    }

    /** Returns the features of a token, and of a long run or length, from the last tokens and the last offset symbol. */
    static int ofToken(int tokens, int offsetSymbol, int position) {
        return (tokens & 0xFFFF) | offsetSymbol << 16 | position << 29 | (tokens & 0xF8) << 21;
    }

    /** Returns the features of an offset symbol, whose own token is the last. */
    static int ofOffset(int tokens, int offsetSymbol, int position) {
        int length = Math.min((tokens >>> Tokens.LITERAL_BITS) & Tokens.MATCH_MAX, 7);
        return (tokens & 0xFF)
                | (length << 5 | offsetSymbol >>> 3) << 8
                | offsetSymbol << 16
                | position << 29
                | (tokens & 0x78) << 21;
    }

    /** Returns the features of an offset's low bits. */
    static int ofLowBits(int tokens, int offsetSymbol, int position, int lastOffset) {
        return (tokens & 0xFF) | (lastOffset & LOW_MASK) << 8 | offsetSymbol << 16 | (position & LOW_MASK) << 24;
    }

    /** Returns the features of a literal, from the two bytes before it and the one at the last offset. */
    static int ofLiteral(int bytes, int predicted, int position) {
        return (bytes & 0xFFFF) | predicted << 16 | position << 29 | (bytes & 0xF8) << 21;
    }
}
