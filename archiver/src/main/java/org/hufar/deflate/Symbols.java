package org.hufar.deflate;

import org.hufar.lz.WindowParser;

/** DEFLATE's alphabets. Lengths and distances are a symbol and some extra bits. */
final class Symbols {
    static final int END_OF_BLOCK = 256;
    /** Literals, the end of a block, and lengths. */
    static final int MAIN = 286;

    static final int DISTANCES = 30;
    static final int SHORTEST = 3;
    private static final int FIRST_LENGTH = 257;
    private static final int LONGEST_LENGTH = 285;

    /** For each length, its symbol. */
    static final char[] OF_LENGTH = new char[WindowParser.LONGEST + 1];

    static {
        for (int length = SHORTEST; length < WindowParser.LONGEST; length++) {
            int rest = length - SHORTEST;
            int extra = Math.max(0, 29 - Integer.numberOfLeadingZeros(rest));
            OF_LENGTH[length] = (char) (FIRST_LENGTH + 4 * extra + (rest >>> extra));
        }
        OF_LENGTH[WindowParser.LONGEST] = LONGEST_LENGTH;
    }

    private Symbols() {}

    static int extraBitsOfMain(int symbol) {
        return symbol == LONGEST_LENGTH ? 0 : Math.max(0, (symbol - FIRST_LENGTH) / 4 - 1);
    }

    static int extraBitsOfDistance(int symbol) {
        return Math.max(0, symbol / 2 - 1);
    }

    /** Returns the number of a distance's extra bits, which are the lowest of the distance less 1. */
    static int extraBitsOf(int distance) {
        return 30 - Integer.numberOfLeadingZeros((distance - 1) | 2);
    }

    static int ofDistance(int distance) {
        int extra = extraBitsOf(distance);
        return 2 * extra + ((distance - 1) >>> extra);
    }
}
